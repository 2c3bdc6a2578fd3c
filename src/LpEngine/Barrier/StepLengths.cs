using System.Numerics.Tensors;
using LpEngine.Sparse;

namespace LpEngine.Barrier;

/// <summary>How far to go along a direction: x by one share of it, and y and z by another.</summary>
internal readonly record struct StepLengths(double Primal, double Dual)
{
    private const double BlockingProduct = 0.1;
    private const double LeastShare = 0.9;
    private const double MostShare = 0.99999;

    /// <summary>The longest steps, up to one, that stay within the bounds.</summary>
    public static StepLengths ToBoundary(PrimalDual point, PrimalDual direction) =>
        new(Longest(point.Distances, direction.Distances, 1).Step, Longest(point.Prices, direction.Prices, 1).Step);

    /// <summary>
    /// Steps that stop short of the boundary by just enough to leave the blocking pair a share of the mean product (Mehrotra, 1992).
    /// </summary>
    public static StepLengths Damped(PrimalDual point, PrimalDual direction)
    {
        LongestStepKernel primal = Longest(point.Distances, direction.Distances, 2), dual = Longest(point.Prices, direction.Prices, 2);
        var full = new StepLengths(Math.Min(primal.Step, 1), Math.Min(dual.Step, 1));
        double product = BlockingProduct * full.ComplementarityAfter(point, direction);
        return new StepLengths(
            Shorten(primal, point.Distances, point.Prices, direction.Prices, full.Dual),
            Shorten(dual, point.Prices, point.Distances, direction.Distances, full.Primal));

        double Shorten(LongestStepKernel longest, Span<double> own, Span<double> partners, Span<double> changes, double partnerStep)
        {
            if (longest.Blocking < 0)
                return 1;
            int pair = (int)longest.Blocking;
            double partner = partners[pair] + partnerStep * changes[pair];
            double share = partner > 0 ? 1 - product / (partner * own[pair]) : 0;
            return Math.Min(1, longest.Step * Math.Clamp(share, LeastShare, MostShare));
        }
    }

    public double ComplementarityAfter(PrimalDual point, PrimalDual direction)
    {
        ReadOnlySpan<double> x = point.Distances, z = point.Prices, dx = direction.Distances, dz = direction.Prices;
        double sum = TensorPrimitives.Dot(x, z) + Primal * TensorPrimitives.Dot(dx, z)
            + Dual * (TensorPrimitives.Dot(x, dz) + Primal * TensorPrimitives.Dot(dx, dz));
        return Math.Max(sum, 0) / Math.Max(1, x.Length);
    }

    public void Take(PrimalDual point, PrimalDual direction)
    {
        Simd.Over(new SubtractMultipleKernel(point.X, -Primal, direction.X), 0, point.X.Length);
        Simd.Over(new SubtractMultipleKernel(point.Y, -Dual, direction.Y), 0, point.Y.Length);
        Simd.Over(new SubtractMultipleKernel(point.Z, -Dual, direction.Z), 0, point.Z.Length);
    }

    private static LongestStepKernel Longest(Span<double> values, Span<double> changes, double limit) =>
        Simd.Over(new LongestStepKernel(values, changes, limit), 0, values.Length);
}
