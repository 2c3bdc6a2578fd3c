namespace LpEngine.Integer.Logic;

/// <summary>Bounds on a column, or on a row's activity.</summary>
internal readonly record struct Restriction(bool IsRow, int Index, double Lower, double Upper)
{
    public static Restriction Zero(int column) => new(IsRow: false, column, 0, 0);
}

/// <summary>
/// A requirement that no linear row can state. It is a disjunction of <i>cases</i>, each of which is only a list of bounds, and a
/// point meets it if it meets one of them. The program that it speaks of is the relaxation, which has room for every case.
/// </summary>
internal abstract class Construct
{
    /// <summary>The case of a point that lacks, as NaN, some value which decides it.</summary>
    public const int Unknown = -1;

    /// <summary>The case that a point meets, or comes nearest to.</summary>
    public abstract int NearestCase(double[] values, double[] activities);

    public abstract IEnumerable<Restriction> RestrictionsOf(int chosen);

    /// <summary>States the requirement with binary columns that choose the case.</summary>
    public abstract void Reformulate(Reformulator target);
}
