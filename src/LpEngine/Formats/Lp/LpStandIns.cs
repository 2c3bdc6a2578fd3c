using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>
/// Other programs' LP readers take no ranged row, no constant in the objective, and no empty list of constraints. So the writer says
/// those things with stand-ins that have reserved names, and the reader turns them back. It does so only where the result is
/// equivalent, so a file that uses such a name for something else keeps its meaning.
/// </summary>
internal static class LpStandIns
{
    /// <summary>Starts the name of every stand-in.</summary>
    public static ReadOnlySpan<byte> Prefix => "~~"u8;

    /// <summary>A variable fixed at 1, whose cost is the constant.</summary>
    public static ReadOnlySpan<byte> Constant => "~~constant"u8;

    /// <summary>With a row's number, a variable that equals the row's activity and has its bounds.</summary>
    public static ReadOnlySpan<byte> Range => "~~range"u8;

    /// <summary>A row without entries that always holds.</summary>
    public static ReadOnlySpan<byte> NoRows => "~~none"u8;

    public static Model Fold(Model model)
    {
        bool hasNoRows = model.Constraints is [var only] && model.Rows.Names[0].SequenceEqual(NoRows)
            && model.NonzeroCount == 0 && only.LowerBound <= 0 && only.UpperBound >= 0;
        HashSet<int>? involved = model.Logic?.ListInvolved();
        var folded = new List<Variable>();
        var rangedRows = new HashSet<Constraint>();
        for (int id = 0; id < model.Columns.IdCount; id++)
        {
            ReadOnlySpan<byte> name = model.Columns.Names[id];
            if (!name.StartsWith(Prefix) || involved?.Contains(id) == true)
                continue;
            Variable variable = model.VariableOf(id);
            if (name.StartsWith(Range) ? TryFoldRange(variable, rangedRows) : name.SequenceEqual(Constant) && TryFoldConstant(variable))
                folded.Add(variable);
        }
        if (folded.Count == 0 && !hasNoRows)
            return model;
        model.RemoveVariables(folded);
        model.RemoveConstraints(hasNoRows ? model.Constraints : []);
        return model.Clone();
    }

    private static bool TryFoldRange(Variable slack, HashSet<Constraint> rangedRows)
    {
        if (slack is not { Cost: 0, IsInteger: false } || slack.GetColumn() is not [({ LowerBound: 0, UpperBound: 0 } row, -1)]
            || (row.Indicator is not null && slack.LowerBound > slack.UpperBound) || !rangedRows.Add(row))
            return false;
        row.SetBounds(slack.LowerBound, slack.UpperBound);
        slack.Model.Decimals.Copy(Place.ColumnLower(slack.Id), Place.RowLower(row.Id));
        slack.Model.Decimals.Copy(Place.ColumnUpper(slack.Id), Place.RowUpper(row.Id));
        return true;
    }

    private static bool TryFoldConstant(Variable one)
    {
        if (one is not { LowerBound: 1, UpperBound: 1, Model.ObjectiveConstant: 0 } || one.GetColumn().Count > 0)
            return false;
        one.Model.ObjectiveConstant = one.Cost;
        one.Model.Decimals.Copy(Place.Cost(one.Id), Place.ObjectiveConstant);
        return true;
    }
}
