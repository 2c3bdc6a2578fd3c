using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>A Farkas vector and a ray both have one sum that must be positive, and others that must vanish.</summary>
/// <param name="Value">The sum that must be positive.</param>
/// <param name="Size">The sizes of its terms, added up.</param>
/// <param name="Neglected">The largest sum that must vanish, as a share of its largest term.</param>
/// <param name="Violation">The same in the model's own units.</param>
/// <param name="RoundingShare">How much of the value the rounding error of the data could explain.</param>
/// <param name="ToleranceShare">How much more of it would go if the model gave way as far as the tolerance allows.</param>
internal readonly record struct ProofMargin(
    double Value, double Size, double Neglected, double Violation, double RoundingShare, double ToleranceShare)
{
    private const double MostNeglected = 1e-9;

    /// <summary>
    /// A margin must be this many times what was neglected, or a point that much larger than the bounds could overturn it.
    /// </summary>
    private const double SafeFactor = 1e4;

    public bool Vanishes => Neglected <= MostNeglected;

    /// <summary>
    /// A margin within the vector's own error proves nothing. An acceptable vector is a proof, but of so thin a margin that the model is
    /// better taken to have an optimum.
    /// </summary>
    public Grade Grade =>
        !(Vanishes && Value > RoundingShare + Neglected * Size) ? Grade.Failed
        : Value > RoundingShare + ToleranceShare + SafeFactor * Neglected * Size ? Grade.Clean
        : Grade.Acceptable;
}
