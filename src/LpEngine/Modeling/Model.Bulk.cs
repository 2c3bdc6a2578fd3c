using CSparse.Double;
using CSparse.Storage;
using LpEngine.Modeling;
using LpEngine.Sparse;

namespace LpEngine;

// Loading and unloading whole arrays, for callers who have the matrix already.
public sealed partial class Model
{
    /// <summary>Makes a model that minimises, from a CSparse matrix. Everything is copied.</summary>
    /// <param name="matrix">The coefficients, with a row for each constraint and a column for each variable.</param>
    /// <param name="costs">The cost of each variable.</param>
    /// <param name="lower">The lower bound of each variable.</param>
    /// <param name="upper">The upper bound of each variable.</param>
    /// <param name="rowLower">The lower bound of each constraint.</param>
    /// <param name="rowUpper">The upper bound of each constraint.</param>
    public static Model FromMatrix(
        CompressedColumnStorage<double> matrix,
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        ReadOnlySpan<double> rowLower,
        ReadOnlySpan<double> rowUpper)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        CheckLength(costs.Length, matrix.ColumnCount, nameof(costs));
        CheckLength(rowLower.Length, matrix.RowCount, nameof(rowLower));
        ReadOnlySpan<int> starts = matrix.ColumnPointers ?? new int[matrix.ColumnCount + 1];
        return FromColumns(starts[..(matrix.ColumnCount + 1)], matrix.RowIndices, matrix.Values, costs, lower, upper, rowLower, rowUpper);
    }

    /// <summary>
    /// Makes a model that minimises, from compressed sparse columns. Everything is copied. The rows of a column may be in any order,
    /// and entries for the same row add up. Variables are called x1, x2 and so on, and constraints c1, c2.
    /// </summary>
    /// <param name="columnStarts">Where each column's entries start, and then where the last one's end.</param>
    /// <param name="rowIndices">The row of each entry, from zero.</param>
    /// <param name="values">The coefficient of each entry.</param>
    /// <param name="costs">The cost of each variable.</param>
    /// <param name="lower">The lower bound of each variable.</param>
    /// <param name="upper">The upper bound of each variable.</param>
    /// <param name="rowLower">The lower bound of each constraint.</param>
    /// <param name="rowUpper">The upper bound of each constraint.</param>
    public static Model FromColumns(
        ReadOnlySpan<int> columnStarts,
        ReadOnlySpan<int> rowIndices,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        ReadOnlySpan<double> rowLower,
        ReadOnlySpan<double> rowUpper)
    {
        CheckLength(columnStarts.Length, costs.Length + 1, nameof(columnStarts));
        CheckLength(lower.Length, costs.Length, nameof(lower));
        CheckLength(upper.Length, costs.Length, nameof(upper));
        CheckLength(rowUpper.Length, rowLower.Length, nameof(rowUpper));
        Axis columns = Fill(Axis.ForVariables(), lower, upper), rows = Fill(Axis.ForConstraints(), rowLower, rowUpper);

        var (copiedCosts, integrality) = (new Growable<double>(), new Growable<bool>());
        integrality.Extend(costs.Length).Clear();
        foreach (double cost in costs)
        {
            if (!double.IsFinite(cost))
                throw NotFinite($"The cost of variable '{columns.Names.GetString(copiedCosts.Count)}'", cost, nameof(costs));
            copiedCosts.Add(cost + 0.0);
        }
        return new Model("", columns, rows, copiedCosts, integrality, CopyColumns(columnStarts, rowIndices, values, rows, columns));
    }

    /// <summary>Adds variables that differ only in name: <paramref name="name"/>_0, <paramref name="name"/>_1 and so on.</summary>
    /// <param name="name">What their names start with.</param>
    /// <param name="count">How many to add.</param>
    /// <param name="lower">Their lower bound, or negative infinity.</param>
    /// <param name="upper">Their upper bound, or positive infinity.</param>
    /// <param name="integer">Whether they must take whole values.</param>
    public Variable[] AddVariables(string name, int count, double lower = 0, double upper = double.PositiveInfinity, bool integer = false)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var variables = new Variable[count];
        for (int index = 0; index < count; index++)
            variables[index] = AddVariable($"{name}_{index}", lower, upper, integer);
        return variables;
    }

    /// <summary>A copy of the coefficients as a CSparse matrix, with a row for each constraint and a column for each variable.</summary>
    public SparseMatrix GetMatrix()
    {
        CompressedMatrix matrix = Matrix.ByColumn;
        int count = matrix.NonzeroCount;
        return EditableMatrix.Wrap(
            matrix.RowCount, matrix.ColumnCount, matrix.Starts[..(matrix.ColumnCount + 1)], matrix.Indices[..count],
            matrix.Values[..count]);
    }

    private static void CheckLength(int length, int expected, string parameter)
    {
        if (length != expected)
            throw new ArgumentException($"Expected {expected} entries, but there are {length}.", parameter);
    }

    private static Axis Fill(Axis axis, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        for (int index = 0; index < lower.Length; index++)
        {
            if (!Axis.AreValid(lower[index], upper[index]))
                throw axis.InvalidBounds(axis.NameOfNext(null), lower[index], upper[index], parameter: null);
            axis.Add(null, lower[index], upper[index]);
        }
        return axis;
    }

    private static SparseMatrix CopyColumns(
        ReadOnlySpan<int> columnStarts, ReadOnlySpan<int> rowIndices, ReadOnlySpan<double> values, Axis rows, Axis columns)
    {
        int given = Math.Min(rowIndices.Length, values.Length);
        var copy = new CompressedMatrix(rows.IdCount, columns.IdCount, new int[columnStarts.Length], new int[given], new double[given]);
        var (terms, merger, count) = (new Growable<Term>(), new TermMerger(), 0);
        for (int column = 0; column < copy.ColumnCount; column++)
        {
            (int start, int end) = (columnStarts[column], columnStarts[column + 1]);
            if (start < 0 || end < start || end > given)
                throw new ArgumentException(
                    $"Column {column} runs from {start} to {end}, but the entries run from 0 to {given}.", nameof(columnStarts));
            terms.Clear();
            for (int entry = start; entry < end; entry++)
            {
                if ((uint)rowIndices[entry] >= (uint)copy.RowCount)
                    throw new ArgumentException(
                        $"Column {column} has an entry in row {rowIndices[entry]} of {copy.RowCount}.", nameof(rowIndices));
                terms.Add(new Term(rowIndices[entry], values[entry]));
            }
            foreach ((int row, double value) in merger.Merge(terms.Span, copy.RowCount))
            {
                if (!double.IsFinite(value))
                    throw NotFinite(CoefficientOf(columns.Names.GetString(column), rows.Names.GetString(row)), value, nameof(values));
                (copy.Indices[count], copy.Values[count]) = (row, value);
                count += value != 0 ? 1 : 0;
            }
            copy.Starts[column + 1] = count;
        }
        ColumnSorter.Sort(copy);
        return EditableMatrix.Wrap(copy.RowCount, copy.ColumnCount, copy.Starts, copy.Indices, copy.Values);
    }
}
