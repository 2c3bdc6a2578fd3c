using System.Numerics.Tensors;

namespace LpEngine.Certificates;

/// <summary>How well a vector proves its claim.</summary>
internal enum Strength
{
    None,

    /// <summary>It holds, by a margin so thin that rounding error could have made it.</summary>
    Doubtful,

    Sound,
}

/// <summary>A Farkas vector or a ray that has passed. Only its direction matters, and its tiny entries may be noise or data.</summary>
internal readonly record struct ProofVector(double[] Entries, bool IsDoubtful)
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
    public static ProofVector? FirstThatPasses(double[] vector, Func<double[], Strength> judge)
    {
        double largest = vector.Length == 0 ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude<double>(vector));
        if (!(largest > 0 && double.IsFinite(largest)))
            return null;
        double[] cleaned = new double[vector.Length];
        foreach (double noise in NoiseLevels)
        {
            for (int index = 0; index < vector.Length; index++)
                cleaned[index] = Math.Abs(vector[index]) > noise * largest ? vector[index] / largest : 0;
            if (judge(cleaned) is not Strength.None and var strength)
                return new ProofVector(cleaned, strength == Strength.Doubtful);
        }
        return null;
    }
}
