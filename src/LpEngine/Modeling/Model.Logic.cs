using LpEngine.Integer;
using LpEngine.Modeling;

namespace LpEngine;

// Indicator constraints and special ordered sets, and what keeps them sound while the rest of the model is edited.
public sealed partial class Model
{
    private int setsEverAdded;

    /// <summary>The special ordered sets, in the order in which they were added.</summary>
    public IReadOnlyList<SpecialOrderedSet> SpecialOrderedSets => Logic is null ? [] : Logic.Sets.AsReadOnly();

    /// <summary>Null until the model first has any.</summary>
    internal ModelLogic? Logic { get; private set; }

    /// <summary>Whether it has an indicator, a set, a semi-continuous variable, or a function from a modelling helper.</summary>
    internal bool HasLogic => Logic is { IsEmpty: false };

    /// <summary>Adds a constraint that must hold only while a binary variable has a given value. No big M is needed.</summary>
    /// <param name="name">Its name, or null.</param>
    /// <param name="binary">An integer variable with bounds from 0 to 1. It must stay one while the constraint is in the model.</param>
    /// <param name="value">True if the constraint holds at 1, and false if it holds at 0.</param>
    /// <param name="constraint">The comparison.</param>
    public Constraint AddIndicator(string? name, Variable binary, bool value, LinearConstraint constraint)
    {
        int id = IdOf(binary, nameof(binary));
        using EditGate.Pass pass = Gate.BeginEdit();
        if (!ModelLogic.IsBinary(Columns.Lower[id], Columns.Upper[id], Integrality[id]))
            throw NotBinary(id, Rows.NameOfNext(name), "is not", nameof(binary));
        Constraint added = AppendConstraint(name, constraint);
        EditLogic().AddIndicator(added.Id, new Condition(id, value));
        return added;
    }

    /// <summary>Adds a set of variables of which at most one, or at most two neighbours, may be other than zero.</summary>
    /// <param name="name">Its name. Without one it is called s1, s2 and so on.</param>
    /// <param name="type">One or two: how many may be other than zero.</param>
    /// <param name="variables">The members, each once.</param>
    /// <param name="weights">A different number for each member, which orders them. Null keeps the order in which they are given.</param>
    public SpecialOrderedSet AddSpecialOrderedSet(
        string? name, int type, IEnumerable<Variable> variables, IEnumerable<double>? weights = null)
    {
        ArgumentNullException.ThrowIfNull(variables);
        name = NameOfNextSet(name);
        if (type is not (1 or 2))
            throw new ArgumentOutOfRangeException(nameof(type), type, $"The type of set '{name}' must be 1 or 2.");
        int[] ids = [.. variables.Select(variable => IdOf(variable, nameof(variables)))];
        double[] order = weights is null ? [.. Enumerable.Range(1, ids.Length)] : [.. weights];
        if (order.Length != ids.Length)
            throw new ArgumentException($"Set '{name}' has {order.Length} weights for {ids.Length} variables.", nameof(weights));
        Term[] members = [.. ids.Zip(order, (id, weight) => new Term(id, weight + 0.0))];
        if (SpecialOrderedSet.FindFault(members, $"'{name}'", id => $"'{VariableOf(id)}'") is (_, string cause))
            throw new ArgumentException($"{char.ToUpperInvariant(cause[0])}{cause[1..]}.");

        using EditGate.Pass pass = Gate.BeginEdit();
        return AppendSet(name, type, members);
    }

    /// <summary>Removes special ordered sets. Their variables stay.</summary>
    /// <param name="sets">The sets. One call for many is faster than a call for each.</param>
    public void RemoveSpecialOrderedSets(params IEnumerable<SpecialOrderedSet> sets)
    {
        ArgumentNullException.ThrowIfNull(sets);
        HashSet<SpecialOrderedSet> going = [.. sets];
        foreach (SpecialOrderedSet set in going.Except(SpecialOrderedSets))
        {
            ArgumentNullException.ThrowIfNull(set, nameof(sets));
            throw set.Model == this
                ? new ArgumentException($"Set '{set}' has been removed.", nameof(sets))
                : Foreign("Set", set.Model, set.Name, nameof(sets));
        }

        using EditGate.Pass pass = Gate.BeginEdit();
        ModelLogic logic = EditLogic();
        logic.Sets.RemoveAll(going.Contains);
        logic.Functions.RemoveAll(function => function is PiecewiseLinear curve && going.Contains(curve.Set));
    }

    /// <summary>The logic, for an edit that is about to be made.</summary>
    internal ModelLogic EditLogic()
    {
        Edits.Record(EditKind.Logic);
        return Logic ??= new ModelLogic();
    }

    internal string NameOfNextSet(string? name) => string.IsNullOrEmpty(name) ? $"s{setsEverAdded + 1}" : name;

    internal SpecialOrderedSet AppendSet(string name, int type, IEnumerable<Term> members)
    {
        var set = new SpecialOrderedSet(this, name, type, members);
        EditLogic().Sets.Add(set);
        setsEverAdded++;
        return set;
    }

    /// <summary>Makes the model its own relaxation, without the rows that this leaves no bounds.</summary>
    internal void BecomeRelaxation()
    {
        if (Logic is { } logic)
        {
            RemoveConstraints([.. logic.Indicators.Keys.Select(ConstraintOf)]);
            RemoveSpecialOrderedSets(logic.Sets);
            foreach (Variable variable in logic.SemiContinuous.Select(VariableOf).ToArray())
            {
                (variable.LowerBound, variable.UpperBound) = logic.RelaxColumn(variable.Id, variable.LowerBound, variable.UpperBound);
                variable.IsSemiContinuous = false;
            }
            logic.Functions.Clear();
        }
        foreach (Variable variable in Variables)
            variable.IsInteger = false;
    }

    /// <summary>A constraint from a callback as a row, by index. Solves may run at once, so each brings its own merger.</summary>
    internal LazyRow ToLazyRow(LinearConstraint constraint, TermMerger own, string parameter)
    {
        const string Name = "lazy";
        constraint.ThrowIfDefault(parameter);
        if (!Axis.AreValid(constraint.Lower, constraint.Upper))
            throw Rows.InvalidBounds(Name, constraint.Lower, constraint.Upper, parameter);
        Term[] terms = Array.FindAll([.. CheckedTerms(constraint.Expression, Name, parameter, own)], term => term.Coefficient != 0);
        (int[] columns, double[] values) =
            (Array.ConvertAll(terms, term => Columns.Numbering.IndexOf(term.Id)), Array.ConvertAll(terms, term => term.Coefficient));
        Array.Sort(columns, values);
        return new LazyRow(columns, values, constraint.Lower, constraint.Upper);
    }

    /// <summary>Refuses an edit after which the indicator of some constraint would not be binary.</summary>
    internal void CheckStaysBinary(int id, double lower, double upper, bool isInteger)
    {
        if (Logic?.IsIndicator(id) == true && !ModelLogic.IsBinary(lower, upper, isInteger) && Axis.AreValid(lower, upper))
            throw NotBinary(id, FirstIndicatedBy(id), "would not be", parameter: null);
    }

    /// <summary>Refuses to remove a variable that an indicator or a set needs, and otherwise lets the logic forget it.</summary>
    private void ReleaseFromLogic(ModelLogic logic, HashSet<int> ids, string parameter)
    {
        foreach (int id in ids.Where(logic.IsIndicator))
        {
            throw new ArgumentException(
                $"Variable '{VariableOf(id)}' is the indicator of constraint '{FirstIndicatedBy(id)}'. Remove that first.", parameter);
        }
        foreach (SpecialOrderedSet set in logic.Sets)
        {
            foreach (Term member in set.Terms.Where(member => ids.Contains(member.Id)))
                throw new ArgumentException($"Variable '{VariableOf(member.Id)}' is in set '{set}'. Remove that first.", parameter);
        }
        logic.ForgetVariables(ids);
    }

    private string FirstIndicatedBy(int id) =>
        Rows.Names.GetString(Logic!.Indicators.Where(indicator => indicator.Value.VariableId == id).Min(indicator => indicator.Key));

    private ArgumentException NotBinary(int id, string constraint, string verb, string? parameter) => new(
        $"The indicator of constraint '{constraint}' must be binary, and variable '{VariableOf(id)}' {verb} an integer from 0 to 1.",
        parameter);
}
