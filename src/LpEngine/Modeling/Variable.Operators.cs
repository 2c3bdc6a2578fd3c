using System.ComponentModel;

namespace LpEngine;

// Operators are only sought in the types of their operands, so a variable repeats those of an expression.
public sealed partial class Variable
{
    /// <summary>The variable with a coefficient of −1.</summary>
    public static LinearExpression operator -(Variable variable) => -1 * variable;

    /// <summary>The variable with a coefficient.</summary>
    public static LinearExpression operator *(double factor, Variable variable) => new(variable, factor);

    /// <summary>The variable with a coefficient.</summary>
    public static LinearExpression operator *(Variable variable, double factor) => new(variable, factor);

    /// <summary>The variable divided by a number.</summary>
    public static LinearExpression operator /(Variable variable, double divisor) => (LinearExpression)variable / divisor;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(Variable left, Variable right) => (LinearExpression)left + right;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(Variable left, double right) => (LinearExpression)left + right;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(double left, Variable right) => (LinearExpression)left + right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(Variable left, Variable right) => (LinearExpression)left - right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(Variable left, double right) => (LinearExpression)left - right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(double left, Variable right) => (LinearExpression)left - right;

    /// <summary>The constraint that the left is at most the right.</summary>
    public static LinearConstraint operator <=(Variable left, Variable right) => (LinearExpression)left <= right;

    /// <summary>The constraint that the left is at most the right.</summary>
    public static LinearConstraint operator <=(Variable left, double right) => (LinearExpression)left <= right;

    /// <summary>The constraint that the left is at most the right.</summary>
    public static LinearConstraint operator <=(double left, Variable right) => right >= left;

    /// <summary>The constraint that the left is at least the right.</summary>
    public static LinearConstraint operator >=(Variable left, Variable right) => (LinearExpression)left >= right;

    /// <summary>The constraint that the left is at least the right.</summary>
    public static LinearConstraint operator >=(Variable left, double right) => (LinearExpression)left >= right;

    /// <summary>The constraint that the left is at least the right.</summary>
    public static LinearConstraint operator >=(double left, Variable right) => right <= left;

    /// <summary>The constraint that both sides are equal. To compare two variables, use <see cref="Equals(object)"/>.</summary>
    public static LinearConstraint operator ==(Variable left, Variable right) => (LinearExpression)left == right;

    /// <summary>The constraint that both sides are equal.</summary>
    public static LinearConstraint operator ==(Variable left, double right) => (LinearExpression)left == right;

    /// <summary>The constraint that both sides are equal.</summary>
    public static LinearConstraint operator ==(double left, Variable right) => right == left;

    /// <inheritdoc cref="LinearExpression.AtMost"/>
    public LinearConstraint AtMost(LinearExpression limit) => ((LinearExpression)this).AtMost(limit);

    /// <inheritdoc cref="LinearExpression.AtLeast"/>
    public LinearConstraint AtLeast(LinearExpression limit) => ((LinearExpression)this).AtLeast(limit);

    /// <inheritdoc cref="LinearExpression.EqualTo"/>
    public LinearConstraint EqualTo(LinearExpression value) => ((LinearExpression)this).EqualTo(value);

    /// <summary>The constraint that the variable lies in a range. To set its own bounds instead, use <see cref="SetBounds"/>.</summary>
    /// <param name="lower">The least value, or negative infinity.</param>
    /// <param name="upper">The greatest value, or positive infinity.</param>
    public LinearConstraint Between(double lower, double upper) => ((LinearExpression)this).Between(lower, upper);

    /// <summary>Not available: this is no linear constraint.</summary>
    [Obsolete(LinearExpression.NoInequality, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static LinearConstraint operator !=(Variable left, Variable right) => throw new NotSupportedException();

    /// <summary>Not available: this is no linear constraint.</summary>
    [Obsolete(LinearExpression.NoInequality, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static LinearConstraint operator !=(Variable left, double right) => throw new NotSupportedException();

    /// <summary>Not available: this is no linear constraint.</summary>
    [Obsolete(LinearExpression.NoInequality, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static LinearConstraint operator !=(double left, Variable right) => throw new NotSupportedException();
}
