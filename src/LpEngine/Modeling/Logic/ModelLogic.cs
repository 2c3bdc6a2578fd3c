using LpEngine.Foundation;

namespace LpEngine.Modeling;

/// <summary>The value of a binary variable at which a constraint is in force.</summary>
internal readonly record struct Condition(int VariableId, bool Value);

/// <summary>What a model requires beyond bounds, rows and whole values. Everything is held by id.</summary>
internal sealed class ModelLogic
{
    /// <summary>For a message that refuses them all.</summary>
    public const string Kinds = "indicators, special ordered sets, semi-continuous variables or functions such as a maximum";

    private readonly Dictionary<int, Condition> indicators = [];

    /// <summary>For each variable that is the indicator of any constraints, of how many.</summary>
    private readonly Dictionary<int, int> indicatorUses = [];

    /// <summary>By the id of the constraint.</summary>
    public IReadOnlyDictionary<int, Condition> Indicators => indicators;

    public HashSet<int> SemiContinuous { get; } = [];

    public List<SpecialOrderedSet> Sets { get; } = [];

    /// <summary>In the order in which they were added, so that each comes after those in its arguments.</summary>
    public List<Function> Functions { get; } = [];

    /// <summary>The rows that modelling helpers have added for their own use. They say nothing that the user could give up.</summary>
    public HashSet<int> HelperRows { get; } = [];

    /// <summary>The same for variables.</summary>
    public HashSet<int> HelperVariables { get; } = [];

    public bool IsEmpty => indicators.Count + SemiContinuous.Count + Sets.Count + Functions.Count == 0;

    public static bool IsBinary(double lower, double upper, bool isInteger) => isInteger && lower >= 0 && upper <= 1;

    public bool IsIndicator(int variableId) => indicatorUses.ContainsKey(variableId);

    /// <summary>The variables that are an indicator, semi-continuous or in a set.</summary>
    public HashSet<int> ListInvolved() =>
        [.. indicatorUses.Keys, .. SemiContinuous, .. Sets.SelectMany(set => set.Terms).Select(member => member.Id)];

    public void AddIndicator(int rowId, Condition condition)
    {
        indicators.Add(rowId, condition);
        indicatorUses[condition.VariableId] = indicatorUses.GetValueOrDefault(condition.VariableId) + 1;
    }

    public void ForgetRows(int[] ids)
    {
        HelperRows.ExceptWith(ids);
        foreach (int id in ids)
        {
            if (indicators.Remove(id, out Condition condition) && --indicatorUses[condition.VariableId] == 0)
                indicatorUses.Remove(condition.VariableId);
        }
    }

    public void ForgetVariables(HashSet<int> ids)
    {
        SemiContinuous.ExceptWith(ids);
        HelperVariables.ExceptWith(ids);
        Functions.RemoveAll(function => ids.Contains(function.ResultId));
    }

    /// <summary>A variable's bounds in the relaxation, where a semi-continuous one may take any value between zero and its own.</summary>
    public (double Lower, double Upper) RelaxColumn(int id, double lower, double upper) =>
        SemiContinuous.Contains(id) ? (Math.Min(lower, 0), Math.Max(upper, 0)) : (lower, upper);

    /// <summary>A constraint's bounds in the relaxation, where one with an indicator has none.</summary>
    public (double Lower, double Upper) RelaxRow(int id, double lower, double upper) =>
        indicators.ContainsKey(id) ? (double.NegativeInfinity, double.PositiveInfinity) : (lower, upper);

    /// <summary>Writes the relaxation's bounds over those of the model.</summary>
    public void Relax(LinearProgram program, ModelLayout layout)
    {
        (double[] lower, double[] upper) = (program.ColumnLower, program.ColumnUpper);
        foreach ((int id, int column) in SemiContinuous.Select(id => (id, layout.Variables.IndexOf(id))))
            (lower[column], upper[column]) = RelaxColumn(id, lower[column], upper[column]);
        foreach (int row in indicators.Keys.Select(layout.Constraints.IndexOf))
            (program.RowLower[row], program.RowUpper[row]) = (double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>Gives the same requirements to a copy of the model, whose ids are the indices in this layout.</summary>
    public void CopyTo(Model copy, ModelLayout layout)
    {
        (ModelLogic target, Numbering variables) = (copy.EditLogic(), layout.Variables);
        foreach ((int rowId, Condition condition) in indicators)
            target.AddIndicator(layout.Constraints.IndexOf(rowId), condition with { VariableId = variables.IndexOf(condition.VariableId) });
        target.SemiContinuous.UnionWith(SemiContinuous.Select(variables.IndexOf));
        target.HelperRows.UnionWith(HelperRows.Select(layout.Constraints.IndexOf));
        target.HelperVariables.UnionWith(HelperVariables.Select(variables.IndexOf));
        Dictionary<SpecialOrderedSet, SpecialOrderedSet> copies = Sets.ToDictionary(set => set, set =>
            new SpecialOrderedSet(copy, set.Name, set.Type, set.Terms.Select(member => member with { Id = variables.IndexOf(member.Id) })));
        target.Sets.AddRange(Sets.Select(set => copies[set]));
        target.Functions.AddRange(Functions.Select(function => function.Renumber(layout, copies)));
    }
}
