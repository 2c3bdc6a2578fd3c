namespace LpEngine;

/// <summary>Sums over collections of variables and expressions, such as <c>x.Sum()</c>.</summary>
/// <remarks>
/// Each method ends in a <c>params</c> array. Compilers rank such a method last, so a program's own <c>Sum</c> helper wins over it
/// instead of making the call ambiguous.
/// </remarks>
public static class LinearSums
{
    /// <summary>The sum of variables.</summary>
    /// <param name="variables">The variables.</param>
    /// <param name="more">Any further terms to add.</param>
    public static LinearExpression Sum(this IEnumerable<Variable> variables, params LinearExpression[] more) =>
        LinearExpression.Sum(variables).Plus(more);

    /// <summary>The sum of expressions.</summary>
    /// <param name="expressions">The expressions.</param>
    /// <param name="more">Any further terms to add.</param>
    public static LinearExpression Sum(this IEnumerable<LinearExpression> expressions, params LinearExpression[] more) =>
        LinearExpression.Sum(expressions).Plus(more);

    /// <inheritdoc cref="Sum(IEnumerable{Variable}, LinearExpression[])"/>
    public static LinearExpression Sum(this Variable[,] variables, params LinearExpression[] more) => Cells(variables).Sum(more);

    /// <inheritdoc cref="Sum(IEnumerable{Variable}, LinearExpression[])"/>
    public static LinearExpression Sum(this Variable[,,] variables, params LinearExpression[] more) => Cells(variables).Sum(more);

    /// <summary>The sum of the variables in a dictionary.</summary>
    /// <typeparam name="TKey">The type of the keys.</typeparam>
    /// <param name="variables">The variables with their keys.</param>
    /// <param name="more">Any further terms to add.</param>
    public static LinearExpression Sum<TKey>(this IEnumerable<KeyValuePair<TKey, Variable>> variables, params LinearExpression[] more) =>
        LinearExpression.Sum(variables, static entry => entry.Value).Plus(more);

    internal static LinearExpression Plus(this LinearExpression sum, LinearExpression[] more)
    {
        ArgumentNullException.ThrowIfNull(more);
        foreach (LinearExpression term in more)
            sum += term;
        return sum;
    }

    private static IEnumerable<Variable> Cells(Array variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        return variables.Cast<Variable>();
    }
}
