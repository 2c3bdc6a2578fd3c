using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Presolve;

namespace LpEngine.Integer;

/// <summary>Gives a program the bounds within which it is searched: those that the check of a solution will really apply.</summary>
internal static class SearchSpace
{
    /// <summary>Returns null if some column or row has no value left.</summary>
    public static IntegerProgram? Of(IntegerProgram original)
    {
        LinearProgram linear = original.Linear;
        (double[] lower, double[] upper) = ([.. linear.ColumnLower], [.. linear.ColumnUpper]);
        foreach (int column in original.Integers)
            (lower[column], upper[column]) = Whole.Within(new(lower[column], upper[column]), FeasibilityCheck.Tolerance / 2);

        (double[] rowLower, double[] rowUpper) = ([.. linear.RowLower], [.. linear.RowUpper]);
        for (int row = 0; row < linear.RowCount; row++)
        {
            rowLower[row] -= RoundingErrorOf(original, row, rowLower[row]);
            rowUpper[row] += RoundingErrorOf(original, row, rowUpper[row]);
        }
        LinearProgram searched = linear with { ColumnLower = lower, ColumnUpper = upper, RowLower = rowLower, RowUpper = rowUpper };
        return linear.HasCrossedBounds || searched.HasCrossedBounds ? null : new IntegerProgram(searched, original.IsInteger);
    }

    /// <summary>
    /// Once its huge terms are fixed, a row is left with a small bound whose error is still theirs, and far above any tolerance.
    /// Whole numbers have no such error.
    /// </summary>
    private static double RoundingErrorOf(IntegerProgram program, int row, double bound)
    {
        ReadOnlySpan<int> columns = program.Rows.IndicesOf(row);
        ReadOnlySpan<double> values = program.Rows.ValuesOf(row);
        (double size, bool isExact) = (Math.Abs(bound), double.IsInteger(bound));
        for (int entry = 0; entry < columns.Length; entry++)
        {
            double least = Math.Max(0, Math.Max(program.Linear.ColumnLower[columns[entry]], -program.Linear.ColumnUpper[columns[entry]]));
            (size, isExact) = (Math.Max(size, Math.Abs(values[entry]) * least), isExact && double.IsInteger(values[entry]));
        }
        double error = Tolerance.LastDigits * size;
        return isExact || !double.IsFinite(error) || error < Tolerance.Strict ? 0 : error;
    }
}
