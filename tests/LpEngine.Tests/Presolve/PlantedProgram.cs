using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Tests.Presolve;

/// <summary>
/// A small, degenerate program full of the structures that presolve looks for. Its bounds and costs are drawn around a chosen
/// point and duals that satisfy the optimality conditions, so its optimum is known without solving it.
/// </summary>
internal sealed record PlantedProgram(LinearProgram Program, double Optimum)
{
    private static readonly double[] Coefficients = [1, 1, 1, -1, -1, 2, -2, 0.5, 3, -0.1];

    public static PlantedProgram Draw(int seed)
    {
        var random = new Random(seed);
        double[,] matrix = DrawMatrix(random);
        (int rows, int columns) = (matrix.GetLength(0), matrix.GetLength(1));
        CompressedMatrix compressed = Compress(matrix);

        double[] point = [.. Enumerable.Range(0, columns).Select(_ => random.Next(2) == 0 ? 0.0 : random.Next(-2, 6))];
        double equations = random.NextDouble();
        var rowParts = Array.ConvertAll(compressed.Multiply(point), activity => Surround(random, activity, equations));
        var columnParts = Array.ConvertAll(point, value => Surround(random, value, 0.03));
        double[] duals = Array.ConvertAll(rowParts, part => part.Price);
        double[] cost = [.. columnParts.Select((part, column) => Math.Round(part.Price + compressed.Dot(column, duals), 12))];

        var program = new LinearProgram
        {
            Matrix = compressed,
            Cost = cost,
            ColumnLower = Array.ConvertAll(columnParts, part => part.Lower),
            ColumnUpper = Array.ConvertAll(columnParts, part => part.Upper),
            RowLower = Array.ConvertAll(rowParts, part => part.Lower),
            RowUpper = Array.ConvertAll(rowParts, part => part.Upper),
            Offset = rows,
        };
        return new PlantedProgram(program, rows + cost.Zip(point, (price, value) => price * value).Sum());
    }

    public static CompressedMatrix Compress(double[,] matrix)
    {
        (List<int> starts, List<int> indices, List<double> values) = ([0], [], []);
        for (int column = 0; column < matrix.GetLength(1); column++)
        {
            for (int row = 0; row < matrix.GetLength(0); row++)
            {
                if (matrix[row, column] == 0)
                    continue;
                indices.Add(row);
                values.Add(matrix[row, column]);
            }
            starts.Add(indices.Count);
        }
        return new CompressedMatrix(matrix.GetLength(0), matrix.GetLength(1), [.. starts], [.. indices], [.. values]);
    }

    private static double[,] DrawMatrix(Random random)
    {
        (int rows, int columns, int longest) = (random.Next(2, 16), random.Next(2, 20), random.Next(3, 9));
        double[,] matrix = new double[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            // One row in ten is a multiple of an earlier one, and one in ten a combination of two.
            int kind = row == 0 ? 9 : random.Next(10);
            for (int part = 0; kind < 2 && part <= kind; part++)
            {
                (int source, double multiple) = (random.Next(row), Coefficient(random));
                for (int column = 0; column < columns; column++)
                    matrix[row, column] = Math.Round(matrix[row, column] + multiple * matrix[source, column], 12);
            }
            for (int count = kind < 2 ? 0 : random.Next(1, longest); count > 0; count--)
                matrix[row, random.Next(columns)] = Coefficient(random);
        }
        for (int copies = random.Next(3); copies > 0; copies--)
        {
            (int source, int target, double multiple) = (random.Next(columns), random.Next(columns), Coefficient(random));
            for (int row = 0; row < rows; row++)
                matrix[row, target] = multiple * matrix[row, source];
        }
        return matrix;
    }

    private static double Coefficient(Random random) => Coefficients[random.Next(Coefficients.Length)];

    /// <summary>Bounds that hold a value, and a price that is complementary to them.</summary>
    private static (double Lower, double Upper, double Price) Surround(Random random, double value, double chanceOfEquality)
    {
        value = Math.Round(value, 12);
        if (random.NextDouble() < chanceOfEquality)
            return (value, value, random.Next(-2, 3));
        (double below, double above) = (Gap(), Gap());
        return (value - below, value + above, (below == 0 ? random.Next(3) : 0) - (above == 0 ? random.Next(3) : 0));

        double Gap() => random.Next(5) switch { 0 => 0, 1 or 2 => random.Next(4), _ => double.PositiveInfinity };
    }
}
