namespace LpEngine.Modeling;

/// <summary>
/// Where a number stands in a model, by the ids of its row and column. Negative ids stand for the objective and the bounds.
/// </summary>
internal readonly record struct Place(int RowId, int ColumnId)
{
    private const int Objective = -1;
    private const int Lower = -2;
    private const int Upper = -3;

    public static Place ObjectiveConstant => new(Objective, Objective);

    public static Place Cost(int columnId) => new(Objective, columnId);

    public static Place ColumnLower(int columnId) => new(Lower, columnId);

    public static Place ColumnUpper(int columnId) => new(Upper, columnId);

    public static Place RowLower(int rowId) => new(rowId, Lower);

    public static Place RowUpper(int rowId) => new(rowId, Upper);
}

/// <summary>
/// The decimal that each number of a model stands for. That is the shortest one that gives its double, except where a file wrote
/// more digits or a reader did arithmetic; only those exceptions are stored. One lapses when an edit changes its double.
/// </summary>
internal sealed class ExactDecimals
{
    private readonly Dictionary<Place, (double Rounded, DecimalNumber Exact)> exceptions = [];

    /// <summary>The decimal behind the finite value that the model now holds at a place. Costs are in the user's sense.</summary>
    public DecimalNumber At(Place place, double value) =>
        exceptions.TryGetValue(place, out var kept) && kept.Rounded == value ? kept.Exact : DecimalNumber.Shortest(value);

    /// <summary>Records the decimal behind a value, or with null that it is the shortest one.</summary>
    public void Set(Place place, double value, DecimalNumber? exact)
    {
        if (exact is { } written && double.IsFinite(value))
            exceptions[place] = (value, written);
        else if (exceptions.Count > 0)
            exceptions.Remove(place);
    }

    /// <summary>For a number that moves to another place.</summary>
    public void Copy(Place from, Place to)
    {
        if (exceptions.TryGetValue(from, out var kept))
            exceptions[to] = kept;
    }

    /// <summary>The same decimals for a copy of the model, whose ids are the indices in this layout.</summary>
    public ExactDecimals Renumber(ModelLayout layout)
    {
        var copy = new ExactDecimals();
        foreach (((int rowId, int columnId), var kept) in exceptions)
        {
            int row = rowId < 0 ? rowId : layout.Constraints.IndexOf(rowId);
            int column = columnId < 0 ? columnId : layout.Variables.IndexOf(columnId);
            if ((rowId < 0 || row >= 0) && (columnId < 0 || column >= 0))
                copy.exceptions[new Place(row, column)] = kept;
        }
        return copy;
    }
}
