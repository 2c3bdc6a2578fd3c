using System.Numerics.Tensors;

namespace LpEngine.Certificates;

/// <summary>
/// What Farkas vectors and rays have in common: only their direction matters, and their tiny entries may be noise or data.
/// </summary>
internal static class ProofVector
{
    /// <summary>A sum that must vanish, or have a sign, may miss by this share of its largest term.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>The sum that must be positive has to exceed this share of its terms' sizes.</summary>
    public const double Margin = 1e-13;

    private static ReadOnlySpan<double> NoiseLevels => [1e-11, 0, 1e-14, 1e-9, 1e-7];

    /// <summary>
    /// Scales a vector to a largest entry of one, and tries it with the entries below one noise level after another set to zero.
    /// Returns the first version that passes, which is a proof in its own right, or null.
    /// </summary>
    public static double[]? FirstThatPasses(double[] vector, Func<double[], bool> passes)
    {
        double largest = vector.Length == 0 ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude<double>(vector));
        if (!(largest > 0 && double.IsFinite(largest)))
            return null;
        double[] cleaned = new double[vector.Length];
        foreach (double noise in NoiseLevels)
        {
            for (int index = 0; index < vector.Length; index++)
                cleaned[index] = Math.Abs(vector[index]) > noise * largest ? vector[index] / largest : 0;
            if (passes(cleaned))
                return cleaned;
        }
        return null;
    }
}
