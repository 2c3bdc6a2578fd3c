using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Integer;

/// <summary>Lower ≤ Σ aⱼxⱼ ≤ upper, in the user's columns. Two are equal if their numbers are.</summary>
internal sealed record LazyRow(int[] Columns, double[] Coefficients, double Lower, double Upper)
{
    public bool Equals(LazyRow? other) => other is not null && (Lower, Upper) == (other.Lower, other.Upper)
        && Columns.SequenceEqual(other.Columns) && Coefficients.SequenceEqual(other.Coefficients);

    public override int GetHashCode() => Columns.Aggregate(HashCode.Combine(Lower, Upper), HashCode.Combine);

    /// <summary>Within the tolerance and, if that is allowed, the rounding error of its largest term.</summary>
    public bool HoldsAt(double[] point, double tolerance, bool allowsRounding)
    {
        (DoubleDouble sum, double largest) = (default, 0);
        for (int entry = 0; entry < Columns.Length; entry++)
        {
            double value = point[Columns[entry]];
            if (value != 0)
                (sum, largest) = (sum.PlusProduct(Coefficients[entry], value), Math.Max(largest, Math.Abs(Coefficients[entry] * value)));
        }
        double allowance = Accuracy.Allowance(tolerance, allowsRounding ? Math.Max(largest, Math.Abs(sum.Value)) : 0);
        return (double.IsInfinity(Lower) || sum.Minus(Lower) >= -allowance) && (double.IsInfinity(Upper) || sum.Minus(Upper) <= allowance);
    }
}

/// <summary>The rows that the user has given in answer to candidates. They hold for the whole search, through every restart.</summary>
/// <param name="original">The program whose columns they speak of.</param>
/// <param name="ask">Shows the user a candidate.</param>
/// <param name="monitor">The link to the running solve.</param>
internal sealed class LazyRows(IntegerProgram original, Func<double[], IEnumerable<LazyRow>> ask, SearchMonitor monitor)
{
    /// <summary>An index and a value in the given row, the widened one and the cut.</summary>
    private const long BytesPerEntry = 36;

    private readonly HashSet<LazyRow> known = [];
    private readonly List<LazyRow> given = [], widened = [];
    private long entryCount;

    public int Count => given.Count;

    /// <summary>The rows as a <see cref="SearchSpace"/> has them, so that they keep every point that is feasible in decimals.</summary>
    public IReadOnlyList<LazyRow> Widened => widened;

    /// <summary>Whether a point meets all rows: first the known ones, and only then those that the user gives on seeing it.</summary>
    /// <remarks>
    /// The check allows the rounding error of a big M, and nothing may profit from that. A completion sees to it for the rows that it
    /// knows. So a new row must hold without it, and so must every row where there is nothing to complete.
    /// </remarks>
    public bool Admit(double[] point)
    {
        monitor.Charge(SolveStep.Check, entryCount + point.Length);
        (int firstFresh, double tolerance) = (Count, monitor.Options.Tolerance);
        if (!HoldFrom(0, isStrict: original.Integers.Length == point.Length))
            return false;
        if (ask(point).Where(known.Add).ToList() is [_, ..] fresh)
            Add(fresh);
        return HoldFrom(firstFresh, isStrict: true);

        bool HoldFrom(int first, bool isStrict) => Enumerable.Range(first, Count - first).All(row =>
            given[row].HoldsAt(point, tolerance, allowsRounding: true)
            && (!isStrict || widened[row].HoldsAt(point, tolerance, allowsRounding: false)));
    }

    /// <summary>A program in the user's columns, with all these rows after its own.</summary>
    public IntegerProgram AppendTo(IntegerProgram program) =>
        Count == 0 ? program : program.With(Append(program.Linear, program.Rows, given));

    private static LinearProgram Append(LinearProgram linear, CompressedMatrix ownRows, List<LazyRow> rows)
    {
        var builder = new MatrixBuilder(linear.ColumnCount);
        for (int row = 0; row < ownRows.ColumnCount; row++)
            builder.Add(ownRows.IndicesOf(row), ownRows.ValuesOf(row));
        foreach (LazyRow row in rows)
            builder.Add(row.Columns, row.Coefficients);
        return linear with
        {
            Matrix = builder.ToMatrix().Transpose(),
            RowLower = [.. linear.RowLower, .. rows.Select(row => row.Lower)],
            RowUpper = [.. linear.RowUpper, .. rows.Select(row => row.Upper)],
        };
    }

    private void Add(List<LazyRow> rows)
    {
        given.AddRange(rows);
        LinearProgram withoutRows = original.Linear with { RowLower = [], RowUpper = [] };
        LinearProgram alone = Append(withoutRows, new MatrixBuilder(withoutRows.ColumnCount).ToMatrix(), rows);
        IntegerProgram? safe = new SearchSpace(original.With(alone), monitor.Slack).Program;
        for (int row = 0; row < rows.Count; row++)
        {
            // Without a program, some row's bounds cross, and no point is left.
            widened.Add(safe is null
                ? new LazyRow([], [], double.NegativeInfinity, -1)
                : new LazyRow(
                    [.. safe.Rows.IndicesOf(row)], [.. safe.Rows.ValuesOf(row)], safe.Linear.RowLower[row], safe.Linear.RowUpper[row]));
        }
        entryCount += alone.Matrix.NonzeroCount;
        monitor.Current.Memory.Hold(BytesPerEntry * alone.Matrix.NonzeroCount);
        monitor.Charge(SolveStep.Cuts, 20L * (alone.Matrix.NonzeroCount + alone.ColumnCount));
    }
}
