namespace LpEngine;

/// <summary>What a point fails to meet.</summary>
public enum ViolationKind
{
    /// <summary>A bound of a constraint, which may be one that its indicator has switched on.</summary>
    Constraint,

    /// <summary>A bound of a variable.</summary>
    Bound,

    /// <summary>An integer variable's need for a whole value.</summary>
    Integrality,

    /// <summary>A semi-continuous variable's need to be zero or within its bounds. The limit is the nearer of the two.</summary>
    SemiContinuous,

    /// <summary>A special ordered set. The value is that of the largest member which would have to be zero.</summary>
    SpecialOrderedSet,
}

/// <summary>One requirement that a point fails to meet.</summary>
public sealed class Violation
{
    internal Violation(ViolationKind kind, int index, string name, double value, double limit, double size) =>
        (Kind, Index, Name, Value, Limit, Size) = (kind, index, name, value, limit, size);

    /// <summary>Which kind of requirement it is.</summary>
    public ViolationKind Kind { get; }

    /// <summary>The place of the constraint, variable or set in the model.</summary>
    public int Index { get; }

    /// <summary>The name of the constraint, variable or set.</summary>
    public string Name { get; }

    /// <summary>The constraint's activity, or the variable's value.</summary>
    public double Value { get; }

    /// <summary>The bound that is missed, or the nearest whole number.</summary>
    public double Limit { get; }

    /// <summary>The distance from the value to the limit.</summary>
    public double Amount => Math.Abs(Value - Limit);

    /// <summary>The least tolerance that would excuse it.</summary>
    internal double Share => Amount / Size;

    private double Size { get; }

    /// <summary>The name, the value and the limit.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"{Name} is {Value}, which is {(Kind == ViolationKind.Integrality ? "not" : Value < Limit ? "below" : "above")} {Limit}");
}
