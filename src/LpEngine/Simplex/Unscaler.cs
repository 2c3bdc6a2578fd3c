using System.Numerics.Tensors;
using LpEngine.Factorization;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>Reads a simplex state in the units of the program that it was made from.</summary>
internal sealed class Unscaler(SimplexState state)
{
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

    public double[] Activities()
    {
        double[] activities = new double[Program.RowCount];
        for (int row = 0; row < activities.Length; row++)
            activities[row] = 0 - state.Values.ValueOf(Program.ColumnCount + row) / Program.Scaling.Rows[row];
        return activities;
    }

    /// <summary>A slack costs nothing, so its reduced cost is minus its row's dual.</summary>
    public double[] Duals() => RowMultipliers(state.ReducedCosts.Values.AsSpan(Program.ColumnCount), -1 / Program.CostScale);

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

    /// <summary>Replaces b, by row, with B⁻¹b, by slot.</summary>
    public void Solve(Span<double> vector)
    {
        TensorPrimitives.Multiply(vector, Program.Scaling.Rows, vector);
        SolveScaled(SolveKind.Values, vector);
        MultiplyByBasicUnits(vector);
    }

    /// <summary>Replaces c, by slot, with B⁻ᵀc, by row.</summary>
    public void SolveTransposed(Span<double> vector)
    {
        MultiplyByBasicUnits(vector);
        SolveScaled(SolveKind.Duals, vector);
        TensorPrimitives.Multiply(vector, Program.Scaling.Rows, vector);
    }

    /// <summary>Writes a slot's row of B⁻¹[A I], by variable.</summary>
    public void TableauRow(int slot, Span<double> destination)
    {
        IndexedVector row = state.Pivot.Row;
        state.Basis.Rows.Multiply(state.SolveRow(slot), row);
        int basic = state.Basis.VariableOfSlot[slot];
        destination.Clear();
        foreach (int variable in row.Pattern)
        {
            if (!state.Basis.IsBasic(variable) && Math.Abs(row[variable]) > Triangle.Negligible)
                destination[variable] = row[variable] * Program.UnitOf(basic) / Program.UnitOf(variable);
        }
        destination[basic] = 1;
    }

    /// <summary>
    /// The factors by which the worst bound violation and the worst wrong sign exceed a tolerance in the program's own units,
    /// relative to the value or the cost where that is more than one.
    /// </summary>
    public (double Primal, double Dual) Excess(double tolerance)
    {
        (PrimalValues values, double primal, double dual) = (state.Values, 0, 0);
        for (int slot = 0; slot < Program.RowCount; slot++)
        {
            double violation = double.MaxNative(values.BasicLower[slot] - values.Basic[slot], values.Basic[slot] - values.BasicUpper[slot]);
            if (violation > 0)
                primal = Math.Max(primal, violation / Math.Max(1 / Program.UnitOf(state.Basis.VariableOfSlot[slot]), Math.Abs(values.Basic[slot])));
        }
        for (int variable = 0; variable < Program.VariableCount; variable++)
        {
            double gain = Simplex.ReducedCosts.Gain(state.ReducedCosts.Values[variable], values.Directions[variable]);
            if (gain > 0)
                dual = Math.Max(dual, gain / Math.Max(Program.UnitOf(variable) * Program.CostScale, Math.Abs(Program.Cost[variable])));
        }
        return (primal / tolerance, dual / tolerance);
    }

    private void MultiplyByBasicUnits(Span<double> vector)
    {
        for (int slot = 0; slot < vector.Length; slot++)
            vector[slot] *= Program.UnitOf(state.Basis.VariableOfSlot[slot]);
    }

    /// <summary>The vector is brought to size one first, because a solve drops what is tiny in absolute terms.</summary>
    private void SolveScaled(SolveKind kind, Span<double> vector)
    {
        if (!vector.ContainsAnyExcept(0.0))
            return;
        double size = Math.ScaleB(1, Math.ILogB(TensorPrimitives.MaxMagnitude<double>(vector)));
        IndexedVector scratch = state.Scratch;
        scratch.Clear();
        TensorPrimitives.Divide(vector, size, scratch.Dense);
        scratch.ListNonzeros();
        state.Basis.Factorization.Solve(kind, new(scratch));
        TensorPrimitives.Multiply(scratch.Dense, size, vector);
    }
}
