namespace LpEngine.Simplex;

/// <summary>How far a value may be out of bounds, and a reduced cost of the wrong sign, in the scaled program.</summary>
internal readonly record struct Tolerances(double Primal, double Dual)
{
    public static Tolerances Default => new(1e-7, 1e-7);

    public Tolerances Times(double factor) => new(Primal * factor, Dual * factor);
}
