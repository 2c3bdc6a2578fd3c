using System.Numerics.Tensors;

namespace LpEngine.Simplex;

/// <summary>Reads a simplex state in the units of the program that it was made from.</summary>
internal sealed class Unscaler(SimplexState state)
{
    /// <summary>
    /// A large value excuses only rounding error. Between nearly parallel rows, a larger violation moves the optimum far.
    /// </summary>
    private const double ShareOfValue = 1e-4;

    private ScaledProgram Program => state.Program;

    public double[] Values()
    {
        double[] values = state.Values.Nonbasic[..Program.ColumnCount];
        for (int slot = 0; slot < Program.RowCount; slot++)
        {
            if (state.Basis.VariableOfSlot[slot] < values.Length)
                values[state.Basis.VariableOfSlot[slot]] = state.Values.Basic[slot];
        }
        TensorPrimitives.Multiply<double>(values, Program.Scaling.Columns, values);
        return values;
    }

    /// <summary>A slack costs nothing, so its reduced cost is minus its row's dual.</summary>
    public double[] Duals() => RowMultipliers(state.ReducedCosts.Values.AsSpan(Program.ColumnCount), -1 / Program.CostScale);

    /// <summary>The duals without those that are rounding error when scaled. In large units they could fail the check.</summary>
    public double[] DualsAbove(double noise)
    {
        double[] scaled = state.ReducedCosts.Values[Program.ColumnCount..];
        noise = Math.Max(noise, 1e-13 * scaled.Select(Math.Abs).DefaultIfEmpty().Max());
        return RowMultipliers(Array.ConvertAll(scaled, dual => Math.Abs(dual) > noise ? dual : 0), -1 / Program.CostScale);
    }

    public double[] ReducedCosts()
    {
        double[] reducedCosts = new double[Program.ColumnCount];
        for (int column = 0; column < reducedCosts.Length; column++)
            reducedCosts[column] = state.ReducedCosts.Values[column] / (Program.Scaling.Columns[column] * Program.CostScale);
        return reducedCosts;
    }

    public double[] RowMultipliers(ReadOnlySpan<double> scaled, double factor)
    {
        double[] multipliers = new double[Program.RowCount];
        for (int row = 0; row < multipliers.Length; row++)
            multipliers[row] = 0 + scaled[row] * Program.Scaling.Rows[row] * factor;
        return multipliers;
    }

    /// <summary>How the columns move when the pivot's entering variable moves in the direction.</summary>
    public double[] Ray(double direction)
    {
        double[] ray = new double[Program.ColumnCount];
        if (state.Pivot.Entering < ray.Length)
            ray[state.Pivot.Entering] = direction;
        foreach (int slot in state.Pivot.Column.Pattern)
        {
            if (state.Basis.VariableOfSlot[slot] < ray.Length)
                ray[state.Basis.VariableOfSlot[slot]] = -direction * state.Pivot.Column[slot];
        }
        TensorPrimitives.Multiply<double>(ray, Program.Scaling.Columns, ray);
        return ray;
    }

    /// <summary>
    /// The factors by which the worst bound violation and the worst wrong sign exceed a tolerance in the program's own units,
    /// relative to a share of the value, or to the cost, where that is more than one.
    /// </summary>
    public (double Primal, double Dual) Excess(double tolerance)
    {
        (PrimalValues values, double primal, double dual) = (state.Values, 0, 0);
        for (int slot = 0; slot < Program.RowCount; slot++)
        {
            double violation = double.MaxNative(values.BasicLower[slot] - values.Basic[slot], values.Basic[slot] - values.BasicUpper[slot]);
            if (violation > 0)
            {
                double unit = 1 / Program.UnitOf(state.Basis.VariableOfSlot[slot]);
                primal = Math.Max(primal, violation / Math.Max(unit, ShareOfValue * Math.Abs(values.Basic[slot])));
            }
        }
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            double gain = Simplex.ReducedCosts.Gain(state.ReducedCosts.Values[variable], values.Directions[variable]);
            if (gain > 0)
                dual = Math.Max(dual, gain / Math.Max(Program.UnitOf(variable) * Program.CostScale, Math.Abs(Program.Cost[variable])));
        }
        return (primal / tolerance, dual / tolerance);
    }
}
