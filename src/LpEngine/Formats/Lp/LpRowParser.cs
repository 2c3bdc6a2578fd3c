using System.Text;
using LpEngine.Modeling;
using LpEngine.Sparse;

namespace LpEngine.Formats;

/// <summary>
/// Parses constraints: <c>[name:] sum op number</c>, <c>number op sum</c> or <c>number op sum op number</c>, and gathers the matrix by
/// rows. An indicator, <c>variable = value -></c>, may follow the name. A special ordered set may stand in place of a constraint.
/// </summary>
internal sealed class LpRowParser(LpLexer lexer, ReadContext context, ModelDraft draft, LpExpressionParser sum, LpLogicParser logic)
{
    private readonly Growable<byte> label = new();
    private readonly Growable<int> starts = new();
    private readonly Growable<int> columns = new();
    private readonly Growable<double> values = new();
    private bool hasUnnamed;

    public void ReadConstraint()
    {
        long line = lexer.Current.Line;
        ReadLabel();
        if (logic.AtSetType)
        {
            logic.ReadSet(label.Span, line);
            return;
        }
        sum.Begin();
        sum.ReadSum();
        if (logic.TryReadSumAsSet(label.Span, line))
            return;

        AddName(line);
        (LpNumber lower, LpNumber upper) = ReadBounds();
        if (lexer.Current.Kind == LpTokenKind.Arrow)
        {
            if (sum.Terms is not [{ Coefficient: 1 } binary] || sum.Constant.Value != 0 || lower.Value != upper.Value)
                throw context.Error(line, "an indicator must have the form 'variable = 0 ->' or 'variable = 1 ->'");
            draft.Logic.AddIndicator(starts.Count, binary.Id, lower.Value, line);
            lexer.Advance();
            sum.Begin();
            sum.ReadSum();
            (lower, upper) = ReadBounds();
            if (lexer.Current.Kind == LpTokenKind.Arrow)
                throw context.Error(lexer.Current.Line, "a constraint can have only one indicator");
        }
        AddRow(lower, upper, line);
    }

    /// <summary>Names the rows that the file did not, and returns the matrix by columns.</summary>
    public CompressedMatrix Close()
    {
        if (hasUnnamed)
            NameUnnamedRows();
        starts.Add(columns.Count);
        return new CompressedMatrix(draft.ColumnCount, draft.RowCount, starts.Items, columns.Items, values.Items).Transpose();
    }

    /// <summary>Says that something is at most, at least or equal to a number.</summary>
    private static void Apply(LpTokenKind comparison, LpNumber number, ref (LpNumber Lower, LpNumber Upper) bounds) =>
        bounds = (comparison == LpTokenKind.AtMost ? bounds.Lower : number, comparison == LpTokenKind.AtLeast ? bounds.Upper : number);

    /// <summary>The comparison with its sides swapped.</summary>
    public static LpTokenKind Mirror(LpTokenKind comparison) =>
        comparison == LpTokenKind.AtMost ? LpTokenKind.AtLeast : comparison == LpTokenKind.AtLeast ? LpTokenKind.AtMost : comparison;

    /// <summary>Goes on from a sum to what it is compared with, and returns the bounds on the side that has the variables.</summary>
    private (LpNumber Lower, LpNumber Upper) ReadBounds()
    {
        LpTokenKind comparison = ReadComparison();
        var bounds = (Lower: new LpNumber(double.NegativeInfinity), Upper: new LpNumber(double.PositiveInfinity));
        if (sum.Terms.IsEmpty && !sum.IsEmpty)
            ReadAfterNumber(comparison, ref bounds);
        else
            Apply(comparison, ReadRightHandSide(), ref bounds);
        return bounds;
    }

    private void ReadLabel()
    {
        label.Clear();
        if (!sum.AtLabel)
            return;
        lexer.Current.Text.CopyTo(label.Extend(lexer.Current.Text.Length));
        lexer.Advance(2);
    }

    private void AddName(long line)
    {
        ReadOnlySpan<byte> name = label.Span;
        draft.CheckRoom(draft.Rows.Names, name.Length, line);
        draft.Rows.Names.Add(name);
        hasUnnamed |= name.IsEmpty;
        if (draft.Rows.EnterNext() >= 0 && !name.IsEmpty)
        {
            string cause = $"a second constraint is called {TextEncoding.Quote(name)}; both are kept";
            context.Warnings.Add(WarningKind.DuplicateRowName, line, cause);
        }
    }

    private LpTokenKind ReadComparison()
    {
        LpTokenKind comparison = lexer.Current.Kind;
        if (!lexer.Current.IsComparison)
            throw lexer.Unexpected(sum.IsEmpty ? "a constraint" : "+, -, <=, >= or =");
        lexer.Advance();
        return comparison;
    }

    private LpNumber ReadRightHandSide()
    {
        const string MoveLeft = "the right-hand side must be one number; move any other terms to the left";
        if (lexer.Current.Kind == LpTokenKind.Name && !lexer.Current.StartsLine && !lexer.Current.IsInfinity && !lexer.Current.Is("nan"))
            throw context.Error(lexer.Current.Line, $"found {lexer.Current}, but {MoveLeft}");
        LpNumber number = sum.ReadSignedNumber();
        if (AtEndOfConstraint)
            return number;
        throw lexer.Current.Kind == LpTokenKind.Invalid
            ? lexer.Unexpected("the end of the line")
            : context.Error(lexer.Current.Line, $"found {lexer.Current} after the constraint, but {MoveLeft}");
    }

    private bool AtEndOfConstraint =>
        lexer.Current.StartsLine || lexer.Current.Kind == LpTokenKind.Arrow || sum.AtLabel || sum.Keyword is not null;

    /// <summary>Reads what follows <c>number op</c>: a sum and perhaps a second comparison, or only a number.</summary>
    private void ReadAfterNumber(LpTokenKind comparison, ref (LpNumber Lower, LpNumber Upper) bounds)
    {
        LpNumber left = sum.Constant;
        bool isNegative = sum.ReadSigns();
        if (lexer.Current.Kind == LpTokenKind.Number || lexer.Current.IsInfinity)
        {
            LpNumber number = isNegative ? -sum.ReadSignedNumber() : sum.ReadSignedNumber();
            if (AtEndOfConstraint && !lexer.Current.IsComparison)
            {
                Apply(comparison, number, ref bounds);
                return;
            }
            sum.Begin();
            sum.ContinueTerm(number);
        }
        else
        {
            sum.Begin();
            sum.AddTerm(new LpNumber(isNegative ? -1 : 1));
        }
        sum.ReadSum();
        Apply(Mirror(comparison), left, ref bounds);

        if (lexer.Current.IsComparison && (lexer.Current.Kind != comparison || comparison == LpTokenKind.Equal))
            throw context.Error(lexer.Current.Line, "the two comparisons of a range must both be <= or both be >=");
        if (lexer.Current.IsComparison || !AtEndOfConstraint)
            Apply(ReadComparison(), ReadRightHandSide(), ref bounds);
    }

    private void AddRow(LpNumber lower, LpNumber upper, long line)
    {
        int row = starts.Count;
        if (sum.Constant.Value != 0)
        {
            if (!double.IsFinite(sum.Constant.Value))
                throw context.Error(line, "a constant in the constraint is infinite; only bounds may be");
            context.Warnings.Add(WarningKind.ConstantOnLeft, line, "a constant beside the variables is moved to the right-hand side");
            (lower, upper) = (Shift(lower), Shift(upper));
        }
        if (!Axis.AreValid(lower.Value, upper.Value))
            throw context.Error(line, "the constraint can never reach its infinite right-hand side; 1e20 and beyond is infinite");
        draft.RowLower.Add(0);
        draft.RowUpper.Add(0);
        draft.SetBound(draft.RowLower, row, Place.RowLower(row), lower.Value, lower.Exact);
        draft.SetBound(draft.RowUpper, row, Place.RowUpper(row), upper.Value, upper.Exact);

        context.CheckLimit((long)columns.Count + sum.Terms.Length, Limits.Total, "nonzeros", line);
        starts.Add(columns.Count);
        foreach ((int column, double value) in sum.Terms)
        {
            if (value == 0)
                continue;
            columns.Add(column);
            values.Add(value);
            if (context.Options.KeepExactDecimals)
                draft.Decimals.Set(new Place(row, column), value, sum.ExactOf(column));
        }
    }

    private LpNumber Shift(LpNumber bound) => Math.Abs(bound.Value) >= Axis.InfiniteBound ? bound : bound + -sum.Constant;

    private void NameUnnamedRows()
    {
        var named = new NamePool();
        for (int row = 0; row < draft.RowCount; row++)
        {
            ReadOnlySpan<byte> name = draft.Rows.Names[row];
            for (int attempt = 0; name.IsEmpty || (attempt > 0 && draft.Rows.Find(name) >= 0); attempt++)
                name = Encoding.ASCII.GetBytes(attempt == 0 ? $"c{row + 1}" : $"c{row + 1}_{attempt}");
            named.Add(name);
        }
        draft.Rows = new NameIndex(named);
    }
}
