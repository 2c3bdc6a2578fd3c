using System.ComponentModel;
using LpEngine;

namespace System.Linq;

/// <summary>Lets <c>items.Sum(item =&gt; cost[item] * x[item])</c> give a <see cref="LinearExpression"/>.</summary>
/// <remarks>
/// A number converts to an expression, so these methods must lose to every other <c>Sum</c> that fits. They share LINQ's namespace, since
/// C# looks no further than the nearest scope that has a method that fits. Their optional parameter loses them a tie with LINQ's sums
/// of nullable numbers, and their <c>params</c> array a tie with a program's own helper.
/// </remarks>
public static class LinearEnumerable
{
    /// <summary>The sum of an expression for each item of a collection.</summary>
    /// <typeparam name="T">The type of the items.</typeparam>
    /// <param name="items">The items.</param>
    /// <param name="term">Gives an item's expression.</param>
    /// <param name="constant">A constant to add.</param>
    /// <param name="more">Any further terms to add.</param>
    public static LinearExpression Sum<T>(
        this IEnumerable<T> items, Func<T, LinearExpression> term, double constant = 0, params LinearExpression[] more) =>
        LinearExpression.Sum(items, term).Plus(more) + constant;

    /// <summary>The sum of a variable for each item. It is for F#, which does not convert what a function returns.</summary>
    /// <typeparam name="T">The type of the items.</typeparam>
    /// <typeparam name="TUnused">F# fills this in and C# cannot, so the method never competes with a C# program's own helper.</typeparam>
    /// <param name="items">The items.</param>
    /// <param name="term">Gives an item's variable.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static LinearExpression Sum<T, TUnused>(this IEnumerable<T> items, Func<T, Variable> term) =>
        LinearExpression.Sum(items.Select(term));
}
