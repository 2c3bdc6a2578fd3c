namespace LpEngine.Formats;

/// <summary>
/// Reads the files of CBC and Clp. After the status come lines of <c>index name value price</c>, with <c>**</c> before a violated one.
/// They may be only the nonzero columns, or all the rows and then all the columns.
/// </summary>
internal static class CoinClaim
{
    public static bool IsHeading(string line) => line.Contains(" - objective value", StringComparison.Ordinal);

    public static void Read(ClaimLines lines, ClaimDraft draft)
    {
        lines.Next();
        draft.ExpectOnlyNonzeros();
        List<(long Line, int Index, string Name, string Value, string Price)> entries = [];
        while (lines.Next() is { } line)
        {
            if (ClaimLines.Words(line.TrimStart('*')) is not [string place, .. { Length: > 0 } name, string value, string price]
                || !int.TryParse(place, out int index))
                throw draft.Error($"expected an index, a name, a value and a price, and found {ClaimDraft.Quote(line)}");
            entries.Add((draft.Line, index, string.Join(' ', name), value, price));
        }

        // The columns begin where the indices start again.
        int firstColumn = Enumerable.Range(0, entries.Count).FirstOrDefault(at => at > 0 && entries[at].Index <= entries[at - 1].Index);
        foreach ((int at, var entry) in entries.Index())
        {
            draft.Line = entry.Line;
            if (at < firstColumn)
                draft.SetDual(draft.Constraint(entry.Name), entry.Price);
            else
                draft.SetValue(draft.Variable(entry.Name), entry.Value);
        }
    }
}
