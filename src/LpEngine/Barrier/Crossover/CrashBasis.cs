using System.Runtime.CompilerServices;
using LpEngine.Barrier.Ordering;
using LpEngine.Simplex;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Crossover;

/// <summary>
/// A first basis that holds as many variables between their bounds as a triangular matrix can. Each one placed here saves a pivot.
/// </summary>
/// <remarks>
/// A row with only one candidate left takes it. When there is no such row, the row with the fewest takes its best and the others
/// are dropped. A row that ends without a candidate keeps its slack.
/// </remarks>
internal static class CrashBasis
{
    /// <summary>A pivot must be this share of its column's largest entry, or the triangle could be ill-conditioned.</summary>
    private const double SmallestShare = 0.1;
    private const int CountClasses = 16;

    /// <summary>The basic variable for each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Choose(ScaledProgram program, bool[] isBetween, double[] freedoms)
    {
        CompressedMatrix matrix = program.Matrix;
        int[] basic = new int[matrix.RowCount], counts = new int[matrix.RowCount];
        bool[] isOpen = isBetween[..matrix.ColumnCount];
        Graph candidates = ListCandidates(matrix, isBetween);
        var waiting = new Stack<int>[CountClasses];
        foreach (ref Stack<int> stack in waiting.AsSpan())
            stack = new Stack<int>();
        for (int row = 0; row < basic.Length; row++)
        {
            (basic[row], counts[row]) = (matrix.ColumnCount + row, candidates.Degree(row));
            waiting[Math.Min(counts[row], CountClasses - 1)].Push(row);
        }

        for (int fewest = 1; fewest < CountClasses; fewest++)
        {
            while (waiting[fewest].TryPop(out int row))
            {
                if (counts[row] <= 0)
                    continue;
                counts[row] = 0;
                double best = 0;
                foreach (int column in candidates[row])
                {
                    if (!isOpen[column])
                        continue;
                    isOpen[column] = false;
                    if (freedoms[column] > best && ShareOf(matrix, row, column) >= SmallestShare)
                        (basic[row], best) = (column, freedoms[column]);
                    foreach (int other in matrix.IndicesOf(column))
                    {
                        if (--counts[other] is > 0 and < CountClasses - 1 and int count)
                        {
                            waiting[count].Push(other);
                            fewest = Math.Min(fewest, count);
                        }
                    }
                }
            }
        }
        return basic;
    }

    private static double ShareOf(CompressedMatrix matrix, int row, int column) =>
        Math.Abs(matrix.ValuesOf(column)[matrix.IndicesOf(column).IndexOf(row)]) / Residuals.Norm(matrix.ValuesOf(column));

    /// <summary>For each row, the columns between their bounds. A row whose slack is between its own has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Graph ListCandidates(CompressedMatrix matrix, bool[] isBetween)
    {
        ReadOnlySpan<bool> isTaken = isBetween.AsSpan(matrix.ColumnCount);
        int[] starts = new int[matrix.RowCount + 2];
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            foreach (int row in isBetween[column] ? matrix.IndicesOf(column) : [])
                starts[row + 2] += isTaken[row] ? 0 : 1;
        }
        for (int row = 0; row < matrix.RowCount; row++)
            starts[row + 2] += starts[row + 1];
        int[] columns = new int[starts[^1]];
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            foreach (int row in isBetween[column] ? matrix.IndicesOf(column) : [])
            {
                if (!isTaken[row])
                    columns[starts[row + 1]++] = column;
            }
        }
        return new Graph(matrix.RowCount, starts, columns);
    }
}
