namespace LpEngine.Simplex;

/// <summary>How far a value may be out of bounds, and a reduced cost of the wrong sign, in the scaled program.</summary>
internal readonly record struct Tolerances(double Primal, double Dual)
{
    public static Tolerances Default => new(1e-7, 1e-7);

    public Tolerances Times(double factor) => new(Primal * factor, Dual * factor);

    /// <summary>A hundred times wider, as far as the default.</summary>
    public Tolerances Eased() => new(Ease(Primal, Default.Primal), Ease(Dual, Default.Dual));

    private static double Ease(double tolerance, double usual) => Math.Max(tolerance, Math.Min(100 * tolerance, usual));
}
