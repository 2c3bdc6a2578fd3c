using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Tests.Simplex;

/// <summary>Programs for the engine's tests.</summary>
internal static class Programs
{
    public const double Infinity = double.PositiveInfinity;

    public static CompressedMatrix Matrix(int rowCount, IEnumerable<IEnumerable<(int Row, double Value)>> columns)
    {
        var lists = columns.Select(column => column.Where(entry => entry.Value != 0).DistinctBy(entry => entry.Row).ToArray()).ToArray();
        var starts = new int[lists.Length + 1];
        for (int column = 0; column < lists.Length; column++)
            starts[column + 1] = starts[column] + lists[column].Length;
        var entries = lists.SelectMany(list => list).ToArray();
        return new CompressedMatrix(
            rowCount, lists.Length, starts, [.. entries.Select(entry => entry.Row)], [.. entries.Select(entry => entry.Value)]);
    }

    public static CompressedMatrix Dense(params double[][] rows) =>
        Matrix(rows.Length, rows[0].Select((_, column) => rows.Select((row, index) => (index, row[column]))));

    public static CompressedMatrix RandomMatrix(Random random, int rowCount, int columnCount, int perColumn) =>
        Matrix(rowCount, Enumerable.Range(0, columnCount).Select(column => Enumerable.Range(0, perColumn)
            .Select(entry =>
                (entry == 0 ? column % rowCount : random.Next(rowCount), (0.5 + random.NextDouble()) * (random.Next(2) * 2 - 1)))));

    /// <summary>
    /// Built around a point and duals that satisfy complementary slackness, so the optimum is known. Many of both are degenerate.
    /// </summary>
    public static (LinearProgram Program, double Optimum) WithKnownOptimum(int seed, int rowCount, int columnCount, int perColumn = 4)
    {
        var random = new Random(seed);
        var matrix = RandomMatrix(random, rowCount, columnCount, perColumn);
        var point = Enumerable.Range(0, columnCount).Select(_ => (double)random.Next(-3, 4)).ToArray();
        var columns = point.Select(value => BoundsAround(value, random)).ToArray();
        var rows = matrix.Multiply(point).Select(value => BoundsAround(value, random)).ToArray();
        var duals = rows.Select(row => row.Price).ToArray();
        var cost = columns.Select((column, index) => column.Price + matrix.Dot(index, duals)).ToArray();
        var program = new LinearProgram
        {
            Matrix = matrix,
            Cost = cost,
            ColumnLower = [.. columns.Select(column => column.Lower)],
            ColumnUpper = [.. columns.Select(column => column.Upper)],
            RowLower = [.. rows.Select(row => row.Lower)],
            RowUpper = [.. rows.Select(row => row.Upper)],
        };
        return (program, cost.Zip(point, (c, x) => c * x).Sum());
    }

    public static void AssertOptimal(LinearProgram program, Answer answer, double optimum)
    {
        Assert.Equal(SolveStatus.Optimal, answer.Status);
        double objective = program.Offset + program.Cost.Zip(answer.Values, (c, x) => c * x).Sum();
        Assert.Equal(optimum, objective, 1e-7 * Math.Max(1, Math.Abs(optimum)));
    }

    private static (double Lower, double Upper, double Price) BoundsAround(double value, Random random) => random.Next(8) switch
    {
        0 or 1 => (value, Infinity, random.Next(4)),
        2 => (-Infinity, value, -random.Next(4)),
        3 => (value, value + 2, random.Next(4)),
        4 => (value - 1, value, -random.Next(4)),
        5 => (value, value, random.Next(-2, 3)),
        6 => (value - 2, Infinity, 0),
        _ => random.Next(4) == 0 ? (-Infinity, Infinity, 0) : (value - 1, value + 1, 0),
    };
}
