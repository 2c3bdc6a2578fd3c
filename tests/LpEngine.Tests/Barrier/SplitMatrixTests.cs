using LpEngine.Barrier;
using LpEngine.Sparse;
using LpEngine.Tests.Simplex;

namespace LpEngine.Tests.Barrier;

public class SplitMatrixTests
{
    [Theory]
    [InlineData(1, 0, 9)]
    [InlineData(1, 1, 9)]
    [InlineData(7, 3, 9)]
    [InlineData(10, 41, 4)]
    [InlineData(12, 30, 0)]
    public void ItsProductsAreThoseOfTheWholeMatrix(int rowCount, int columnCount, int longestShort)
    {
        CompressedMatrix whole = Programs.RandomMatrix(new Random(rowCount), rowCount, columnCount, 6);
        var split = new SplitMatrix(whole, longestShort);
        double[] x = [.. Enumerable.Range(0, columnCount).Select(index => Math.Sin(index + 1))];
        double[] y = [.. Enumerable.Range(0, rowCount).Select(index => Math.Cos(index))];
        double[] rows = [.. y], columns = [.. x], product = whole.Multiply(x);

        split.Subtract(y, x, rows);
        split.SubtractTransposed(x, y, columns);

        Assert.All(rows, (value, row) => Assert.Equal(y[row] - product[row], value, 1e-12));
        Assert.All(columns, (value, column) => Assert.Equal(x[column] - whole.Dot(column, y), value, 1e-12));
    }
}
