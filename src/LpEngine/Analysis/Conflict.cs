using LpEngine.Analysis;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>One of a variable's two bounds.</summary>
public enum BoundSide
{
    /// <summary>The lower bound.</summary>
    Lower,

    /// <summary>The upper bound.</summary>
    Upper,
}

/// <summary>
/// Constraints and bounds that no point can meet together, even with the rest of the model taken away. It is immutable.
/// A model may hold several conflicts, so mending this one need not make it feasible.
/// </summary>
public sealed class Conflict
{
    internal Conflict(ModelLayout layout, IReadOnlyList<Requirement> members, bool isIrreducible)
    {
        Constraints = [.. members.Where(member => member.Side is null).Select(member => layout.ConstraintAt(member.Index))];
        Bounds =
            [.. members.Where(member => member.Side is not null).Select(member => (layout.VariableAt(member.Index), member.Side!.Value))];
        IsIrreducible = isIrreducible;
    }

    /// <summary>The constraints, in the model's order.</summary>
    public IReadOnlyList<Constraint> Constraints { get; }

    /// <summary>The bounds of variables, in the model's order. A semi-continuous variable may be zero whatever its bounds.</summary>
    public IReadOnlyList<(Variable Variable, BoundSide Side)> Bounds { get; }

    /// <summary>The variables whose need for a whole value is a member. There are none if the relaxation is infeasible too.</summary>
    public IReadOnlyList<Variable> Integers { get; internal init; } = [];

    /// <summary>The sets, in the model's order. There are none if the relaxation is infeasible too.</summary>
    public IReadOnlyList<SpecialOrderedSet> SpecialOrderedSets { get; internal init; } = [];

    /// <summary>
    /// Whether each member was shown to be needed, in that all the others can hold together. After a limit, a cancellation or
    /// numerical trouble this is false: the set is still infeasible, but may be larger than it need be.
    /// </summary>
    public bool IsIrreducible { get; }
}
