using System.Globalization;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// A comparison such as <c>2 * x + y &lt;= 5</c> or <c>(x + y).Between(3, 7)</c>.
/// It binds nothing until it is given to <see cref="Model.AddConstraint(string, LinearConstraint)"/>.
/// </summary>
public readonly struct LinearConstraint
{
    /// <summary>Says that lower ≤ expression ≤ upper. The expression's constant moves into the bounds that are finite.</summary>
    internal LinearConstraint(double lower, in LinearExpression expression, double upper, Relation relation = Relation.Between)
    {
        (Expression, Relation) = (expression, relation);
        Lower = Shift(lower, expression.Constant);
        Upper = Shift(upper, expression.Constant);
    }

    /// <summary>Only its terms count.</summary>
    internal LinearExpression Expression { get; }

    internal double Lower { get; }

    internal double Upper { get; }

    internal Relation Relation { get; }

    /// <summary>The comparison as text, such as <c>2 x + y &lt;= 5</c>.</summary>
    public override string ToString()
    {
        string terms = Expression.WithConstant(0).ToString();
        CultureInfo invariant = CultureInfo.InvariantCulture;
        return Lower == Upper ? string.Create(invariant, $"{terms} = {Upper}")
            : double.IsNegativeInfinity(Lower) ? string.Create(invariant, $"{terms} <= {Upper}")
            : double.IsPositiveInfinity(Upper) ? string.Create(invariant, $"{terms} >= {Lower}")
            : string.Create(invariant, $"{Lower} <= {terms} <= {Upper}");
    }

    /// <summary>Refuses the default value, such as an array's cell that was never filled, which would pass for 0 = 0.</summary>
    internal void ThrowIfDefault(string parameter)
    {
        if (Relation == Relation.None)
            throw new ArgumentException("The constraint is default(LinearConstraint). Make one by a comparison such as x <= 5.", parameter);
    }

    private static double Shift(double bound, double constant) =>
        Axis.Saturate(Math.Abs(bound) >= Axis.InfiniteBound ? bound : bound - constant);
}
