using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// One step of iterative refinement (Gleixner, Steffy and Wolter, 2016). It moves the origin to a point x and duals y, so that the
/// bounds become distances from x and the costs become reduced costs, each summed in doubled precision and then magnified.
/// That is the same program, with the same bases and factors, but the errors of x and y are now large enough for the simplex to see.
/// </summary>
internal static class Correction
{
    /// <summary>
    /// Solves for the correction from the engine's basis, and returns the centre plus that. The engine keeps the last basis.
    /// </summary>
    /// <param name="engine">An engine for a program with this matrix. <see cref="SimplexEngine.Load"/> gives it a program back.</param>
    /// <param name="program">The bounds and costs to solve for.</param>
    /// <param name="costShifts">What to add to each cost, in doubled precision.</param>
    /// <param name="centre">Its point and duals.</param>
    /// <param name="zoom">A power of two, which divides both tolerances of the engine.</param>
    /// <param name="monitor">The link to the running solve.</param>
    public static Answer Solve(
        SimplexEngine engine, LinearProgram program, double[] costShifts, Answer centre, double zoom, SolveMonitor monitor)
    {
        (double[] point, double[] duals) = (Finite(centre.Values!), Finite(centre.Duals!));
        ProgramBasis start = engine.GetBasis();
        for (int column = 0; column < point.Length; column++)
            point[column] = Resting(program, column, start.Columns[column]) ?? point[column];
        MoveOrigin(engine, program, costShifts, point, duals, zoom);
        monitor.Charge(SolveStep.Check, 4L * program.Matrix.NonzeroCount + 10L * engine.State.Program.VariableCount);

        Answer step = engine.Extract(engine.CleanUp(monitor));
        if (!engine.State.Basis.IsFactorized)
            return step;
        double[] dualStep = engine.Unscaled.SolveDuals();
        for (int column = 0; column < point.Length; column++)
            point[column] = Resting(program, column, step.Basis!.Columns[column]) ?? point[column] + step.Values![column] / zoom;
        for (int row = 0; row < duals.Length; row++)
            duals[row] = step.Basis!.Rows[row] == BasisStatus.Basic ? 0 : duals[row] + dualStep[row] / zoom;
        return step with { Values = point, Duals = duals };
    }

    /// <summary>
    /// Gives an engine the refined optimum of its own program and basis. A later solve that leaves it optimal then needs no correction.
    /// </summary>
    public static void HandBack(SimplexState state, Answer optimum)
    {
        ScaledProgram program = state.Program;
        double[] levels = [.. optimum.Values!, .. optimum.Activities!], prices = [.. optimum.ReducedCosts!, .. optimum.Duals!];
        for (int variable = 0; variable < levels.Length; variable++)
        {
            double unit = program.UnitOf(variable) * (variable < program.ColumnCount ? 1 : -1);
            levels[variable] /= unit;
            prices[variable] *= state.Basis.IsBasic(variable) ? 0 : unit * program.CostScale;
        }
        double[] basicLevels = Array.ConvertAll(state.Basis.VariableOfSlot, each => levels[each]);
        state.Values.Restore(state.Values.Nonbasic, state.Values.Directions, basicLevels);
        state.ReducedCosts.Restore(prices);
    }

    /// <summary>With d = c − Aᵀy, the objective c·x is d·x + y·Ax. So each row's activity takes its dual as a cost.</summary>
    private static void MoveOrigin(
        SimplexEngine engine, LinearProgram program, double[] costShifts, double[] point, double[] duals, double zoom)
    {
        (ScaledProgram target, CompressedMatrix matrix) = (engine.State.Program, program.Matrix);
        var activities = new DoubleDouble[program.RowCount];
        for (int column = 0; column < point.Length; column++)
        {
            double value = point[column];
            target.SetColumnBounds(column, zoom * (program.ColumnLower[column] - value), zoom * (program.ColumnUpper[column] - value));
            target.SetCost(column, zoom * matrix.Residual(column, program.Cost[column], duals).Plus(costShifts[column]).Value);
            for (int entry = matrix.Starts[column]; value != 0 && entry < matrix.Starts[column + 1]; entry++)
                activities[matrix.Indices[entry]] = activities[matrix.Indices[entry]].PlusProduct(matrix.Values[entry], value);
        }
        for (int row = 0; row < duals.Length; row++)
        {
            DoubleDouble activity = activities[row];
            target.SetRowBounds(row, -zoom * activity.Minus(program.RowLower[row]), -zoom * activity.Minus(program.RowUpper[row]));
            target.SetRowCost(row, zoom * duals[row]);
        }
        double[] levels = [.. point, .. activities.Select(activity => -activity.Value)];
        target.Zeros = Finite([.. levels.Select((level, variable) => -zoom * level / target.UnitOf(variable))]);
        (target.Offset, target.ObjectiveZoom) = (program.ObjectiveAt(point), zoom * zoom);
        engine.State.ReloadProgram();
    }

    /// <summary>The value of a column outside the basis, which is exact. Null for a basic one.</summary>
    private static double? Resting(LinearProgram program, int column, BasisStatus status) => status switch
    {
        BasisStatus.Basic => null,
        BasisStatus.AtLower => program.ColumnLower[column],
        BasisStatus.AtUpper => program.ColumnUpper[column],
        _ => 0,
    };

    /// <summary>Any centre is valid, so what has overflowed starts from zero.</summary>
    private static double[] Finite(double[] vector) => Array.ConvertAll(vector, entry => double.IsFinite(entry) ? entry : 0);
}
