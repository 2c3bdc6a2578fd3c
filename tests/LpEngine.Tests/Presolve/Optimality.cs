using LpEngine.Foundation;

namespace LpEngine.Tests.Presolve;

/// <summary>The optimality conditions and the definition of a basis, checked plainly and apart from the engine's own checks.</summary>
internal static class Optimality
{
    private const double Tolerance = 1e-6;

    public static double Objective(LinearProgram program, double[] values) =>
        program.Offset + program.Cost.Zip(values, (cost, value) => cost * value).Sum();

    public static void AssertOptimal(LinearProgram program, Answer answer)
    {
        double[] activities = program.Matrix.Multiply(answer.Values);
        for (int row = 0; row < program.RowCount; row++)
            AssertComplementary(activities[row], answer.Duals[row], program.RowLower[row], program.RowUpper[row], $"row {row}");
        for (int column = 0; column < program.ColumnCount; column++)
        {
            double price = program.Cost[column] - program.Matrix.Dot(column, answer.Duals);
            Assert.Equal(price, answer.ReducedCosts[column], Tolerance);
            AssertComplementary(answer.Values[column], price, program.ColumnLower[column], program.ColumnUpper[column], $"column {column}");
        }
    }

    /// <summary>The basic columns of [A I] are as many as the rows and independent, and no status names a missing bound.</summary>
    public static void AssertIsBasis(LinearProgram program, ProgramBasis basis)
    {
        List<double[]> vectors = [];
        for (int column = 0; column < program.ColumnCount; column++)
        {
            Assert.True(double.IsFinite(Resting(basis.Columns[column], program.ColumnLower[column], program.ColumnUpper[column])));
            if (basis.Columns[column] != BasisStatus.Basic)
                continue;
            vectors.Add(new double[program.RowCount]);
            program.Matrix.AddColumn(column, 1, vectors[^1]);
        }
        for (int row = 0; row < program.RowCount; row++)
        {
            Assert.True(double.IsFinite(Resting(basis.Rows[row], program.RowLower[row], program.RowUpper[row])));
            if (basis.Rows[row] != BasisStatus.Basic)
                continue;
            vectors.Add(new double[program.RowCount]);
            vectors[^1][row] = 1;
        }
        Assert.Equal(program.RowCount, vectors.Count);

        for (int row = 0; row < program.RowCount; row++)
        {
            double[] pivot = vectors.MaxBy(vector => Math.Abs(vector[row]));
            Assert.True(Math.Abs(pivot[row]) > 1e-11, "The basis is singular.");
            vectors.Remove(pivot);
            vectors = vectors.ConvertAll(vector => vector.Zip(pivot, (own, other) => own - other * vector[row] / pivot[row]).ToArray());
        }
    }

    /// <summary>Whether the answer is the very vertex of its basis, so that the simplex would need no pivot.</summary>
    public static bool IsVertexOfItsBasis(LinearProgram program, Answer answer) =>
        Enumerable.Range(0, program.ColumnCount).All(column => Fits(
            answer.Basis.Columns[column], answer.Values[column], answer.ReducedCosts[column],
            program.ColumnLower[column], program.ColumnUpper[column]))
        && program.Matrix.Multiply(answer.Values).Index().All(row => Fits(
            answer.Basis.Rows[row.Index], row.Item, answer.Duals[row.Index], program.RowLower[row.Index], program.RowUpper[row.Index]));

    private static bool Fits(BasisStatus status, double value, double price, double lower, double upper) =>
        Math.Abs(status == BasisStatus.Basic ? price : value - Resting(status, lower, upper)) <= Tolerance;

    private static double Resting(BasisStatus status, double lower, double upper) => status switch
    {
        BasisStatus.AtLower => lower,
        BasisStatus.AtUpper => upper,
        BasisStatus.Free when double.IsFinite(lower) || double.IsFinite(upper) => double.NaN,
        _ => 0,
    };

    private static void AssertComplementary(double value, double price, double lower, double upper, string name)
    {
        Assert.True(value >= lower - Tolerance && value <= upper + Tolerance, $"{name} is {value}, outside [{lower}, {upper}].");
        Assert.True(price <= Tolerance || value <= lower + Tolerance, $"{name} has price {price} away from its lower bound.");
        Assert.True(price >= -Tolerance || value >= upper - Tolerance, $"{name} has price {price} away from its upper bound.");
    }
}
