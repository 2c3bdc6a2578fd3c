using System.Runtime.CompilerServices;

namespace LpEngine.Sparse;

/// <summary>target −= multiple·source.</summary>
internal readonly ref struct SubtractMultipleKernel(Span<double> target, double multiple, ReadOnlySpan<double> source) : IKernel
{
    private readonly Unchecked<double> target = target.Unchecked();
    private readonly Unchecked<double> source = source.Unchecked();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T> =>
        T.SubtractProduct(T.Load(ref target[index]), T.Of(multiple), T.Load(ref source[index])).Store(ref target[index]);
}
