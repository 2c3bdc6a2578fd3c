using LpEngine.Modeling;
using static System.FormattableString;

namespace LpEngine;

/// <summary>
/// Variables of which at most one is not zero (type 1), or at most two that are neighbours in the order of the weights (type 2).
/// It is immutable.
/// </summary>
public sealed class SpecialOrderedSet
{
    /// <summary>Takes members that are free of faults, in any order.</summary>
    internal SpecialOrderedSet(Model model, string name, int type, IEnumerable<Term> members) =>
        (Model, Name, Type, Terms) = (model, name, type, [.. members.OrderBy(member => member.Coefficient)]);

    /// <summary>The model that made the set.</summary>
    public Model Model { get; }

    /// <summary>The set's name.</summary>
    public string Name { get; }

    /// <summary>One or two: how many members may be other than zero.</summary>
    public int Type { get; }

    /// <summary>The variables with their weights, which ascend.</summary>
    public IReadOnlyList<(Variable Variable, double Weight)> Members =>
        field ??= [.. Terms.Select(member => (Model.VariableOf(member.Id), member.Coefficient))];

    /// <summary>The members' ids, each with its weight.</summary>
    internal Term[] Terms { get; }

    /// <summary>The set's name.</summary>
    public override string ToString() => Name;

    /// <summary>The place of the first member that cannot be in a set with those before it, and why. The quotes are the caller's.</summary>
    internal static (int Place, string Cause)? FindFault(IReadOnlyList<Term> members, string quotedName, Func<int, string> quoteVariable)
    {
        (HashSet<int> seen, Dictionary<double, int> idOfWeight) = ([], []);
        for (int place = 0; place < members.Count; place++)
        {
            (int id, double weight) = members[place];
            if (!double.IsFinite(weight))
                return (place, $"the weight of {quoteVariable(id)} in set {quotedName} must be a finite number");
            if (!seen.Add(id))
                return (place, $"set {quotedName} lists {quoteVariable(id)} twice");
            if (!idOfWeight.TryAdd(weight, id))
            {
                string both = $"{quoteVariable(idOfWeight[weight])} and {quoteVariable(id)}";
                return (place, Invariant($"set {quotedName} gives {both} the same weight, {weight}, which leaves their order open"));
            }
        }
        return null;
    }
}
