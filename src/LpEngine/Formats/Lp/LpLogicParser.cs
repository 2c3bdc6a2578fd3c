namespace LpEngine.Formats;

/// <summary>Parses special ordered sets, and the entries of the sections for semi-continuous variables.</summary>
internal sealed class LpLogicParser(LpLexer lexer, ReadContext context, ModelDraft draft, LpExpressionParser sum, ColumnBounds bounds)
{
    private readonly List<(int Column, LpNumber Threshold, long Line)> thresholds = [];
    private readonly List<(int Type, long Line)> setsFromSums = [];

    public bool AtSetType => lexer.Current.Kind == LpTokenKind.Name && lexer.Next.Kind == LpTokenKind.DoubleColon;

    /// <summary>A label that is followed by a word starts a set, and one that is followed by a number is a member.</summary>
    private bool AtSetName => sum.AtLabel && lexer.AfterNext is { Kind: LpTokenKind.Name, IsInfinity: false };

    private bool IsAmongConstraints => sum.Section != LpSection.Sets;

    /// <summary>Among the constraints, a new line goes on with a set only if it starts with a known variable and a colon.</summary>
    private bool AtEndOfSet => lexer.Current.Kind == LpTokenKind.EndOfFile || sum.Keyword is not null || AtSetType || AtSetName
        || (IsAmongConstraints && lexer.Current.StartsLine && !(sum.AtLabel && sum.AtKnownName));

    /// <summary>Reads <c>[name:] S1:: x:1 y:2</c>.</summary>
    public void ReadSet()
    {
        (long line, byte[] name) = (lexer.Current.Line, sum.AtLabel ? lexer.Current.Text.ToArray() : []);
        if (sum.AtLabel)
            lexer.Advance(2);
        ReadSet(name, line);
    }

    /// <summary>Reads a set from its type onwards.</summary>
    public void ReadSet(ReadOnlySpan<byte> name, long line)
    {
        if (!AtSetType || LogicDraft.SetTypeOf(lexer.Current.Text) is not int type)
            throw lexer.Unexpected("S1:: or S2::, the type of a special ordered set");
        lexer.Advance(2);

        SetDraft set = draft.Logic.AddSet(name, type, line);
        while (!AtEndOfSet)
            ReadMember(set);
    }

    /// <summary>Reads Xpress's <c>= S1</c> after a sum, whose coefficients are then the weights of a set.</summary>
    public bool TryReadSumAsSet(ReadOnlySpan<byte> name, long line)
    {
        if (lexer.Current.Kind != LpTokenKind.Equal || lexer.Next.Text is not [(byte)'S', _] || !lexer.AfterNext.StartsLine
            || sum.Terms.IsEmpty || sum.Constant.Value != 0 || LogicDraft.SetTypeOf(lexer.Next.Text) is not int type)
            return false;
        setsFromSums.Add((type, line));
        SetDraft set = draft.Logic.AddSet(name, type, line);
        foreach ((int column, double weight) in sum.Terms)
            set.Add(column, weight, line);
        lexer.Advance(2);
        return true;
    }

    /// <summary>In a model with a variable S1, <c>= S1</c> may as well be an equation with a term on the wrong side.</summary>
    public void RefuseAmbiguousSets()
    {
        foreach ((int type, long line) in setsFromSums)
        {
            if (draft.Columns.Find(type == 1 ? "S1"u8 : "S2"u8) >= 0)
                throw context.Error(line, $"S{type} is both a variable and a set's type; move it to the left, or put the set under SOS");
        }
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
        if (column == known && !IsAmongConstraints)
            sum.WarnOfUnused(column, name.Line);
        return column;
    }
}
