namespace LpEngine.Presolve;

/// <summary>Arithmetic on the two statuses that name a bound.</summary>
internal static class Sides
{
    public static BasisStatus Opposite(this BasisStatus side) => side == BasisStatus.AtLower ? BasisStatus.AtUpper : BasisStatus.AtLower;

    /// <summary>Where factor·x stands when x stands at the given side, and the other way round.</summary>
    public static BasisStatus Times(this BasisStatus side, double factor) => factor > 0 ? side : side.Opposite();

    public static bool IsAtBound(this BasisStatus status) => status is BasisStatus.AtLower or BasisStatus.AtUpper;

    /// <summary>The bound against which a dual or a reduced cost presses.</summary>
    public static BasisStatus PressedBy(double price) => price >= 0 ? BasisStatus.AtLower : BasisStatus.AtUpper;
}
