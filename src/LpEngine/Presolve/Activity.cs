using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Presolve;

/// <summary>
/// The range of Σ aⱼxⱼ over the bounds of x. Infinite terms are counted apart from the finite sum, so that one term can be
/// taken out again in constant time. Every step rounds outwards: a huge bound that came and went leaves the range
/// too wide, never too narrow.
/// </summary>
internal struct Activity
{
    private const double Rounding = 4e-16;

    private double least;
    private double most;
    private int infiniteBelow;
    private int infiniteAbove;

    public readonly Interval Range =>
        new(infiniteBelow == 0 ? least : double.NegativeInfinity, infiniteAbove == 0 ? most : double.PositiveInfinity);

    public static Activity Of(Line line, Interval[] bounds)
    {
        var variables = bounds.Unchecked();
        Activity activity = default;
        foreach (var (index, value) in line)
            activity.Add(variables[index].Times(value));
        return activity;
    }

    /// <summary>Whether keeping the sum within the limits can bound any of its terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool CanBoundTerms(Interval limits) => (infiniteBelow <= 1 && limits.HasUpper) || (infiniteAbove <= 1 && limits.HasLower);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Interval term) => Accumulate(term, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(Interval term) => Accumulate(term, -1);

    /// <summary>The range to which the limits on the sum and the bounds of all other terms confine one term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Interval RoomFor(Interval term, Interval limits)
    {
        Activity rest = this;
        rest.Remove(term);
        Interval others = rest.Range;
        return new(limits.Lower - others.Upper, limits.Upper - others.Lower);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accumulate(Interval term, int sign)
    {
        if (term.HasLower)
            least += sign * term.Lower - Rounding * Math.Abs(term.Lower);
        else
            infiniteBelow += sign;
        if (term.HasUpper)
            most += sign * term.Upper + Rounding * Math.Abs(term.Upper);
        else
            infiniteAbove += sign;
    }
}
