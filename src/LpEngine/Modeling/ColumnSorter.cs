using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Modeling;

/// <summary>Puts the rows of each column of a new matrix in ascending order, so that a model does not depend on how it was given.</summary>
internal static class ColumnSorter
{
    private const int NonzerosForAThread = 1 << 20;
    private const int LongestForInsertion = 48;

    public static void Sort(CompressedMatrix matrix, int threads = 1)
    {
        long columns = matrix.ColumnCount;
        int parts = Math.Min(threads, matrix.NonzeroCount / NonzerosForAThread);
        if (parts <= 1)
            Sort(matrix, 0, matrix.ColumnCount);
        else
            Parallel.For(0, parts, part => Sort(matrix, (int)(columns * part / parts), (int)(columns * (part + 1) / parts)));
    }

    [MethodImpl(Compile.Hot)]
    private static void Sort(CompressedMatrix matrix, int firstColumn, int endColumn)
    {
        for (int column = firstColumn; column < endColumn; column++)
        {
            Span<int> rows = matrix.Indices.AsSpan(matrix.Starts[column], matrix.Length(column));
            Span<double> values = matrix.Values.AsSpan(matrix.Starts[column], rows.Length);
            for (int next = 1; next < rows.Length; next++)
            {
                if (rows[next - 1] < rows[next])
                    continue;
                if (rows.Length > LongestForInsertion)
                {
                    rows.Sort(values);
                    break;
                }

                (int row, double value, int hole) = (rows[next], values[next], next);
                for (; hole > 0 && rows[hole - 1] > row; hole--)
                    (rows[hole], values[hole]) = (rows[hole - 1], values[hole - 1]);
                (rows[hole], values[hole]) = (row, value);
            }
        }
    }
}
