namespace LpEngine.Simplex;

/// <summary>
/// A copy of all that pivots change, factors included, so that a few can be tried and taken back for the price of copying.
/// An engine has room for the factors of one checkpoint.
/// </summary>
internal sealed class Checkpoint(SimplexEngine engine)
{
    private readonly int[] slots = new int[engine.State.Program.RowCount];
    private readonly double[] basic = new double[engine.State.Program.RowCount];
    private readonly double[] edgeWeights = new double[engine.State.Program.RowCount];
    private readonly double[] nonbasic = new double[engine.State.Program.VariableCount];
    private readonly double[] directions = new double[engine.State.Program.VariableCount];
    private readonly double[] reducedCosts = new double[engine.State.Program.VariableCount];

    public void Save()
    {
        SimplexState state = engine.State;
        state.RestoreProgram();
        state.Basis.VariableOfSlot.CopyTo(slots, 0);
        state.Values.Basic.CopyTo(basic, 0);
        state.Values.Nonbasic.CopyTo(nonbasic, 0);
        state.Values.Directions.CopyTo(directions, 0);
        state.ReducedCosts.Values.CopyTo(reducedCosts, 0);
        engine.Dual.EdgeWeights.CopyTo(edgeWeights);
        state.Basis.Factorization.Save();
    }

    /// <summary>Goes back. The program's bounds and costs must again be those that it had when it was saved.</summary>
    public void Restore()
    {
        SimplexState state = engine.State;
        state.Basis.MoveTo(slots, state.Basis.Factorization.TryRestore());
        state.Values.Restore(nonbasic, directions, basic);
        state.ReducedCosts.Restore(reducedCosts);
        if (!state.Basis.IsFactorized)
            state.Refactorize();
        Span<double> weights = engine.Dual.EdgeWeights;
        edgeWeights.AsSpan(0, weights.Length).CopyTo(weights);
        state.Monitor.Charge(
            SolveStep.Update, state.Program.VariableCount / 2 + 8L * slots.Length + state.Basis.Factorization.NonzeroCount / 2);
    }
}
