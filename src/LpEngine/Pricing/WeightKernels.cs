using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Pricing;

/// <summary>
/// A pivot subtracts ratio times the pivot's edge from each edge, where ratio = entry/pivot. So a squared length becomes
/// weight − 2·ratio·product + ratio²·pivotWeight. Rounding can spoil that, so it is kept above a known floor.
/// </summary>
internal readonly ref struct SteepestEdgeKernel(
    Span<double> weights, ReadOnlySpan<double> entries, ReadOnlySpan<double> products,
    double pivot, double pivotWeight, double floor, double floorSlope) : IKernel
{
    private readonly Unchecked<double> weights = weights.Unchecked();
    private readonly Unchecked<double> entries = entries.Unchecked();
    private readonly Unchecked<double> products = products.Unchecked();
    private readonly double inversePivot = 1 / pivot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T ratio = T.Load(ref entries[index]) * T.Of(inversePivot);
        T product = T.Load(ref products[index]);
        T weight = T.SubtractProduct(T.Load(ref weights[index]), ratio, T.SubtractProduct(product + product, ratio, T.Of(pivotWeight)));
        T.Max(weight, T.Of(floor) + T.Of(floorSlope) * ratio * ratio).Store(ref weights[index]);
    }
}

/// <summary>Devex takes the longer of an edge and what the pivot adds to it: weight = max(weight, (entry/pivot)²·pivotWeight).</summary>
internal readonly ref struct DevexKernel(Span<double> weights, ReadOnlySpan<double> entries, double pivot, double pivotWeight) : IKernel
{
    private readonly Unchecked<double> weights = weights.Unchecked();
    private readonly Unchecked<double> entries = entries.Unchecked();
    private readonly double scale = pivotWeight / (pivot * pivot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T entry = T.Load(ref entries[index]);
        T.Max(entry * entry * T.Of(scale), T.Load(ref weights[index])).Store(ref weights[index]);
    }
}
