using System.Numerics;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Pricing;

/// <summary>
/// Holds a weight for each candidate, and finds the one with the largest merit, violation²/weight.
/// </summary>
/// <remarks>
/// After a dense iteration that is one vector pass. After a sparse one no full pass is needed: each block of 64 entries has an
/// upper bound on its merits, which a change can only raise, and only the block with the highest bound is searched.
/// </remarks>
internal sealed class WeightedChoice
{
    private const int BlockShift = 6;
    private const int FullPassRatio = 24;
    private const int SmallestBlockedLength = 512;

    private double[] bounds = [];
    private bool boundsHold;

    public double[] Weights { get; private set; } = [];

    /// <summary>Sets every weight to one.</summary>
    public void Reset(int length)
    {
        if (Weights.Length != length)
            (Weights, bounds) = (new double[length], new double[(length >> BlockShift) + 1]);
        Array.Fill(Weights, 1);
        boundsHold = false;
    }

    public void Reset(ReadOnlySpan<double> weights)
    {
        Reset(weights.Length);
        weights.CopyTo(Weights);
    }

    [MethodImpl(Compile.Hot)]
    public int? Choose(PricingView view)
    {
        ReadOnlySpan<double> violations = view.Violations;
        ReadOnlySpan<int> changed = view.Changed;
        if (violations.Length < SmallestBlockedLength || (long)changed.Length * FullPassRatio > violations.Length)
        {
            boundsHold = false;
            return Simd.Over(new BestMeritKernel(violations, Weights), 0, violations.Length).Best;
        }

        if (boundsHold)
            RaiseBounds(violations, changed);
        else
            ComputeBounds(violations);
        while (true)
        {
            double highest = DenseVector.LargestMagnitude(bounds);
            if (highest == 0)
                return null;
            int block = bounds.AsSpan().IndexOf(highest);
            BestMeritKernel search = Search(violations, block);
            bounds[block] = search.Merit;
            if (search.Merit >= highest * (1 - 1e-12))
                return search.Best;
        }
    }

    private BestMeritKernel Search(ReadOnlySpan<double> violations, int block) =>
        Simd.Over(new BestMeritKernel(violations, Weights), block << BlockShift, Math.Min(violations.Length, (block + 1) << BlockShift));

    private void ComputeBounds(ReadOnlySpan<double> violations)
    {
        for (int block = 0; block < bounds.Length; block++)
            bounds[block] = Search(violations, block).Merit;
        boundsHold = true;
    }

    [MethodImpl(Compile.Hot)]
    private void RaiseBounds(ReadOnlySpan<double> violations, ReadOnlySpan<int> changed)
    {
        var weights = Weights.Unchecked();
        var highest = bounds.Unchecked();
        foreach (int index in changed)
        {
            double violation = violations[index];
            highest[index >> BlockShift] = double.MaxNative(violation * violation / weights[index], highest[index >> BlockShift]);
        }
    }
}

/// <summary>Finds the first entry with the largest violation²/weight. It divides only when it meets a new best.</summary>
internal ref struct BestMeritKernel(ReadOnlySpan<double> violations, ReadOnlySpan<double> weights) : IKernel
{
    private readonly Unchecked<double> violations = violations.Unchecked();
    private readonly Unchecked<double> weights = weights.Unchecked();
    private nint best = -1;

    public double Merit { get; private set; }

    public readonly int? Best => best < 0 ? null : (int)best;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T violation = T.Load(ref violations[index]);
        for (uint better = T.Exceeds(violation * violation, T.Of(Merit) * T.Load(ref weights[index])); better != 0; better &= better - 1)
        {
            nint entry = index + BitOperations.TrailingZeroCount(better);
            double merit = violations[entry] * violations[entry] / weights[entry];
            best = merit > Merit ? entry : best;
            Merit = double.MaxNative(merit, Merit);
        }
    }
}
