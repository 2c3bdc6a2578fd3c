using CSparse.Double;
using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Solving;

public class LinprogTests
{
    // At the optimum (1, 2, 0, 3) the first inequality, the equation, the third lower bound and the last upper bound bind.
    private static readonly double[] Costs = [-3, -1, 4, -5];
    private static readonly double[,] Inequalities = { { 1, 1, 0, 0 }, { 1, 0, 1, 1 } };
    private static readonly double[,] Equations = { { 1, -1, 1, 0 } };
    private static readonly double[] Lower = [double.NegativeInfinity, 0, 0, 0];
    private static readonly double[] Upper = [9, 9, double.PositiveInfinity, 3];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MultipliersHaveMatlabsSigns(bool isSparse)
    {
        (double[] x, double fval, int exitflag, LinprogOutput output, LinprogMultipliers lambda) = isSparse
            ? Linprog.SolveSparse(Costs, Sparse(Inequalities), [3, 20], Sparse(Equations), [-1], Lower, Upper)
            : Linprog.Solve(Costs, Inequalities, [3, 20], Equations, [-1], Lower, Upper);

        Assert.Equal(1, exitflag);
        Assert.Contains("optimal", output.Message);
        AssertClose(-20, fval);
        AssertAllClose([1, 2, 0, 3], x);
        AssertAllClose([2, 0], lambda.Ineqlin);
        AssertAllClose([1], lambda.Eqlin);
        AssertAllClose([0, 0, 5, 0], lambda.Lower);
        AssertAllClose([0, 0, 0, 5], lambda.Upper);
    }

    [Fact]
    public void VariablesAreFreeAndEmptyArraysAreAbsent() =>
        AssertAllClose([-4], Linprog.Solve([1], new double[,] { { -1 } }, [4], new double[0, 0], [], [], []).X);

    [Fact]
    public void EachOutcomeHasMatlabsExitFlag()
    {
        var stopAtOnce = new SolverOptions { IterationLimit = 0, Presolve = false };
        LinprogResult[] results =
        [
            Linprog.Solve(Costs, Inequalities, [3, 20], Equations, [-1], Lower, Upper, stopAtOnce),
            Linprog.Solve([1], new double[,] { { 1 } }, [-1], lb: [0]),
            Linprog.Solve([1], lb: [2], ub: [1]),
            Linprog.Solve([1]),
        ];

        Assert.Equal([0, -2, -2, -3], results.Select(result => result.ExitFlag));
        Assert.All(results[1..], result => Assert.True(result is { X: [], Fval: double.NaN, Lambda.Lower: [] }));
    }

    [Fact]
    public void BadInputIsRefusedByName()
    {
        (Action Call, string Message)[] cases =
        [
            (() => Linprog.Solve(Costs, Inequalities, [3]), "A has 2 rows, but b has 1"),
            (() => Linprog.Solve(Costs, beq: [3]), "Aeq has 0 rows, but beq has 1"),
            (() => Linprog.Solve([1], Inequalities, [3, 20]), "A has 4 columns, but f has 1"),
            (() => Linprog.Solve(Costs, ub: [1]), "ub has 1 entries, but f has 4"),
            (() => Linprog.Solve([1, 1], new[,] { { 1, double.NaN } }, [1]), "'x[1]' in constraint 'A[0]'"),
            (() => Linprog.Solve([1], new double[,] { { 1 } }, [double.NaN]), "'A[0]'"),
        ];

        Assert.All(cases, each => Assert.Contains(each.Message, Assert.Throws<ArgumentException>(each.Call).Message));
    }

    private static SparseMatrix Sparse(double[,] dense) => (SparseMatrix)SparseMatrix.OfArray(dense);

    private static void AssertAllClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) < 1e-9);

    [Fact]
    public void ArraysOfRowsServeAsMatrices()
    {
        int[][] rows = [[5, 15], [4, 4], [35, 20]];

        Assert.Equal(-800, Linprog.Solve([-13, -23], rows, [480, 160, 1190], Aeq: [], lb: [0, 0]).Fval, 1e-9);
        Assert.Contains("A[1] has 1 entries", Assert.Throws<ArgumentException>(() => Linprog.Solve([1, 1], [[1, 2], [3]], [1, 1])).Message);
        Assert.Contains("Aeq[0]", Assert.Throws<ArgumentException>(() => Linprog.Solve([1], Aeq: new double[1][], beq: [1])).Message);
    }
}
