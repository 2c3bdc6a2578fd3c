using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier;

/// <summary>The longest step along a direction, up to a limit, that keeps positive values from turning negative.</summary>
internal ref struct LongestStepKernel(ReadOnlySpan<double> values, ReadOnlySpan<double> changes, double limit) : IKernel
{
    public double Step = limit;

    /// <summary>The value that reaches zero, or −1 if the limit comes first.</summary>
    public nint Blocking = -1;
    private readonly Unchecked<double> values = values.Unchecked();
    private readonly Unchecked<double> changes = changes.Unchecked();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        if (T.Exceeds(default, T.AddProduct(T.Load(ref values[index]), T.Of(Step), T.Load(ref changes[index]))) == 0)
            return;
        for (nint pair = index; pair < index + T.Width; pair++)
        {
            if (values[pair] + Step * changes[pair] < 0)
                (Step, Blocking) = (-values[pair] / changes[pair], pair);
        }
    }
}

/// <summary>
/// Asks for the products x·z to reach a target, less Mehrotra's estimate of the second-order term. A <i>pull</i> is the wanted change
/// of a product, divided by x.
/// </summary>
internal readonly ref struct CorrectorKernel(double[] pulls, PrimalDual point, PrimalDual predictor, double target) : IKernel
{
    private readonly Unchecked<double> pulls = pulls.Unchecked();
    private readonly Unchecked<double> x = point.X.Unchecked();
    private readonly Unchecked<double> z = point.Z.Unchecked();
    private readonly Unchecked<double> dx = predictor.X.Unchecked();
    private readonly Unchecked<double> dz = predictor.Z.Unchecked();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T wanted = T.SubtractProduct(T.Of(target), T.Load(ref dx[index]), T.Load(ref dz[index]));
        (wanted / T.Load(ref x[index]) - T.Load(ref z[index])).Store(ref pulls[index]);
    }
}

/// <summary>Adds to the pulls what would bring the products after a trial step back into a range (Gondzio, 1996).</summary>
internal readonly ref struct CentringKernel(
    double[] pulls, PrimalDual point, PrimalDual direction, StepLengths trial, double lowest, double highest) : IKernel
{
    private readonly Unchecked<double> pulls = pulls.Unchecked();
    private readonly Unchecked<double> x = point.X.Unchecked();
    private readonly Unchecked<double> z = point.Z.Unchecked();
    private readonly Unchecked<double> dx = direction.X.Unchecked();
    private readonly Unchecked<double> dz = direction.Z.Unchecked();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T distance = T.Load(ref x[index]);
        T product = T.AddProduct(distance, T.Of(trial.Primal), T.Load(ref dx[index]))
            * T.AddProduct(T.Load(ref z[index]), T.Of(trial.Dual), T.Load(ref dz[index]));
        T raise = T.Max(T.Of(lowest) - product, default), excess = T.Max(product - T.Of(highest), default);
        T change = T.Max(raise - excess, T.Of(-highest));
        (T.Load(ref pulls[index]) + change / distance).Store(ref pulls[index]);
    }
}

/// <summary>dz = pull − (z/x)·dx.</summary>
internal readonly ref struct PriceStepKernel(double[] pulls, double[] ratios, PrimalDual direction) : IKernel
{
    private readonly Unchecked<double> pulls = pulls.Unchecked();
    private readonly Unchecked<double> ratios = ratios.Unchecked();
    private readonly Unchecked<double> dx = direction.X.Unchecked();
    private readonly Unchecked<double> dz = direction.Z.Unchecked();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T> =>
        T.SubtractProduct(T.Load(ref pulls[index]), T.Load(ref ratios[index]), T.Load(ref dx[index])).Store(ref dz[index]);
}
