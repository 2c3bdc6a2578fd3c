using LpEngine.Factorization;
using LpEngine.Sparse;
using LpEngine.Tests.Simplex;

namespace LpEngine.Tests.Factorization;

public class BasisFactorizationTests
{
    /// <summary>From triangular, through a nucleus for the sparse kernel, to full ones that are eliminated in blocks.</summary>
    public static TheoryData<int, int> Shapes =>
        new() { { 1, 1 }, { 7, 3 }, { 64, 2 }, { 65, 4 }, { 120, 60 }, { 700, 3 }, { 400, 8 }, { 1500, 2 }, { 333, 300 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void SolvesLeaveNoResidual(int size, int perColumn)
    {
        var random = new Random(size);
        var matrix = Programs.RandomMatrix(random, size, size, perColumn);
        var basis = Enumerable.Range(0, size).Select(slot => random.Next(10) == 0 ? size + slot : slot).ToArray();
        var factorization = new BasisFactorization(matrix, BasisUpdate.ForrestTomlin);
        factorization.Factorize(basis);
        AssertSolves(factorization, matrix, basis, random);
    }

    [Theory]
    [InlineData(BasisUpdate.ForrestTomlin, 30, 3)]
    [InlineData(BasisUpdate.ForrestTomlin, 150, 40)]
    [InlineData(BasisUpdate.ForrestTomlin, 600, 3)]
    [InlineData(BasisUpdate.ProductForm, 30, 3)]
    [InlineData(BasisUpdate.ProductForm, 600, 3)]
    public void SolvesFollowReplacedColumns(BasisUpdate update, int size, int perColumn)
    {
        var random = new Random(size);
        var matrix = Programs.RandomMatrix(random, size, 3 * size, perColumn);
        var basis = Enumerable.Range(0, size).Select(slot => slot % 3 == 0 ? 3 * size + slot : slot).ToArray();
        var factorization = new BasisFactorization(matrix, update);
        factorization.Factorize(basis);
        IndexedVector column = new(size), row = new(size);
        for (int pivot = 1; pivot <= 100; pivot++)
        {
            int entering = Enumerable.Range(0, 4 * size).Except(basis).ElementAt(random.Next(3 * size));
            column.Clear();
            foreach (var (index, value) in ColumnOf(matrix, entering))
                column.Add(index, value);
            factorization.Solve(SolveKind.EnteringColumn, new(column));
            int slot = column.Pattern.ToArray().MaxBy(index => Math.Abs(column[index]));
            row.SetUnit(slot);
            factorization.Solve(SolveKind.LeavingRow, new(row));
            if (pivot % 3 == 0)
            {
                double expected = column[slot];
                column.Clear();
                foreach (var (index, value) in ColumnOf(matrix, entering))
                    column.Add(index, value);
                factorization.SolveForPivot(slot, column);
                Assert.Equal(expected, column[slot], 1e-8 * Math.Abs(expected));
            }
            factorization.Replace(slot, column);
            basis[slot] = entering;
            if (pivot % 20 == 0)
                AssertSolves(factorization, matrix, basis, random);
        }
    }

    [Theory]
    [InlineData(12, 5)]
    [InlineData(500, 5)]
    [InlineData(290, 290)]
    public void DependentAndEmptyColumnsGiveWayToSlacks(int size, int perColumn)
    {
        var random = new Random(size);
        var source = Programs.RandomMatrix(random, size, size, perColumn);
        var columns = Enumerable.Range(0, size).Select(column => ColumnOf(source, column)).ToArray();
        columns[0] = [];
        columns[1] = [.. columns[2].Select(entry => (entry.Row, 3 * entry.Value))];
        columns[3] =
            [.. columns[4].Concat(columns[5]).GroupBy(entry => entry.Row, (row, entries) => (row, entries.Sum(entry => entry.Value)))];
        var matrix = Programs.Matrix(size, columns);
        var basis = Enumerable.Range(0, size).ToArray();
        var factorization = new BasisFactorization(matrix, BasisUpdate.ForrestTomlin);

        int replaced = factorization.Factorize(basis);

        Assert.InRange(replaced, 3, 3 + size / 50);
        Assert.Equal(replaced, basis.Count(column => column >= size));
        Assert.Equal(size, basis.Distinct().Count());
        AssertSolves(factorization, matrix, basis, random);
    }

    private static (int Row, double Value)[] ColumnOf(CompressedMatrix matrix, int column) => column >= matrix.ColumnCount
        ? [(column - matrix.ColumnCount, 1)]
        : [.. matrix.IndicesOf(column).ToArray().Zip(matrix.ValuesOf(column).ToArray())];

    /// <summary>Both directions, with one to three right-hand sides, from unit vectors to full ones.</summary>
    private static void AssertSolves(BasisFactorization factorization, CompressedMatrix matrix, int[] basis, Random random)
    {
        int size = basis.Length;
        foreach (var kind in (SolveKind[])[SolveKind.Column, SolveKind.Row])
        {
            foreach (var (count, nonzeros) in ((int, int)[])[(1, 1), (2, 2), (3, 1), (1, size), (2, size), (3, size)])
            {
                var vectors = Enumerable.Range(0, count).Select(_ => new IndexedVector(size)).ToArray();
                foreach (var vector in vectors)
                {
                    for (int entry = 0; entry < nonzeros; entry++)
                        vector.Add(random.Next(size), 1 + random.NextDouble());
                }
                var sides = vectors.Select(vector => vector.Dense.ToArray()).ToArray();
                factorization.Solve(kind, new(vectors[0], vectors.ElementAtOrDefault(1), vectors.ElementAtOrDefault(2)));
                foreach (var (vector, residual) in vectors.Zip(sides))
                {
                    for (int slot = 0; slot < size; slot++)
                    {
                        foreach (var (row, value) in ColumnOf(matrix, basis[slot]))
                            residual[kind == SolveKind.Row ? slot : row] -= value * vector[kind == SolveKind.Row ? row : slot];
                    }
                    Assert.InRange(residual.Max(Math.Abs), 0, 1e-9 * Math.Max(1, vector.Values.Max(Math.Abs)));
                    var listed = vector.Pattern.ToArray();
                    Assert.Equal(listed.Length, listed.Distinct().Count());
                    Assert.Empty(Enumerable.Range(0, size).Where(index => vector[index] != 0).Except(listed));
                }
            }
        }
    }
}
