using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Presolve;

/// <summary>What is left of a program, renumbered in its old order, with the original index of each row and column.</summary>
internal sealed record ReducedProgram(LinearProgram Program, int[] OriginalRows, int[] OriginalColumns)
{
    public static ReducedProgram From(WorkingProgram working)
    {
        int[] rows = Survivors(working.Rows);
        int[] columns = Survivors(working.Columns);
        var (rowLower, rowUpper) = Split(working.RowBounds, rows);
        var (columnLower, columnUpper) = Split(working.ColumnBounds, columns);
        double[] cost = GC.AllocateUninitializedArray<double>(columns.Length);
        for (int column = 0; column < columns.Length; column++)
            cost[column] = working.Cost[columns[column]];

        var program = new LinearProgram
        {
            Matrix = Compress(working, rows, columns),
            Cost = cost,
            ColumnLower = columnLower,
            ColumnUpper = columnUpper,
            RowLower = rowLower,
            RowUpper = rowUpper,
            Offset = working.Offset,
        };
        return new ReducedProgram(program, rows, columns);
    }

    private static int[] Survivors(WorkingLines lines)
    {
        int[] survivors = GC.AllocateUninitializedArray<int>(lines.LiveCount);
        for (int line = 0, count = 0; count < survivors.Length; line++)
        {
            if (!lines.IsRemoved(line))
                survivors[count++] = line;
        }
        return survivors;
    }

    private static (double[] Lower, double[] Upper) Split(Interval[] bounds, int[] survivors)
    {
        double[] lower = GC.AllocateUninitializedArray<double>(survivors.Length);
        double[] upper = GC.AllocateUninitializedArray<double>(survivors.Length);
        for (int index = 0; index < survivors.Length; index++)
            (lower[index], upper[index]) = bounds[survivors[index]];
        return (lower, upper);
    }

    private static CompressedMatrix Compress(WorkingProgram working, int[] rows, int[] columns)
    {
        int[] newRow = GC.AllocateUninitializedArray<int>(working.Rows.Count);
        for (int row = 0; row < rows.Length; row++)
            newRow[rows[row]] = row;

        int[] starts = new int[columns.Length + 1];
        int[] indices = GC.AllocateUninitializedArray<int>(working.NonzeroCount);
        double[] values = GC.AllocateUninitializedArray<double>(working.NonzeroCount);
        int count = 0;
        for (int column = 0; column < columns.Length; column++)
        {
            foreach (var (row, value) in working.Columns[columns[column]])
            {
                indices[count] = newRow[row];
                values[count++] = value;
            }
            starts[column + 1] = count;
        }
        return new CompressedMatrix(rows.Length, columns.Length, starts, indices, values);
    }
}
