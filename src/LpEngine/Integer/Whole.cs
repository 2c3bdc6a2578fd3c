namespace LpEngine.Integer;

/// <summary>Rounding that allows for the error in a computed value.</summary>
internal static class Whole
{
    /// <summary>A value this near a whole number is not branched on. It still has to pass the check once it is rounded.</summary>
    public const double Tolerance = 1e-6;

    public static double Distance(double value) => Math.Abs(value - Math.Round(value));

    /// <summary>Whether a coefficient is whole but for the last few of its bits.</summary>
    public static bool Is(double value) => Distance(value) <= Math.Min(4e-14 * Math.Abs(value), 1e-7);

    /// <summary>The whole numbers in a range, or outside it by no more than the slack.</summary>
    public static Presolve.Interval Within(Presolve.Interval range, double slack = Tolerance)
    {
        return new Presolve.Interval(-Floor(-range.Lower) + 0.0, Floor(range.Upper));

        double Floor(double value) => double.IsFinite(value) ? Math.Floor(value + slack + Math.Min(0.1, 2e-15 * Math.Abs(value))) : value;
    }
}
