using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Tests.Simplex;

namespace LpEngine.Tests.Certificates;

public class CertifierTests
{
    private const double Infinity = Programs.Infinity;

    /// <summary>Minimise x + 2y with x + y ≥ 2 and x ≤ 1. The optimum is (1, 1), with duals (2, −1).</summary>
    private static readonly LinearProgram Small = new()
    {
        Matrix = Programs.Dense([1, 1], [1, 0]),
        Cost = [1, 2],
        ColumnLower = [0, 0],
        ColumnUpper = [Infinity, Infinity],
        RowLower = [2, -Infinity],
        RowUpper = [Infinity, 1],
    };

    [Theory]
    [InlineData(1, 1, 2, -1, true)]
    [InlineData(1, 0.99999, 2, -1, false)]
    [InlineData(0, 2, 2, -1, false)]
    [InlineData(0, 2, 2, 0, false)]
    [InlineData(1, 1, -2, 1, false)]
    [InlineData(1, 1, 0, 0, false)]
    [InlineData(double.NaN, 1, 2, -1, false)]
    [InlineData(1, 1, double.NaN, -1, false)]
    public void OnlyAFeasiblePointWithMatchingDualsIsOptimal(double x, double y, double first, double second, bool passes) =>
        Assert.Equal(passes, Passes(Small, new Answer(SolveStatus.Optimal) { Values = [x, y], Duals = [first, second] }));

    [Fact]
    public void ASmallReducedCostOverAWideRangeIsNotOptimal()
    {
        var program = Small with { Cost = [0, -1e-8], ColumnUpper = [1, 1e9] };
        Assert.False(Passes(program, new Answer(SolveStatus.Optimal) { Values = [1, 1], Duals = [0, 0] }));
    }

    [Theory]
    [InlineData(0.5, 1, -1, true)]
    [InlineData(0.5, -1, 1, false)]
    [InlineData(0.5, 1, 0, false)]
    [InlineData(0.5, 0, 0, false)]
    [InlineData(1, 1, -1, false)]
    [InlineData(Infinity, 1, -1, false)]
    public void AFarkasVectorMustForceAContradiction(double upper, double first, double second, bool passes) =>
        Assert.Equal(
            passes,
            Passes(Small with { ColumnUpper = [Infinity, upper] }, new Answer(SolveStatus.Infeasible) { Farkas = [first, second] }));

    [Fact]
    public void ATinyCoefficientIsNotTakenForZeroInAProof()
    {
        var program = Small with { Matrix = Programs.Dense([1, 1e-12], [1, 0]) };
        Assert.False(Passes(program, new Answer(SolveStatus.Infeasible) { Farkas = [1, -1] }));
    }

    [Theory]
    [InlineData(-1, 2, 0, 1, true)]
    [InlineData(-1, 0, 0, 1, false)]
    [InlineData(-1, 2, 1, 1, false)]
    [InlineData(-1, 2, 0, -1, false)]
    [InlineData(0, 2, 0, 1, false)]
    public void ARayMustImproveForEverFromAFeasiblePoint(double cost, double y, double first, double second, bool passes) =>
        Assert.Equal(
            passes, Passes(Small with { Cost = [1, cost] }, new Answer(SolveStatus.Unbounded) { Values = [0, y], Ray = [first, second] }));

    [Theory]
    [InlineData(2, true)]
    [InlineData(1, false)]
    public void AStoppedSolveLearnsWhetherItsPointIsFeasible(double y, bool feasible) =>
        Assert.Equal(
            feasible, Certifier.Certify(Small, new Answer(SolveStatus.TimeLimit) { Values = [0, y] }, new SolveMonitor()).IsFeasible);

    private static bool Passes(LinearProgram program, Answer answer) => Certifier.Certify(program, answer, new SolveMonitor()) is not null;
}
