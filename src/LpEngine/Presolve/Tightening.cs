namespace LpEngine.Presolve;

/// <summary>Which of a variable's or row's bounds were taken over from elsewhere, so that postsolve can hand their prices back.</summary>
internal readonly record struct Tightening(bool Lower, bool Upper)
{
    public bool Any => Lower || Upper;

    /// <summary>Narrows bounds to a derived range. Returns null if the two are clearly apart.</summary>
    /// <param name="bounds">The bounds to narrow.</param>
    /// <param name="derived">The range that something else demands.</param>
    /// <param name="scale">By how much that something is violated when the range is missed by one.</param>
    public static Tightening? Intersect(ref Interval bounds, Interval derived, double scale)
    {
        double lower = Math.Max(bounds.Lower, derived.Lower);
        double upper = Math.Min(bounds.Upper, derived.Upper);
        if (lower == double.PositiveInfinity || upper == double.NegativeInfinity)
            return null;
        if (lower > upper && (lower - upper) * scale > Tolerance.Around(lower * scale, Tolerance.Strict))
            return null;

        var tightened = new Tightening(lower > bounds.Lower, upper < bounds.Upper);
        if (upper - lower < Tolerance.Cancellation * Math.Min(Math.Abs(lower), Math.Abs(upper)) || lower > upper)
            lower = upper = tightened.Lower ? upper : lower;
        bounds = new Interval(lower, upper);
        return tightened;
    }

    /// <summary>Whether a status is at one of the bounds that were taken over.</summary>
    public bool Holds(BasisStatus status) => status == BasisStatus.AtLower ? Lower : status == BasisStatus.AtUpper && Upper;
}
