namespace LpEngine;

/// <summary>
/// How far to move which bounds of constraints and variables to make a model feasible, at the least weighted sum of the distances.
/// Each new bound is rounded outwards, by about 1e-9. A repair is immutable, and changes nothing until <see cref="Apply"/> is called.
/// </summary>
public sealed class ElasticRepair
{
    private readonly Model model;
    private readonly long version;

    internal ElasticRepair(Model model, SolveStatus status) => (this.model, version, Status) = (model, model.Gate.Version, status);

    /// <summary>
    /// How the search ended. <see cref="SolveStatus.Optimal"/> means that the repair is the least, and
    /// <see cref="SolveStatus.Infeasible"/> that the bounds which may move cannot make the model feasible.
    /// </summary>
    public SolveStatus Status { get; }

    /// <summary>Whether there is a repair. A search that was stopped may have one, which need not be the least.</summary>
    public bool IsFound => !double.IsNaN(Cost);

    /// <summary>The sum of each distance times its weight. It is zero for a feasible model, and NaN without a repair.</summary>
    public double Cost { get; internal init; } = double.NaN;

    /// <summary>The bounds of constraints that move, in the model's order.</summary>
    public IReadOnlyList<(Constraint Constraint, BoundSide Side, double From, double To)> Constraints { get; internal init; } = [];

    /// <summary>The bounds of variables that move, in the model's order.</summary>
    public IReadOnlyList<(Variable Variable, BoundSide Side, double From, double To)> Bounds { get; internal init; } = [];

    /// <summary>Sentences that qualify the repair, as <see cref="Solution.Warnings"/> do a solution. Mostly there are none.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Moves the bounds in the model. An equation of which one side moves becomes a range.</summary>
    /// <exception cref="InvalidOperationException">There is no repair, or the model has been edited since it was found.</exception>
    public void Apply()
    {
        if (!IsFound)
            throw new InvalidOperationException($"There is no repair to apply: the status of its search is {Status}.");
        if (model.Gate.Version != version)
            throw new InvalidOperationException("The model has been edited since this repair was found. Find one again first.");
        foreach ((Constraint row, BoundSide side, _, double to) in Constraints)
            row.SetBounds(side == BoundSide.Lower ? to : row.LowerBound, side == BoundSide.Upper ? to : row.UpperBound);
        foreach ((Variable variable, BoundSide side, _, double to) in Bounds)
            variable.SetBounds(side == BoundSide.Lower ? to : variable.LowerBound, side == BoundSide.Upper ? to : variable.UpperBound);
    }

    /// <summary>The status and, with a repair, its size and cost.</summary>
    public override string ToString() => IsFound
        ? FormattableString.Invariant($"{Status}, {Model.Counted(Constraints.Count + Bounds.Count, "change")}, cost {Cost}")
        : Status.ToString();
}
