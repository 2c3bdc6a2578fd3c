using LpEngine.Foundation;
using LpEngine.Presolve;
using LpEngine.Sparse;

namespace LpEngine.Integer.Logic;

using Interval = Presolve.Interval;

/// <summary>
/// Turns constructs into binary columns and what those switch on. Where propagation proves a modest M, that is a row with a big M,
/// which presolve and the cuts understand. Otherwise it is a <see cref="ConditionalBound"/> of zero, on which the search branches.
/// </summary>
internal sealed class Reformulator
{
    /// <summary>
    /// An M is modest up to this many times its row's largest coefficient, and up to the second figure in all. A binary that passes
    /// for whole switches on a whole unit of a larger one, so such a row would add more numerical trouble than strength.
    /// </summary>
    private const double ModestRatio = 1e6, LargestM = 1e9;

    private readonly IntegerProgram relaxation;

    /// <summary>Bounds that every solution keeps to.</summary>
    private readonly Domain domain;
    private readonly List<bool> areNewColumnsBinary = [];
    private readonly List<(Entry[] Terms, double Lower, double Upper)> newRows = [];
    private readonly List<ConditionalBound> linearized = [], branched = [];
    private readonly List<Action<double[], double[]>> fillers = [];

    private Reformulator(IntegerProgram relaxation, SearchMonitor monitor)
    {
        // If there is no solution, any bounds will do.
        IntegerProgram? widened = new SearchSpace(relaxation, monitor.Slack).Program;
        (this.relaxation, domain) = (relaxation, new Domain(widened ?? relaxation, monitor));
        if (widened is not null)
            domain.Propagate();
    }

    private int ColumnCount => relaxation.Linear.ColumnCount + areNewColumnsBinary.Count;

    public static IntegerProgram Run(ConstructCheck source, bool[] isInteger, SearchMonitor monitor)
    {
        var relaxation = new IntegerProgram(source.Relaxation, isInteger);
        if (source.Constructs.Length == 0)
            return relaxation;
        var reformulator = new Reformulator(relaxation, monitor);
        foreach (Construct construct in source.Constructs)
            construct.Reformulate(reformulator);
        return reformulator.ToProgram(source);
    }

    public bool IsBinary(int column) =>
        relaxation.IsInteger[column] && relaxation.Linear.ColumnBounds(column) is { Lower: >= 0, Upper: <= 1 };

    /// <summary>Adds binary columns that choose a construct's case, and returns the first.</summary>
    /// <param name="construct">The construct.</param>
    /// <param name="count">How many.</param>
    /// <param name="isOne">Given a case and a place among these columns, tells that column's value.</param>
    public int AddBinaries(Construct construct, int count, Func<int, int, bool> isOne)
    {
        int first = ColumnCount;
        areNewColumnsBinary.AddRange(Enumerable.Repeat(true, count));
        fillers.Add((point, activities) =>
        {
            int chosen = construct.NearestCase(point, activities);
            for (int place = 0; place < count; place++)
                point[first + place] = chosen == Construct.Unknown ? double.NaN : isOne(chosen, place) ? 1 : 0;
        });
        return first;
    }

    public void AddRow(Entry[] terms, double lower, double upper) => newRows.Add((terms, lower, upper));

    /// <summary>Tells of a bound that a row enforces. A completion keeps to it exactly, and to the row only within the tolerance.</summary>
    public void NoteLinearized(ConditionalBound bound) => linearized.Add(bound);

    /// <summary>Makes one of the user's columns zero while any of the causes holds. No two of those may hold together.</summary>
    public void RequireZero(int column, params Bound[] causes)
    {
        foreach (bool isUpper in (ReadOnlySpan<bool>)[true, false])
        {
            double sign = isUpper ? 1 : -1, own = sign * (isUpper ? relaxation.Linear.ColumnUpper : relaxation.Linear.ColumnLower)[column];
            if (own <= 0 || causes.Length == 0)
                continue;
            double excess = Math.Min(own, Math.Max(0, Excess([new Entry(column, sign)], 0)));
            RequireBound(new Bound(column, isUpper, 0), excess <= ModestRatio ? excess : null, causes);
        }
    }

    /// <summary>Gives one of the user's rows bounds while a cause holds.</summary>
    public void RequireRow(Restriction row, Bound cause)
    {
        if (double.IsFinite(row.Upper))
            RequireSide(TermsOf(row.Index, 1), row.Upper, cause);
        if (double.IsFinite(row.Lower))
            RequireSide(TermsOf(row.Index, -1), 0 - row.Lower, cause);
    }

    /// <summary>
    /// A maximum is no more than the most that any of its arguments can be. Its rows do not say that, and each M that involves it needs it.
    /// </summary>
    public void ConfineExtremum(int result, int side, Entry[] rows)
    {
        double most = double.NegativeInfinity;
        foreach ((int row, double limit) in rows)
        {
            Entry[] terms = TermsOf(row, -side);
            if (!terms.Contains(new Entry(result, -side)))
                return;
            most = Math.Max(most, Excess([.. terms.Where(term => term.Index != result)], -side * limit));
        }
        if (double.IsFinite(most))
            domain.Assume(new Bound(result, IsUpper: side > 0, side * most));
    }

    private Entry[] TermsOf(int row, double sign)
    {
        (int[] columns, double[] values) = ([.. relaxation.Rows.IndicesOf(row)], [.. relaxation.Rows.ValuesOf(row)]);
        return [.. columns.Zip(values, (column, value) => new Entry(column, sign * value))];
    }

    /// <summary>A whole number by which the terms cannot pass a limit, in the decimals that the user wrote; or infinity.</summary>
    private double Excess(Entry[] terms, double limit)
    {
        (var sum, double inexact) = (new IntervalSum(-limit), Decimals.IsExact(limit) ? 0 : Math.Abs(limit));
        foreach ((int column, double value) in terms)
        {
            double end = (value > 0 ? domain.Upper : domain.Lower)[column];
            if (double.IsInfinity(end))
                return double.PositiveInfinity;
            sum.Add(value, end);
            inexact += Decimals.IsExact(value) ? 0 : Math.Abs(value * end);
        }
        return Math.Ceiling(Interval.SumUp(sum.Range.Upper, Accuracy.Rounding * inexact));
    }

    /// <summary>
    /// Requires Σ terms ≤ limit. Where M is not modest, or adding it to the limit or to a coefficient might round, the row gets a slack
    /// column, and that is what the cause makes zero.
    /// </summary>
    private void RequireSide(Entry[] terms, double limit, Bound cause)
    {
        double excess = Math.Max(0, Excess(terms, limit)), largest = terms.Length == 0 ? 1 : terms.Max(term => Math.Abs(term.Value));
        bool isModest = excess <= Math.Min(ModestRatio * largest, LargestM);
        bool staysExact = cause.IsUpper
            || (Decimals.IsExact(limit) && (Interval.Of(limit) + excess).IsPoint && Decimals.IsExact(limit + excess));
        if (isModest && staysExact && terms.All(term => term.Index != cause.Column))
        {
            AddBigM(terms, limit, excess, [cause]);
            return;
        }

        int slack = ColumnCount;
        areNewColumnsBinary.Add(false);
        fillers.Add((point, _) => point[slack] = Math.Max(0, terms.Sum(term => term.Value * point[term.Index]) - limit));
        AddRow([.. terms, new Entry(slack, -1)], double.NegativeInfinity, limit);
        RequireBound(new Bound(slack, IsUpper: true, 0), isModest ? excess : null, [cause]);
    }

    private void RequireBound(Bound zero, double? bigM, Bound[] causes)
    {
        if (bigM is double excess)
            AddBigM([new Entry(zero.Column, zero.IsUpper ? 1 : -1)], 0, excess, causes);
        (bigM is null ? branched : linearized).AddRange(causes.Select(cause => new ConditionalBound(cause, zero)));
    }

    /// <summary>Σ terms ≤ limit + M·(1 − the number of causes that hold), where z ≥ 1 counts as z, and z ≤ 0 as 1 − z.</summary>
    private void AddBigM(Entry[] terms, double limit, double bigM, Bound[] causes)
    {
        IEnumerable<Entry> switches = bigM == 0 ? [] : causes.Select(cause => new Entry(cause.Column, cause.IsUpper ? -bigM : bigM));
        AddRow([.. terms, .. switches], double.NegativeInfinity, limit + bigM * (1 - causes.Count(cause => cause.IsUpper)));
    }

    private IntegerProgram ToProgram(ConstructCheck source)
    {
        LinearProgram linear = relaxation.Linear;
        var rows = new MatrixBuilder(ColumnCount);
        for (int row = 0; row < linear.RowCount; row++)
            rows.Add(relaxation.Rows.IndicesOf(row), relaxation.Rows.ValuesOf(row));
        foreach ((Entry[] terms, _, _) in newRows)
            rows.Add(Array.ConvertAll(terms, term => term.Index), Array.ConvertAll(terms, term => term.Value));

        double[] zeros = new double[areNewColumnsBinary.Count];
        linear = linear with
        {
            Matrix = rows.ToMatrix().Transpose(),
            Cost = [.. linear.Cost, .. zeros],
            ColumnLower = [.. linear.ColumnLower, .. zeros],
            ColumnUpper = [.. linear.ColumnUpper, .. areNewColumnsBinary.Select(isBinary => isBinary ? 1 : double.PositiveInfinity)],
            RowLower = [.. linear.RowLower, .. newRows.Select(row => row.Lower)],
            RowUpper = [.. linear.RowUpper, .. newRows.Select(row => row.Upper)],
        };
        return new IntegerProgram(linear, [.. relaxation.IsInteger, .. areNewColumnsBinary])
        {
            Conditions = [.. branched.OrderBy(bound => bound.Cause.Column)],
            Reformulation = new Reformulation(source, [.. linearized, .. branched], [.. fillers]) { ColumnCount = ColumnCount },
        };
    }
}
