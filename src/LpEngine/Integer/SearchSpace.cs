using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Integer;

using Interval = Presolve.Interval;

/// <summary>
/// The points that the search must keep: all that are feasible in the decimals that the user wrote, which the doubles may miss.
/// A row of short decimals is multiplied until doubles hold it exactly, so 4.11x ≥ 12.33 becomes 411x ≥ 1233, and then divided by a
/// power of two to about its old size. Any other row, and a continuous column's bound, gives way by what reading it may have lost.
/// </summary>
internal sealed class SearchSpace
{
    /// <summary>What an inexact term may be off by: its own last place, and as much again for a bound that was computed from it.</summary>
    private const double ErrorOfTerm = 1.0 / (1L << 51);

    public SearchSpace(IntegerProgram original, double slack)
    {
        (Original, LinearProgram linear, CompressedMatrix rows) = (original, original.Linear, original.Rows);
        (double[] values, double[] rowLower, double[] rowUpper) = ([.. rows.Values], [.. linear.RowLower], [.. linear.RowUpper]);
        Allowances = new Interval[linear.RowCount];
        for (int row = 0; row < linear.RowCount; row++)
        {
            if (!TryRestate(values.AsSpan(rows.Starts[row], rows.Length(row)), ref rowLower[row], ref rowUpper[row]))
                Allowances[row] = AllowanceOf(row);
        }
        CompressedMatrix matrix = values.AsSpan().SequenceEqual(rows.Values)
            ? linear.Matrix
            : new CompressedMatrix(rows.RowCount, rows.ColumnCount, rows.Starts, rows.Indices, values).Transpose();
        Restated = linear with { Matrix = matrix, RowLower = rowLower, RowUpper = rowUpper };
        LinearProgram widened = Widen(slack);
        Program = linear.HasCrossedBounds || widened.HasCrossedBounds ? null : original.With(widened);
    }

    /// <summary>The user's program.</summary>
    public IntegerProgram Original { get; }

    /// <summary>The same with its rows made exact where they can be, and nothing widened.</summary>
    public LinearProgram Restated { get; }

    /// <summary>What is added to each restated row's bounds so that it keeps every point.</summary>
    public Interval[] Allowances { get; }

    /// <summary>The program to search, or null if some column or row has no value left.</summary>
    public IntegerProgram? Program { get; }

    /// <summary>Returns false, and changes nothing, if the row cannot be made exact.</summary>
    private static bool TryRestate(Span<double> values, ref double lower, ref double upper)
    {
        double power = Math.Max(Decimals.DenominatorOf(lower), Decimals.DenominatorOf(upper));
        foreach (double value in values)
            power = Math.Max(power, Decimals.DenominatorOf(value));
        if (!(power > 1))
            return power == 1;

        int shift = -Math.ILogB(power);
        double[] restated = Array.ConvertAll([lower, upper, .. values], (double value) => Math.ScaleB(Decimals.Times(value, power), shift));
        if (restated.Contains(double.NaN))
            return false;
        (lower, upper) = (restated[0], restated[1]);
        restated.AsSpan(2).CopyTo(values);
        return true;
    }

    /// <summary>A column without bounds adds nothing to the allowance: for it, the doubles stand for the decimals.</summary>
    private Interval AllowanceOf(int row)
    {
        (LinearProgram linear, CompressedMatrix rows, double size) = (Original.Linear, Original.Rows, 0);
        (Interval bounds, bool isComputed) = (linear.RowBounds(row), false);
        for (int entry = rows.Starts[row]; entry < rows.Starts[row + 1]; entry++)
        {
            double denominator = Decimals.DenominatorOf(rows.Values[entry]);
            size += denominator == 1 ? 0 : Math.Abs(rows.Values[entry]) * linear.ColumnBounds(rows.Indices[entry]).KnownMagnitude;
            isComputed |= double.IsNaN(denominator);
        }
        return new Interval(-ErrorAt(bounds.Lower), ErrorAt(bounds.Upper));

        // If a program wrote the row, its bound may have been rounded more than once, even if it came out whole.
        double ErrorAt(double bound) => double.IsInfinity(bound)
            ? 0
            : Decimals.ErrorOf(bound) + ErrorOfTerm * Math.Max(size, isComputed ? Math.Abs(bound) : 0);
    }

    private LinearProgram Widen(double slack)
    {
        (double[] lower, double[] upper) = ([.. Restated.ColumnLower], [.. Restated.ColumnUpper]);
        for (int column = 0; column < lower.Length; column++)
        {
            (lower[column], upper[column]) = Original.IsInteger[column]
                ? Whole.Within(Restated.ColumnBounds(column), slack)
                : Restated.ColumnBounds(column) + new Interval(-Decimals.ErrorOf(lower[column]), Decimals.ErrorOf(upper[column]));
        }
        (double[] rowLower, double[] rowUpper) = ([.. Restated.RowLower], [.. Restated.RowUpper]);
        for (int row = 0; row < rowLower.Length; row++)
            (rowLower[row], rowUpper[row]) = Restated.RowBounds(row) + Allowances[row];
        return Restated with { ColumnLower = lower, ColumnUpper = upper, RowLower = rowLower, RowUpper = rowUpper };
    }
}
