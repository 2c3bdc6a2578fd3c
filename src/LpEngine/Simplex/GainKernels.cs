using System.Numerics;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>By variable: <see cref="ReducedCosts.Gain"/>, if it is more than the tolerance.</summary>
internal readonly ref struct GainKernel(double[] gains, double[] reducedCosts, double[] directions, double tolerance) : IKernel
{
    private readonly Unchecked<double> gains = gains.Unchecked();
    private readonly Unchecked<double> reducedCosts = reducedCosts.Unchecked();
    private readonly Unchecked<double> directions = directions.Unchecked();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Gain<T>(T cost, T direction)
        where T : unmanaged, IReals<T>
    {
        T gain = (T.Of(0) - direction) * cost;
        bool isAnyFree = T.Exceeds(direction, T.Of(1)) != 0;
        return isAnyFree
            ? T.KeepWhereExceeds(gain, T.Of(PrimalValues.EitherWay), direction) + T.KeepWhereExceeds(T.Abs(cost), direction, T.Of(1))
            : gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T gain = Gain(T.Load(ref reducedCosts[index]), T.Load(ref directions[index]));
        T.KeepWhereExceeds(gain, gain, T.Of(tolerance)).Store(ref gains[index]);
    }
}

/// <summary>Lists the variables whose gain is more than the tolerance.</summary>
internal readonly ref struct WrongSignKernel(List<int> found, double[] reducedCosts, double[] directions, double tolerance) : IKernel
{
    private readonly Unchecked<double> reducedCosts = reducedCosts.Unchecked();
    private readonly Unchecked<double> directions = directions.Unchecked();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T gain = GainKernel.Gain(T.Load(ref reducedCosts[index]), T.Load(ref directions[index]));
        for (uint lanes = T.Exceeds(gain, T.Of(tolerance)); lanes != 0; lanes &= lanes - 1)
            found.Add((int)index + BitOperations.TrailingZeroCount(lanes));
    }
}
