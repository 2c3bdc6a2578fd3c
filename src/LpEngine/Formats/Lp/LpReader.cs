using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>Reads a CPLEX LP file, section by section. Variables are numbered in the order in which they first appear.</summary>
internal sealed class LpReader
{
    private readonly ReadContext context;
    private readonly LpLexer lexer;
    private readonly ModelDraft draft;
    private readonly LpExpressionParser sum;
    private readonly LpRowParser rows;
    private readonly ColumnBounds bounds;
    private readonly LpLogicParser logic;
    private readonly List<(int Column, long Line)> binaries = [];

    public LpReader(TextSource source, ReadContext context)
    {
        (this.context, lexer, draft) = (context, new LpLexer(source, context), new ModelDraft(context));
        sum = new LpExpressionParser(lexer, context, draft);
        bounds = new ColumnBounds(draft, context);
        logic = new LpLogicParser(lexer, context, draft, sum, bounds);
        rows = new LpRowParser(lexer, context, draft, sum, logic);
    }

    public Model Read()
    {
        ReadObjective();
        while (ReadSection())
        {
        }
        if (lexer.Current.Kind != LpTokenKind.EndOfFile)
            context.Warnings.Add(WarningKind.TextAfterEnd, lexer.Current.Line, "the text after End is ignored");
        while (lexer.Current.Kind != LpTokenKind.EndOfFile)
            lexer.Advance();

        logic.RefuseAmbiguousSets();
        ApplyDefaults();
        draft.Name = lexer.Dialect.ProblemName ?? "";
        return LpStandIns.Fold(draft.ToModel(rows.Close()));
    }

    private void ReadObjective()
    {
        LpSection? section = LpKeywords.Match(lexer.Current, lexer.Next)?.Section;
        if (section == LpSection.Constraints)
            return;
        if (section is not (LpSection.Minimize or LpSection.Maximize))
            throw lexer.Unexpected("Minimize or Maximize, with which an LP file starts");
        long line = lexer.Current.Line;
        draft.Sense = section == LpSection.Maximize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize;
        lexer.Advance();
        SkipColon();
        if (lexer.Current.Is("multi") && (lexer.AfterNext.Is("objectives") || lexer.AfterNext.Is("objective")))
            throw context.Error(line, "the model has several objectives, which are not supported");

        sum.Section = section.Value;
        if (sum.AtLabel && sum.Keyword is null)
        {
            draft.ObjectiveName = TextEncoding.Decode(lexer.Current.Text);
            lexer.Advance();
            lexer.Advance();
        }
        sum.Begin();
        sum.ReadSum();
        if (sum.Keyword is null)
            throw lexer.Unexpected(sum.IsEmpty ? "the objective" : "+, - or Subject To");
        KeepObjective(line);
    }

    private void KeepObjective(long line)
    {
        foreach ((int column, double cost) in sum.Terms)
        {
            draft.Costs[column] = cost;
            if (context.Options.KeepExactDecimals)
                draft.Decimals.Set(Place.Cost(column), cost, sum.ExactOf(column));
        }
        if (!(Math.Abs(sum.Constant.Value) < Axis.InfiniteBound))
            draft.CheckHugeCoefficient(sum.Constant.Value, "the objective's constant", line);
        draft.Constant = sum.Constant.Value;
        draft.Decimals.Set(Place.ObjectiveConstant, draft.Constant, sum.Constant.Exact);
    }

    private bool AtEndOfSection => lexer.Current.Kind == LpTokenKind.EndOfFile || sum.Keyword is not null;

    private bool ReadSection()
    {
        long line = lexer.Current.Line;
        LpKeyword keyword = sum.Keyword ?? throw (lexer.Current.Kind == LpTokenKind.EndOfFile
            ? context.Error(line, "the file ends without End, and may be cut short")
            : lexer.Unexpected("a section such as Subject To"));
        if (sum.InListOfNames && keyword.Section != LpSection.End && keyword.Second is null && sum.AtKnownName)
            context.Warnings.Add(
                WarningKind.NameLikeKeyword, line, $"{lexer.Current} is taken as a section, though a variable is so called");
        lexer.Advance(keyword.Second is null ? 1 : lexer.Next.Kind == LpTokenKind.Minus ? 3 : 2);
        SkipColon();

        // Gurobi may say how lazy the constraints are.
        if (keyword.Section == LpSection.OptionalConstraints && lexer.Current is { Kind: LpTokenKind.Number, StartsLine: false }
            && lexer.Next.StartsLine)
            lexer.Advance();
        sum.Section = keyword.Section;

        if (keyword.Section is LpSection.Minimize or LpSection.Maximize)
            throw context.Error(line, "the objective must come first, and there can only be one");
        if (keyword.Section == LpSection.Unsupported && !AtEndOfSection)
            throw context.Error(line, $"{keyword.Holds} are {ReadContext.OnlyLinear}");
        if (keyword.Section == LpSection.OptionalConstraints && !AtEndOfSection)
            context.Warnings.Add(WarningKind.OptionalRows, line, $"{keyword.First} {keyword.Second} are read as ordinary constraints");
        while (keyword.Section != LpSection.End && !AtEndOfSection)
        {
            if (keyword.Section is LpSection.Constraints or LpSection.OptionalConstraints)
                rows.ReadConstraint();
            else if (keyword.Section == LpSection.Bounds)
                ReadBound();
            else if (keyword.Section == LpSection.Sets)
                logic.ReadSet();
            else
                ReadListed(keyword.Section);
        }
        return keyword.Section != LpSection.End;
    }

    private void SkipColon()
    {
        if (lexer.Current.Kind == LpTokenKind.Colon)
            lexer.Advance();
    }

    /// <summary>Reads <c>x free</c>, <c>x op number</c>, <c>number op x</c> or <c>number op x op number</c>.</summary>
    private void ReadBound()
    {
        long line = lexer.Current.Line;
        (LpNumber Number, LpTokenKind Comparison)? left = null;
        if (lexer.Current.Kind != LpTokenKind.Name || lexer.Current.IsInfinity)
            left = (sum.ReadSignedNumber(), ReadComparison());
        int column = ReadDeclaredVariable();
        if (left is var (number, comparison))
        {
            SetBound(column, LpRowParser.Mirror(comparison), number, line);
            if (lexer.Current.IsComparison && (lexer.Current.Kind != comparison || comparison == LpTokenKind.Equal))
                throw context.Error(line, "the two comparisons of a bound must both be <= or both be >=");
        }

        if (left is null && lexer.Current.Is("free"))
        {
            lexer.Advance();
            SetBound(column, LpTokenKind.AtLeast, new LpNumber(double.NegativeInfinity), line);
            SetBound(column, LpTokenKind.AtMost, new LpNumber(double.PositiveInfinity), line);
        }
        else if (left is null || lexer.Current.IsComparison)
        {
            SetBound(column, ReadComparison(), sum.ReadSignedNumber(), line);
        }
    }

    private LpTokenKind ReadComparison()
    {
        LpTokenKind comparison = lexer.Current.IsComparison ? lexer.Current.Kind : throw lexer.Unexpected("<=, >=, = or free in a bound");
        lexer.Advance();
        return comparison;
    }

    private void SetBound(int column, LpTokenKind comparison, LpNumber number, long line)
    {
        if (comparison != LpTokenKind.AtMost)
            bounds.SetLower(column, number.Value, number.Exact, line);
        if (comparison != LpTokenKind.AtLeast)
            bounds.SetUpper(column, number.Value, number.Exact, line);
    }

    /// <summary>Reads a variable in a list of those of some type.</summary>
    private void ReadListed(LpSection list)
    {
        long line = lexer.Current.Line;
        int column = ReadDeclaredVariable();
        draft.Integrality[column] |= list != LpSection.SemiContinuous;
        if (list == LpSection.Binaries)
            binaries.Add((column, line));
        else if (list != LpSection.Generals)
            logic.ReadSemiContinuous(column, line);
    }

    private int ReadDeclaredVariable()
    {
        (long line, int known) = (lexer.Current.Line, draft.ColumnCount);
        int column = sum.ReadVariable();
        if (column == known)
            sum.WarnOfUnused(column, line);
        bounds.CoverNewColumns();
        return column;
    }

    private void ApplyDefaults()
    {
        bounds.CoverNewColumns();
        logic.ApplyThresholds();
        foreach ((int column, long line) in bounds.NegativeUppersAlone())
        {
            string outcome = draft.IsSemiContinuous(column) ? "it can only be zero" : "the model is infeasible";
            context.Warnings.Add(
                WarningKind.NegativeUpperBound,
                line,
                $"{draft.ColumnName(column)} has a negative upper bound, but its lower bound stays 0, so {outcome}");
        }
        foreach ((int column, long line) in binaries)
        {
            ref double lower = ref draft.ColumnLower[column], upper = ref draft.ColumnUpper[column];
            if (lower > 0 || upper < 1)
                context.Warnings.Add(WarningKind.BoundsOnBinary, line, $"the binary {draft.ColumnName(column)} keeps its tighter bounds");
            (lower, upper) = (Math.Max(lower, 0), Math.Min(upper, 1));
        }
    }
}
