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
        DenseVector.Scale(values, Program.Scaling.Columns);
        return values;
    }

    /// <summary>A slack costs nothing, so its reduced cost is minus its row's dual.</summary>
    public double[] Duals() => RowMultipliers(state.ReducedCosts.Values.AsSpan(Program.ColumnCount), -1 / Program.CostScale);

    /// <summary>The duals by a solve, which also serves when the rows have costs.</summary>
    public double[] SolveDuals()
    {
        state.Monitor.Charge(SolveStep.Recompute, state.ReducedCosts.SolveDuals(state.Scratch));
        return RowMultipliers(state.Scratch.Dense, 1 / Program.CostScale);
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
        foreach ((int slot, double entry) in ProofSolves.Column(state, state.Pivot.Entering).Index())
        {
            if (state.Basis.VariableOfSlot[slot] < ray.Length)
                ray[state.Basis.VariableOfSlot[slot]] = -direction * entry;
        }
        DenseVector.Scale(ray, Program.Scaling.Columns);
        return ray;
    }
}
