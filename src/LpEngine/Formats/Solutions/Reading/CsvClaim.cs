using System.Text;

namespace LpEngine.Formats;

/// <summary>Reads our CSV, any other with the columns <c>name</c> and <c>value</c>, and pairs of them without a heading.</summary>
internal static class CsvClaim
{
    public static bool IsHeading(string line, ClaimDraft draft) =>
        Cells(line) is { } cells && (ColumnOf("name", cells) >= 0 && ColumnOf("value", cells) >= 0 || IsPair(cells, draft));

    public static void Read(ClaimLines lines, ClaimDraft draft)
    {
        List<string> heading = IsPair(Cells(lines.Peek()!)!, draft) ? ["name", "value"] : Cells(lines.Next()!)!;
        while (NextRecord(lines) is { } cells)
        {
            if (cells.Count != heading.Count)
                throw draft.Error($"the line has {cells.Count} cells, and the table has {heading.Count} columns");
            string name = NameIn(Cell("name")!);
            switch (Cell("kind") ?? "variable")
            {
                case "variable":
                    int variable = draft.Variable(name);
                    draft.SetValue(variable, Cell("value"));
                    draft.SetRay(variable, Cell("proof"));
                    break;
                case "constraint":
                    int constraint = draft.Constraint(name);
                    draft.SetDual(constraint, Cell("dual"));
                    draft.SetFarkas(constraint, Cell("proof"));
                    break;
                case "objective":
                    draft.NoteStatus(Cell("status"));
                    break;
                case string other:
                    throw draft.Error($"the kind must be variable, constraint or objective, not {ClaimDraft.Quote(other)}");
            }

            string? Cell(string title) => ColumnOf(title, heading) is >= 0 and int column ? cells[column] : null;
        }
    }

    private static bool IsPair(List<string> cells, ClaimDraft draft) =>
        cells is [string name, string value] && ClaimDraft.IsNumber(value) && draft.Variables.Has(NameIn(name));

    /// <summary>Takes off the apostrophe that <see cref="SolutionCsv.Text"/> puts on.</summary>
    private static string NameIn(string cell) => cell.StartsWith('\'') ? cell[1..] : cell;

    private static int ColumnOf(string title, List<string> heading) =>
        heading.FindIndex(cell => cell.Equals(title, StringComparison.OrdinalIgnoreCase));

    /// <summary>A record goes on to the next line while a quote is open.</summary>
    private static List<string>? NextRecord(ClaimLines lines)
    {
        if (lines.Next() is not { } first)
            return null;
        var record = new StringBuilder(first);
        for (bool isOpen = HasOddQuotes(first); isOpen;)
        {
            string more = lines.Require();
            record.Append('\n').Append(more);
            isOpen = !HasOddQuotes(more);
        }
        return Cells(record.ToString());

        static bool HasOddQuotes(string line) => line.AsSpan().Count('"') % 2 == 1;
    }

    /// <summary>Returns null if a quote is left open.</summary>
    private static List<string>? Cells(string record)
    {
        List<string> cells = [];
        bool isQuoted = false;
        for (int start = 0, end = 0; end <= record.Length; end++)
        {
            isQuoted ^= end < record.Length && record[end] == '"';
            if (end < record.Length && (isQuoted || record[end] != ','))
                continue;
            string cell = record[start..end].Trim();
            cells.Add(cell is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : cell);
            start = end + 1;
        }
        return isQuoted ? null : cells;
    }
}
