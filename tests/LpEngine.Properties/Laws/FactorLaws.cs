using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using LpEngine.Factorization;
using LpEngine.Properties.Generation;
using LpEngine.Sparse;

namespace LpEngine.Properties.Laws;

/// <summary>The basis factorisation against an independent one.</summary>
internal static class FactorLaws
{
    /// <summary>Walks from the slack basis by random pivots, refactorising now and then, and compares both solves on the way.</summary>
    public static void SolvesEqualThoseOfCSparse(Trial trial)
    {
        CompressedMatrix matrix = trial.Problem.WithoutUnits().ToModel().ToProgram().Matrix;
        if (matrix.RowCount is 0 or > 250 || matrix.ColumnCount == 0 || matrix.Values.Any(value => Math.Abs(value) > 100))
            return;
        var dice = new Dice(trial.Seed);
        int[] basis = [.. Enumerable.Range(matrix.ColumnCount, matrix.RowCount)];
        var factors = new BasisFactorization(matrix, trial.Ways[0].Update);
        factors.Factorize(basis);
        for (int round = 0; round < 2; round++)
        {
            for (int pivots = dice.Between(1, Math.Min(2 * matrix.RowCount, 100)); pivots > 0; pivots--)
                Pivot(matrix, factors, basis, dice.Below(matrix.ColumnCount));
            Compare(matrix, factors, basis, dice);
            Assert.Equal(0, factors.Factorize(basis));
        }
        Compare(matrix, factors, basis, dice);
    }

    /// <summary>Brings a column in where its entry is largest, if that leaves the basis well away from singular.</summary>
    private static void Pivot(CompressedMatrix matrix, BasisFactorization factors, int[] basis, int entering)
    {
        (var column, var row) = (new IndexedVector(matrix.RowCount), new IndexedVector(matrix.RowCount));
        column.Add(matrix.IndicesOf(entering), matrix.ValuesOf(entering), 1);
        factors.Solve(SolveKind.EnteringColumn, new RightHandSides(column));
        int slot = Enumerable.Range(0, basis.Length).MaxBy(index => Math.Abs(column[index]));
        if (Math.Abs(column[slot]) < 0.9)
            return;
        row.SetUnit(slot);
        factors.Solve(SolveKind.LeavingRow, new RightHandSides(row));
        factors.Replace(slot, column);
        basis[slot] = entering;
    }

    private static void Compare(CompressedMatrix matrix, BasisFactorization factors, int[] basis, Dice dice)
    {
        IEnumerable<(int, int, double)> entries = basis.SelectMany((column, slot) => column >= matrix.ColumnCount
            ? [(column - matrix.ColumnCount, slot, 1.0)]
            : matrix.IndicesOf(column).ToArray().Zip(matrix.ValuesOf(column).ToArray(), (row, value) => (row, slot, value)));
        var reference = SparseLU.Create(SparseMatrix.OfIndexed(basis.Length, basis.Length, entries), ColumnOrdering.MinimumDegreeAtA, 1.0);
        foreach (SolveKind kind in (SolveKind[])[SolveKind.Column, SolveKind.Row])
        {
            var ours = new IndexedVector(basis.Length);
            foreach (int index in dice.Distinct(dice.Pick(1, 3, basis.Length), basis.Length))
                ours.Add(index, dice.Sign() * dice.Between(1, 9));
            double[] expected = new double[basis.Length];
            if (kind == SolveKind.Column)
                reference.Solve(ours.Dense.ToArray(), expected);
            else
                reference.SolveTranspose(ours.Dense.ToArray(), expected);
            factors.Solve(kind, new RightHandSides(ours));

            double tolerance = 1e-8 * Math.Max(1, expected.Max(Math.Abs));
            for (int index = 0; index < expected.Length; index++)
                Assert.Equal(expected[index], ours.Pattern.Contains(index) ? ours[index] : 0, tolerance);
        }
    }
}
