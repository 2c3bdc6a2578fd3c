namespace LpEngine.Formats;

/// <summary>Reads the files of HiGHS: its default sections of <c>name value</c> lines, also in their sparse form, and its table.</summary>
internal static class HighsClaim
{
    public static void Read(ClaimLines lines, ClaimDraft draft)
    {
        if (lines.Next() == "Columns")
        {
            ReadTable(lines, draft);
            return;
        }

        string section = "";
        while (lines.Next() is { } line)
        {
            if (ClaimLines.Words(line) is ["#", "Columns" or "Rows", string size] words && int.TryParse(size, out int count))
                ReadList(lines, draft, (section, words[1]), count);
            else if (line.StartsWith('#'))
                section = line;
        }
    }

    /// <summary>A negative count means that only nonzeros are listed, each with its index last.</summary>
    private static void ReadList(ClaimLines lines, ClaimDraft draft, (string Section, string Side) list, int count)
    {
        bool areValues = list is ("# Primal solution values", "Columns"), areDuals = list is ("# Dual solution values", "Rows");
        if (areValues && count <= 0)
            draft.ExpectOnlyNonzeros();
        for (long left = Math.Abs((long)count); left > 0 && (areValues || areDuals); left--)
        {
            (string name, string number) = ClaimLines.SplitLast(count < 0 ? ClaimLines.SplitLast(lines.Require()).Before : lines.Require());
            if (areValues)
                draft.SetValue(draft.Variable(name), number);
            else
                draft.SetDual(draft.Constraint(name), number);
        }
    }

    /// <summary>A status and a dual may be blank, so the value is found as the third number after the index.</summary>
    private static void ReadTable(ClaimLines lines, ClaimDraft draft)
    {
        draft.WarnOfSixDigits();
        lines.Require();
        while (lines.Require() is var line && line != "Rows")
        {
            string[] words = ClaimLines.Words(line);
            if (words[..^1].Where(ClaimDraft.IsNumber).ToArray() is not [_, _, _, string value, ..])
                throw draft.Error($"expected a column's index, bounds, value and name, and found {ClaimDraft.Quote(line)}");
            draft.SetValue(draft.Variable(words[^1]), value);
        }
    }
}
