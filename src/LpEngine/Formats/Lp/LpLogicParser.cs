namespace LpEngine.Formats;

/// <summary>Parses the entries of the sections for special ordered sets and for semi-continuous variables.</summary>
internal sealed class LpLogicParser(LpLexer lexer, ReadContext context, ModelDraft draft, LpExpressionParser sum, ColumnBounds bounds)
{
    private readonly List<(int Column, LpNumber Threshold, long Line)> thresholds = [];

    private bool AtSetType => lexer.Current.Kind == LpTokenKind.Name && lexer.Next.Kind == LpTokenKind.DoubleColon;

    /// <summary>A label that is followed by a word starts a set, and one that is followed by a number is a member.</summary>
    private bool AtSetName => sum.AtLabel && lexer.AfterNext is { Kind: LpTokenKind.Name, IsInfinity: false };

    /// <summary>Reads <c>[name:] S1:: x:1 y:2</c>.</summary>
    public void ReadSet()
    {
        (long line, byte[] name) = (lexer.Current.Line, sum.AtLabel ? lexer.Current.Text.ToArray() : []);
        if (sum.AtLabel)
            lexer.Advance(2);
        if (!AtSetType || LogicDraft.SetTypeOf(lexer.Current.Text) is not int type)
            throw lexer.Unexpected("S1:: or S2::, the type of a special ordered set");
        lexer.Advance(2);

        SetDraft set = draft.Logic.AddSet(name, type, line);
        while (lexer.Current.Kind != LpTokenKind.EndOfFile && sum.Keyword is null && !AtSetType && !AtSetName)
            ReadMember(set);
    }

    /// <summary>Reads what may follow a semi-continuous variable in Xpress's files: <c>>= threshold</c>.</summary>
    public void ReadSemiContinuous(int column, long line)
    {
        draft.Logic.SemiContinuous.Add(column);
        if (lexer.Current.Kind != LpTokenKind.AtLeast)
            return;
        lexer.Advance();
        thresholds.Add((column, sum.ReadSignedNumber(), line));
    }

    /// <summary>A threshold is the lower bound of a variable that has no other.</summary>
    public void ApplyThresholds()
    {
        foreach ((int column, LpNumber threshold, long line) in thresholds)
        {
            if (threshold.Value < 0 || (draft.ColumnLower[column] != 0 && draft.ColumnLower[column] != threshold.Value))
                throw context.Error(line, $"{draft.ColumnName(column)} has a threshold that is negative, or beside a lower bound");
            bounds.ReplaceLower(column, threshold.Value, threshold.Exact, line);
        }
    }

    private void ReadMember(SetDraft set)
    {
        // Where a name may hold any character, x:1 has come as one word.
        LpToken word = lexer.Current;
        if (!sum.AtLabel && word.Kind == LpTokenKind.Name && LogicDraft.SplitMember(word.Text) is (int length, double glued))
        {
            word.SetText(word.Text[..length].ToArray());
            word.LooksLikeArithmetic = false;
            set.Add(ColumnOf(word), glued, word.Line);
            lexer.Advance();
            return;
        }
        if (!sum.AtLabel || word.Kind != LpTokenKind.Name)
            throw lexer.Unexpected("a member of the set with its weight, such as x:1");
        (int column, long line) = (ColumnOf(word), word.Line);
        lexer.Advance(2);
        set.Add(column, sum.ReadSignedNumber().Value, line);
    }

    private int ColumnOf(LpToken name)
    {
        int known = draft.ColumnCount, column = sum.ColumnOf(name);
        if (column == known)
            sum.WarnOfUnused(column, name.Line);
        return column;
    }
}
