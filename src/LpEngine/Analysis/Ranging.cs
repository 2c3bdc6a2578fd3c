using LpEngine.Modeling;

namespace LpEngine;

/// <summary>A closed interval. Either end may be infinite.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Low, double High);

/// <summary>
/// How far one cost, or one right-hand side, can move before the optimal basis changes, with all else as it is. It is immutable.
/// At a degenerate optimum another basis may give the same point, or the same duals, over a wider range.
/// </summary>
public sealed class Ranging
{
    private readonly ModelLayout layout;
    private readonly Interval[] costs;
    private readonly Interval[] bounds;

    internal Ranging(ModelLayout layout, Interval[] costs, Interval[] bounds) =>
        (this.layout, this.costs, this.bounds) = (layout, costs, bounds);

    internal ReadOnlySpan<Interval> CostRanges => costs;

    internal ReadOnlySpan<Interval> BoundRanges => bounds;

    /// <summary>The costs of a variable, in the model's own sense, for which the point stays optimal.</summary>
    /// <param name="variable">A variable that the model had at the solve.</param>
    public Interval CostRange(Variable variable) => costs[layout.IndexOf(variable)];

    /// <summary>
    /// The values of a constraint's active bound for which the duals stay optimal. Both bounds of an equation move together.
    /// For a constraint that does not bind, it is the range of the bound that is nearer to the activity.
    /// </summary>
    /// <param name="constraint">A constraint that the model had at the solve.</param>
    public Interval BoundRange(Constraint constraint) => bounds[layout.IndexOf(constraint)];
}
