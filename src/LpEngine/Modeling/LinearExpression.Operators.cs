using System.ComponentModel;
using System.Runtime.CompilerServices;
using LpEngine.Modeling;

namespace LpEngine;

public readonly partial struct LinearExpression : IEquatable<LinearExpression>
{
    internal const string NoInequality = "'!=' is not a linear constraint. To compare, use Equals or 'is null'.";

    /// <summary>The expression that is just this variable.</summary>
    public static implicit operator LinearExpression(Variable variable) => new(variable, 1);

    /// <summary>The expression that is just this constant.</summary>
    public static implicit operator LinearExpression(double constant) => default(LinearExpression) + constant;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(LinearExpression left, LinearExpression right) => Add(left, right);

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(LinearExpression left, double right) => left.WithConstant(left.NotNaN(left.Constant + right));

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(double left, LinearExpression right) => right + left;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(LinearExpression left, LinearExpression right) => Add(left, -right);

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(LinearExpression left, double right) => left + -right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(double left, LinearExpression right) => -right + left;

    // F# converts no operand, so it needs these four. C# has always found the ones above, and the priority keeps it so.

    /// <summary>The sum.</summary>
    [OverloadResolutionPriority(-1)]
    public static LinearExpression operator +(Variable left, LinearExpression right) => (LinearExpression)left + right;

    /// <summary>The sum.</summary>
    [OverloadResolutionPriority(-1)]
    public static LinearExpression operator +(LinearExpression left, Variable right) => left + (LinearExpression)right;

    /// <summary>The difference.</summary>
    [OverloadResolutionPriority(-1)]
    public static LinearExpression operator -(Variable left, LinearExpression right) => (LinearExpression)left - right;

    /// <summary>The difference.</summary>
    [OverloadResolutionPriority(-1)]
    public static LinearExpression operator -(LinearExpression left, Variable right) => left - (LinearExpression)right;

    /// <summary>The negation.</summary>
    public static LinearExpression operator -(LinearExpression expression) => expression.Scale(-1, 1);

    /// <summary>Each term and the constant, times a number.</summary>
    public static LinearExpression operator *(double factor, LinearExpression expression) => expression.Scale(factor, 1);

    /// <summary>Each term and the constant, times a number.</summary>
    public static LinearExpression operator *(LinearExpression expression, double factor) => expression.Scale(factor, 1);

    /// <summary>Each term and the constant, divided by a number.</summary>
    public static LinearExpression operator /(LinearExpression expression, double divisor) => expression.Scale(1, divisor);

    /// <summary>The constraint that the left is at most the right. Its row is the left minus the right.</summary>
    public static LinearConstraint operator <=(LinearExpression left, LinearExpression right) => left - right <= 0;

    /// <summary>The constraint that the expression is at most a number.</summary>
    public static LinearConstraint operator <=(LinearExpression left, double right) =>
        new(double.NegativeInfinity, left, right, Relation.AtMost);

    /// <summary>The constraint that the expression is at least a number.</summary>
    public static LinearConstraint operator <=(double left, LinearExpression right) => right >= left;

    /// <summary>The constraint that the left is at least the right. Its row is the left minus the right.</summary>
    public static LinearConstraint operator >=(LinearExpression left, LinearExpression right) => left - right >= 0;

    /// <summary>The constraint that the expression is at least a number.</summary>
    public static LinearConstraint operator >=(LinearExpression left, double right) =>
        new(right, left, double.PositiveInfinity, Relation.AtLeast);

    /// <summary>The constraint that the expression is at most a number.</summary>
    public static LinearConstraint operator >=(double left, LinearExpression right) => right <= left;

    /// <summary>The constraint that both sides are equal. Its row is the left minus the right.</summary>
    public static LinearConstraint operator ==(LinearExpression left, LinearExpression right) => left - right == 0;

    /// <summary>The constraint that the expression equals a number.</summary>
    public static LinearConstraint operator ==(LinearExpression left, double right) => new(right, left, right);

    /// <summary>The constraint that the expression equals a number.</summary>
    public static LinearConstraint operator ==(double left, LinearExpression right) => right == left;

    /// <summary>Not available: this is no linear constraint.</summary>
    [Obsolete(NoInequality, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static LinearConstraint operator !=(LinearExpression left, LinearExpression right) => throw new NotSupportedException();

    /// <summary>Not available: this is no linear constraint.</summary>
    [Obsolete(NoInequality, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static LinearConstraint operator !=(LinearExpression left, double right) => throw new NotSupportedException();

    /// <summary>Not available: this is no linear constraint.</summary>
    [Obsolete(NoInequality, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static LinearConstraint operator !=(double left, LinearExpression right) => throw new NotSupportedException();

    /// <summary>Whether both have the same constant, and the same coefficient for each variable.</summary>
    /// <param name="other">The other expression.</param>
    public bool Equals(LinearExpression other) => Constant == other.Constant && GetTerms().SequenceEqual(other.GetTerms());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is LinearExpression other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => GetTerms().Aggregate(Constant.GetHashCode(), HashCode.Combine);
}
