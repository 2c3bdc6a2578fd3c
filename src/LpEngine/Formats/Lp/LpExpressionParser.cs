using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>A number, with the decimal behind it if that is being kept and the double does not tell it.</summary>
internal readonly record struct LpNumber(double Value, DecimalNumber? Exact = null)
{
    public static LpNumber operator -(LpNumber number) => new(0 - number.Value, -number.Exact);

    /// <summary>The sum is formed in decimal and rounded once, so that 0.1 x + 0.2 x - 0.3 x leaves nothing.</summary>
    public static LpNumber operator +(LpNumber left, LpNumber right)
    {
        if (left.Value == 0 || right.Value == 0)
            return left.Value == 0 ? right : left;
        double sum = left.Value + right.Value;
        if (!double.IsFinite(sum) || (left.IsSmallInteger && right.IsSmallInteger))
            return new LpNumber(sum);
        DecimalNumber exact = (left.Exact ?? DecimalNumber.Shortest(left.Value)) + (right.Exact ?? DecimalNumber.Shortest(right.Value));
        return new LpNumber(exact.ToDouble(), exact);
    }

    private bool IsSmallInteger => Exact is null && double.IsInteger(Value) && Math.Abs(Value) < 1e14;
}

/// <summary>Parses the parts from which the statements of an LP file are made: labels, numbers, variables and sums of terms.</summary>
internal sealed class LpExpressionParser(LpLexer lexer, ReadContext context, ModelDraft draft)
{
    private readonly Growable<int> positionOfColumn = new();
    private readonly Growable<Term> terms = new();
    private Dictionary<int, DecimalNumber> exactOfColumn = [];

    /// <summary>The terms of the sum that was read, one for each variable.</summary>
    public ReadOnlySpan<Term> Terms => terms.Span;

    public LpNumber Constant { get; private set; }

    /// <summary>Whether the sum has no part at all.</summary>
    public bool IsEmpty { get; private set; }

    /// <summary>The section being read, which bears on what is a keyword.</summary>
    public LpSection? Section { get; set; }

    public bool InListOfNames => Section is LpSection.Generals or LpSection.Binaries or LpSection.SemiContinuous or LpSection.SemiInteger;

    public bool AtKnownName => draft.Columns.Find(lexer.Current.Text) >= 0;

    public bool AtLabel => lexer.Current.Kind is LpTokenKind.Name or LpTokenKind.Number && lexer.Next.Kind == LpTokenKind.Colon;

    /// <summary>
    /// The keyword at the current token. The format reserves no words, so one that is used as a label or a variable is no keyword,
    /// and neither is the name of a known variable, unless it stands in column 1 where that section could start.
    /// </summary>
    public LpKeyword? Keyword
    {
        get
        {
            (LpToken word, LpToken next) = (lexer.Current, lexer.Next);
            if (LpKeywords.Match(word, next) is not { } keyword)
                return null;
            if ((LpKeywords.MatchHyphenated(word, next, lexer.AfterNext) ?? keyword) is { Second: not null } twoWords)
                return twoWords;
            bool endsObjective = Section is LpSection.Minimize or LpSection.Maximize && keyword.Section == LpSection.Constraints;
            bool isUsed = !next.StartsLine && (next.Kind == LpTokenKind.Colon
                ? !(endsObjective && lexer.AfterNext.StartsLine)
                : next.IsComparison || next.Is("free") || (next.IsSign && !endsObjective));
            return isUsed || (!(word.IsUnindented && CanStartHere(keyword.Section)) && AtKnownName) ? null : keyword;
        }
    }

    public DecimalNumber? ExactOf(int column) => exactOfColumn.TryGetValue(column, out DecimalNumber exact) ? exact : null;

    /// <summary>Forgets the last sum.</summary>
    public void Begin()
    {
        terms.Clear();
        if (exactOfColumn.Count > 0)
            exactOfColumn = [];
        (Constant, IsEmpty) = (default, true);
    }

    /// <summary>Reads terms for as long as signs join them.</summary>
    public void ReadSum()
    {
        while (lexer.Current.IsSign || (IsEmpty && (lexer.Current.Kind == LpTokenKind.Number || AtVariable)))
        {
            bool isNegative = ReadSigns();
            if (lexer.Current.Kind == LpTokenKind.Number || lexer.Current.IsInfinity)
                ContinueTerm(ReadNumber(isNegative));
            else
                AddTerm(new LpNumber(isNegative ? -1 : 1));
        }
    }

    /// <summary>Goes on from a number that has been read: it is a coefficient if a variable follows, and otherwise a constant.</summary>
    public void ContinueTerm(LpNumber number)
    {
        bool isProduct = lexer.Current.Kind == LpTokenKind.Times;
        if (isProduct)
            lexer.Advance();
        if (isProduct || (lexer.Current.StartsLine ? AtVariable : lexer.Current.Kind == LpTokenKind.Name && !AtLabel && !AtTwoWordKeyword))
            AddTerm(number);
        else
            (Constant, IsEmpty) = (Constant + number, false);
    }

    /// <summary>Reads a number with any signs before it. It may be infinite.</summary>
    public LpNumber ReadSignedNumber() => ReadNumber(ReadSigns());

    /// <summary>Reads any run of signs, and says whether they make a minus.</summary>
    public bool ReadSigns()
    {
        bool isNegative = false;
        for (; lexer.Current.IsSign; lexer.Advance())
            isNegative ^= lexer.Current.Kind == LpTokenKind.Minus;
        return isNegative;
    }

    /// <summary>Reads a variable's name, and makes a column for it if it is new.</summary>
    public int ReadVariable()
    {
        LpToken name = lexer.Current;
        if (name.Is("nan"))
            throw context.Error(name.Line, NumberParser.Explain(name.Text));
        if (name.Kind != LpTokenKind.Name || name.IsInfinity || AtLabel || AtTwoWordKeyword)
            throw lexer.Unexpected("a variable");
        int column = ColumnOf(name);
        lexer.Advance();
        return column;
    }

    /// <summary>A variable that first appears among the bounds, or in a list, is often a misspelling.</summary>
    public void WarnOfUnused(int column, long line) =>
        context.Warnings.Add(WarningKind.UnusedVariable, line, $"{draft.ColumnName(column)} is in no constraint, nor in the objective");

    /// <summary>The column of a name, which is made if it is new.</summary>
    public int ColumnOf(LpToken name)
    {
        draft.CheckRoom(draft.Columns.Names, name.Text.Length, name.Line);
        int column = draft.Columns.GetOrAdd(name.Text);
        if (column == draft.Costs.Count)
            AddColumn(name);
        return column;
    }

    /// <summary>PuLP lists its integers in column 1, whatever they are called.</summary>
    private bool CanStartHere(LpSection next) => !InListOfNames || next switch
    {
        LpSection.End => lexer.Next.Kind == LpTokenKind.EndOfFile,
        LpSection.Minimize or LpSection.Maximize or LpSection.Constraints => false,
        _ => next != Section,
    };

    private bool AtVariable => lexer.Current.Kind == LpTokenKind.Name && !AtLabel && Keyword is null;

    private bool AtTwoWordKeyword => lexer.Next.Kind == LpTokenKind.Name && LpKeywords.Match(lexer.Current, lexer.Next)?.Second is not null;

    private LpNumber ReadNumber(bool isNegative)
    {
        LpToken token = lexer.Current;
        if (token.Is("nan"))
            throw context.Error(token.Line, NumberParser.Explain(token.Text));
        if (token.Kind != LpTokenKind.Number && !token.IsInfinity)
            throw lexer.Unexpected("a number");
        double value = token.Kind == LpTokenKind.Number ? token.Value : double.PositiveInfinity;
        var number = new LpNumber(value, context.Options.KeepExactDecimals ? NumberParser.ExactIfLong(token.Text, value) : null);
        lexer.Advance();
        return isNegative ? -number : number;
    }

    private void AddColumn(LpToken name)
    {
        draft.Costs.Add(0);
        draft.Integrality.Add(false);
        positionOfColumn.Add(0);
        if (name.LooksLikeArithmetic)
            context.Warnings.Add(WarningKind.NameLikeArithmetic, name.Line, $"{name} is read as one name, as this file's writer means it");
        else if (name.Text.LastIndexOf((byte)'/') is > 0 and int slash && NumberParser.TryParse(name.Text[(slash + 1)..], out _))
            context.Warnings.Add(WarningKind.NameLikeArithmetic, name.Line, $"{name} is read as one name, since an LP file cannot divide");
    }

    /// <summary>Reads the variable that a coefficient goes with.</summary>
    public void AddTerm(LpNumber coefficient)
    {
        long line = lexer.Current.Line;
        int column = ReadVariable();
        if (lexer.Current.Kind == LpTokenKind.Times)
        {
            throw context.Error(line, lexer.Next.Kind == LpTokenKind.Number
                ? "a coefficient must come before its variable"
                : $"quadratic terms are {ReadContext.OnlyLinear}");
        }

        ref int position = ref positionOfColumn[column];
        if (position < terms.Count && terms[position].Id == column)
        {
            coefficient += new LpNumber(terms[position].Coefficient, ExactOf(column));
            exactOfColumn.Remove(column);
        }
        else
        {
            position = terms.Count;
            terms.Add(default);
        }
        if (Math.Abs(coefficient.Value) >= Axis.InfiniteBound)
            draft.CheckHugeCoefficient(coefficient.Value, $"the coefficient of {draft.ColumnName(column)}", line);
        (terms[position], IsEmpty) = (new Term(column, coefficient.Value), false);
        if (coefficient.Exact is { } exact)
            exactOfColumn[column] = exact;
    }
}
