using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// A point that a running search shows to a callback. It meets everything in the model, and its integers are exactly whole.
/// It is immutable, and may be kept.
/// </summary>
public sealed class Candidate
{
    private readonly ModelLayout layout;
    private readonly double[] values;

    internal Candidate(ModelLayout layout, double[] values, double objective) =>
        (this.layout, this.values, Objective) = (layout, values, objective);

    /// <summary>The objective at the point, in the model's own sense and with its constant.</summary>
    public double Objective { get; }

    /// <summary>The value of each variable, in the model's order.</summary>
    public ReadOnlySpan<double> Values => values;

    /// <summary>The value of a variable.</summary>
    /// <param name="variable">A variable that the model had at the solve.</param>
    public double Value(Variable variable) => values[layout.IndexOf(variable)];

    /// <summary>The value of an expression.</summary>
    /// <param name="expression">An expression in variables that the model had at the solve.</param>
    public double Value(LinearExpression expression) => layout.Evaluate(expression, values);
}
