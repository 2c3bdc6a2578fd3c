namespace LpEngine.Presolve;

/// <summary>Values and statuses for two variables that presolve had merged into first + ratio·second.</summary>
internal readonly record struct Split(double First, BasisStatus FirstStatus, double Second, BasisStatus SecondStatus)
{
    /// <summary>
    /// A sum at a bound puts both parts at bounds. Otherwise the second rests on a bound, unless that pushes the first to or
    /// beyond one of its own: then the first rests there, and the second takes the sum's place in the basis.
    /// </summary>
    public static Split Of(double sum, BasisStatus status, Interval first, Interval second, double ratio, bool hasBasis)
    {
        if (hasBasis && status.IsAtBound())
            return new Split(first.At(status), status, second.At(status.Times(ratio)), status.Times(ratio));

        BasisStatus side = second.RestingSide;
        var split = new Split(sum - ratio * second.At(side), status, second.At(side), side);
        if (split.First < first.Lower || split.First > first.Upper || first.IsPoint)
        {
            side = split.First < first.Lower ? BasisStatus.AtLower : BasisStatus.AtUpper;
            split = new Split(first.At(side), side, (sum - first.At(side)) / ratio, status);
        }

        // For an interior point, statuses only carry the signs of the prices.
        return status.IsAtBound() ? split with { FirstStatus = status, SecondStatus = status.Times(ratio) } : split;
    }
}
