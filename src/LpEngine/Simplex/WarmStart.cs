using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>A basis with its dual edge weights, in little memory, so that thousands can wait for their turn.</summary>
internal sealed class WarmStart
{
    private readonly int[] slots;
    private readonly float[] edgeWeights;
    private readonly ulong[] atUpper;

    public WarmStart(SimplexEngine engine)
    {
        slots = [.. engine.State.Basis.VariableOfSlot];
        ReadOnlySpan<double> weights = engine.Dual.EdgeWeights;
        edgeWeights = new float[weights.Length];
        for (int slot = 0; slot < weights.Length; slot++)
            edgeWeights[slot] = (float)Math.Min(weights[slot], float.MaxValue);

        double[] directions = engine.State.Values.Directions;
        atUpper = new ulong[(directions.Length + 63) >> 6];
        var bits = atUpper.Unchecked();
        for (int variable = 0; variable < directions.Length; variable++)
            bits[variable >> 6] |= (directions[variable] < 0 ? 1UL : 0UL) << variable;
    }

    public long Bytes => 8L * (slots.Length + atUpper.Length);

    /// <summary>
    /// Installs and factorises the basis in an engine for the same matrix, whatever its bounds have become. The slacks of any rows that
    /// have been appended since are basic. A stop leaves it without factors or weights.
    /// </summary>
    public void Install(SimplexEngine engine)
    {
        SimplexState state = engine.State;
        (int known, int added) = (state.Program.ColumnCount + slots.Length, state.Program.RowCount - slots.Length);
        state.Basis.MoveTo(added == 0 ? slots : [.. slots, .. Enumerable.Range(known, added)], isFactorized: false);
        double[] directions = state.Values.Directions;
        for (int variable = 0; variable < known; variable++)
            directions[variable] = -(long)((atUpper[variable >> 6] >> variable) & 1);
        state.Values.PlaceAll();
        if (!state.TryRefactorize())
            return;

        Span<double> weights = engine.Dual.EdgeWeights;
        for (int slot = 0; slot < weights.Length; slot++)
            weights[slot] = slot < edgeWeights.Length ? edgeWeights[slot] : 1;
    }
}
