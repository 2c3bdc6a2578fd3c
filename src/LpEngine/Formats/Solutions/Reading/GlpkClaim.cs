namespace LpEngine.Formats;

/// <summary>Reads the files of GLPK: the numbered lines of <c>glpsol -w</c>, and the report of <c>glpsol -o</c>.</summary>
internal static class GlpkClaim
{
    public static bool IsHeading(string line) =>
        ClaimLines.Words(line) is ["Problem:", ..] or ["c", "Problem:", ..] or ["s", "bas" or "ipt" or "mip", _, _, _, _, ..];

    public static void Read(ClaimLines lines, ClaimDraft draft)
    {
        if (lines.Peek()!.StartsWith('P'))
            ReadReport(lines, draft);
        else
            ReadNumbered(lines, draft);
    }

    /// <summary>A line has an index from one, a status if there is a basis, a value, and a price unless the model is integer.</summary>
    private static void ReadNumbered(ClaimLines lines, ClaimDraft draft)
    {
        (int valueAt, bool hasSameRows) = (2, false);
        while (lines.Require() is var line && line != "e o f")
        {
            string[] words = ClaimLines.Words(line);
            if (words is ["s", string kind, string rows, string columns, ..])
            {
                if (!int.TryParse(columns, out int columnCount) || columnCount != draft.Variables.Count)
                    throw draft.Error($"the solution has {ClaimDraft.Quote(columns)} variables, and the model has {draft.Variables.Count}");
                (valueAt, hasSameRows) = (kind == "bas" ? 3 : 2, int.TryParse(rows, out int count) && count == draft.Constraints.Count);
            }
            else if (words is ["i" or "j", string place, ..] && words.Length > valueAt && int.TryParse(place, out int number) && number > 0)
            {
                if (words[0] == "j")
                    draft.SetValue(draft.Variable(number - 1), words[valueAt]);
                else if (hasSameRows && number <= draft.Constraints.Count)
                    draft.SetDual(number - 1, words.ElementAtOrDefault(valueAt + 1));
            }
            else if (words[0] != "c")
            {
                throw draft.Error($"this is not a line of a GLPK solution: {ClaimDraft.Quote(line)}");
            }
        }
    }

    /// <summary>The value is the first number after the name, and is on the next line if the name is long.</summary>
    private static void ReadReport(ClaimLines lines, ClaimDraft draft)
    {
        draft.WarnOfSixDigits();
        while (ClaimLines.Words(lines.Require()) is not ["No.", "Column", "name", ..])
            continue;
        lines.Require();
        while (ClaimLines.Words(lines.Require()) is [string place, string name, .. var rest] && int.TryParse(place, out _))
        {
            string? value = Array.Find(rest.Length > 0 ? rest : ClaimLines.Words(lines.Require()), ClaimDraft.IsNumber);
            draft.SetValue(draft.Variable(name), value ?? throw draft.Error($"{ClaimDraft.Quote(name)} has no value"));
        }
    }
}
