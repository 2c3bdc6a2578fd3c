using System.Globalization;
using System.Runtime.CompilerServices;

namespace LpEngine;

// Families of variables. Several sizes come as one tuple, because AddVariables("x", 3, 4) means three variables from 4 up.
public sealed partial class Model
{
    /// <summary>Adds a variable for each pair of indices: <paramref name="name"/>_0_0, <paramref name="name"/>_0_1 and so on.</summary>
    /// <param name="name">What their names start with.</param>
    /// <param name="size">How many values each index takes, such as <c>(3, 4)</c>.</param>
    /// <param name="lower">Their lower bound, or negative infinity.</param>
    /// <param name="upper">Their upper bound, or positive infinity.</param>
    /// <param name="integer">Whether they must take whole values.</param>
    [OverloadResolutionPriority(-1)]
    public Variable[,] AddVariables(
        string name, (int, int) size, double lower = 0, double upper = double.PositiveInfinity, bool integer = false)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(size.Item1, size.Item2), nameof(size));
        var family = new Variable[size.Item1, size.Item2];
        for (int first = 0; first < size.Item1; first++)
        {
            for (int second = 0; second < size.Item2; second++)
                family[first, second] = AddVariable($"{name}_{first}_{second}", lower, upper, integer);
        }
        return family;
    }

    /// <summary>Adds a variable for each triple of indices: <paramref name="name"/>_0_0_0 and so on.</summary>
    /// <param name="name">What their names start with.</param>
    /// <param name="size">How many values each index takes, such as <c>(3, 4, 12)</c>.</param>
    /// <param name="lower">Their lower bound, or negative infinity.</param>
    /// <param name="upper">Their upper bound, or positive infinity.</param>
    /// <param name="integer">Whether they must take whole values.</param>
    [OverloadResolutionPriority(-1)]
    public Variable[,,] AddVariables(
        string name, (int, int, int) size, double lower = 0, double upper = double.PositiveInfinity, bool integer = false)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(size.Item1, Math.Min(size.Item2, size.Item3)), nameof(size));
        var family = new Variable[size.Item1, size.Item2, size.Item3];
        for (int first = 0; first < size.Item1; first++)
        {
            for (int second = 0; second < size.Item2; second++)
            {
                for (int third = 0; third < size.Item3; third++)
                    family[first, second, third] = AddVariable($"{name}_{first}_{second}_{third}", lower, upper, integer);
            }
        }
        return family;
    }

    /// <summary>Adds a variable for each key, with a name such as buy_oats or, for a tuple, ship_Leeds_York.</summary>
    /// <typeparam name="TKey">The type of the keys.</typeparam>
    /// <param name="name">What their names start with.</param>
    /// <param name="keys">The keys, each only once.</param>
    /// <param name="lower">Their lower bound, or negative infinity.</param>
    /// <param name="upper">Their upper bound, or positive infinity.</param>
    /// <param name="integer">Whether they must take whole values.</param>
    public Dictionary<TKey, Variable> AddVariables<TKey>(
        string name, IEnumerable<TKey> keys, double lower = 0, double upper = double.PositiveInfinity, bool integer = false)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(keys);
        var names = new OrderedDictionary<TKey, string>();
        foreach (TKey key in keys)
        {
            if (key is null)
                throw new ArgumentException($"A key of '{name}' is null.", nameof(keys));
            if (!names.TryAdd(key, $"{name}_{KeyText(key)}"))
                throw new ArgumentException($"The key of variable '{names[key]}' comes twice.", nameof(keys));
        }

        var family = new Dictionary<TKey, Variable>(names.Count);
        foreach ((TKey key, string variableName) in names)
            family.Add(key, AddVariable(variableName, lower, upper, integer));
        return family;
    }

    /// <summary>Adds a variable for each pair of keys, with a name such as ship_Leeds_York.</summary>
    /// <typeparam name="TFirst">The type of the first keys.</typeparam>
    /// <typeparam name="TSecond">The type of the second keys.</typeparam>
    /// <param name="name">What their names start with.</param>
    /// <param name="firstKeys">The first keys, each only once.</param>
    /// <param name="secondKeys">The second keys, each only once.</param>
    /// <param name="lower">Their lower bound, or negative infinity.</param>
    /// <param name="upper">Their upper bound, or positive infinity.</param>
    /// <param name="integer">Whether they must take whole values.</param>
    public Dictionary<(TFirst, TSecond), Variable> AddVariables<TFirst, TSecond>(
        string name,
        IEnumerable<TFirst> firstKeys,
        IEnumerable<TSecond> secondKeys,
        double lower = 0,
        double upper = double.PositiveInfinity,
        bool integer = false)
    {
        ArgumentNullException.ThrowIfNull(firstKeys);
        ArgumentNullException.ThrowIfNull(secondKeys);
        TSecond[] seconds = [.. secondKeys];
        return AddVariables(name, firstKeys.SelectMany(_ => seconds, (first, second) => (first, second)), lower, upper, integer);
    }

    /// <summary>A key as part of a name, the same in every locale. Dates are written year first, and without a time of midnight.</summary>
    private static string? KeyText(object? key) => key switch
    {
        ITuple tuple => string.Join('_', Enumerable.Range(0, tuple.Length).Select(part => KeyText(tuple[part]))),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        DateTime time => time.ToString(time == time.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(key, CultureInfo.InvariantCulture),
    };
}
