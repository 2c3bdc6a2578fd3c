using LpEngine.Presolve;
using LpEngine.Sparse;

namespace LpEngine.Tests.Presolve;

public class WorkingMatrixTests
{
    private const int Size = 30;

    [Fact]
    public void RowsAndColumnsFollowEditsLikeADenseMatrix()
    {
        var random = new Random(1);
        double[,] dense = new double[Size, Size];
        for (int index = 0; index < Size; index++)
            dense[index, index] = 1;
        var matrix = new WorkingMatrix(PlantedProgram.Compress(dense));

        for (int step = 1; step <= 3000; step++)
        {
            (int row, int column, int change) = (random.Next(Size), random.Next(Size), random.Next(-1, 2));
            if (matrix.Rows.IsRemoved(row))
                continue;
            dense[row, column] += change;
            Assert.Equal(dense[row, column], matrix.Add(row, column, change).After);
            if (step % 100 == 0)
            {
                foreach (var (other, _) in matrix.Rows[row])
                {
                    matrix.Columns.Shorten(other);
                    dense[row, other] = 0;
                }
                matrix.Rows.Remove(row);
            }

            matrix.Columns.Tidy(column);
            AssertHolds(matrix.Columns, column, other => dense[other, column]);
            if (!matrix.Rows.IsRemoved(row))
                AssertHolds(matrix.Rows, row, other => dense[row, other]);
        }
    }

    [Fact]
    public void OnlyCancellationDropsAnEntry()
    {
        var matrix = new WorkingMatrix(PlantedProgram.Compress(new[,] { { 0.1 + 0.2, 0 } }));
        Assert.Equal(0, matrix.Add(0, 0, -0.3).After);
        Assert.Equal(1e-30, matrix.Add(0, 1, 1e-30).After);
        Assert.Equal(1, matrix.Rows.Length(0));
    }

    private static void AssertHolds(WorkingLines lines, int line, Func<int, double> expected)
    {
        List<Entry> entries = [];
        foreach (Entry entry in lines[line])
            entries.Add(entry);
        Assert.Equal(
            Enumerable.Range(0, Size).Select(index => new Entry(index, expected(index))).Where(entry => entry.Value != 0),
            entries.OrderBy(entry => entry.Index));
        Assert.Equal(entries.Count, lines.Length(line));
    }
}
