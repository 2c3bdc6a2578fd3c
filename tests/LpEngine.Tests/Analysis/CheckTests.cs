using LpEngine.Tests.Formats;
using LpEngine.Tests.Solving;

namespace LpEngine.Tests.Analysis;

public class CheckTests
{
    private const string Depot = "min 500 open + 40 hired st fleet: ship - 1e9 open <= 0\n need: ship + hired >= 30\n binary open\n end";

    private static readonly CheckOptions NoSolve = new() { Solver = new SolverOptions { IterationLimit = 0, Presolve = false } };

    [Fact]
    public void AnOptimalPointGetsTheDualsThatProveIt()
    {
        SolutionCheck check = Check(TestModels.Brewery(), 12, 28);

        Assert.Equal((CheckStatus.Optimal, true, 800), (check.Status, check.IsFeasible, check.Objective));
        Assert.Equal([1, 2, 0], check.Duals.Select(dual => Math.Round(dual, 9)));
        Assert.Equal([0, 0], check.ReducedCosts);
    }

    [Fact]
    public void APointInsideTheOptimalFaceIsOptimal() =>
        Assert.Equal(CheckStatus.Optimal, Check(Parse("max x + y st x + y <= 1\n end"), 0.3, 0.7).Status);

    [Fact]
    public void TheLossesOfAWorsePointAddUpToItsGap()
    {
        SolutionCheck check = Check(TestModels.Brewery(), 10, 20);

        Assert.Equal((CheckStatus.Suboptimal, 590, 800), (check.Status, check.Objective, Math.Round(check.BestObjective, 9)));
        Assert.Equal([(0, 130), (1, 80)], check.Losses.Select(line => (line.Index, Math.Round(line.Loss, 9))));
    }

    [Fact]
    public void ViolationsAreNamedWithTheWorstFirst()
    {
        SolutionCheck check = Check(TestModels.Brewery(), -1, 42);

        Assert.Equal((CheckStatus.InfeasiblePoint, false), (check.Status, check.IsFeasible));
        Assert.Equal(
            ["ale is -1, which is below 0", "corn is 625, which is above 480", "hops is 164, which is above 160"],
            check.Violations.Select(violation => violation.ToString()));
    }

    [Fact]
    public void TheToleranceAndTheGapCanBeWidened()
    {
        CheckStatus Judge(double beer, CheckOptions options) => TestModels.Brewery().Check(new() { Values = [12, beer] }, options).Status;

        Assert.Equal(CheckStatus.InfeasiblePoint, Judge(28.001, new()));
        Assert.Equal(CheckStatus.Optimal, Judge(28.001, new() { Tolerance = 1e-4 }));
        Assert.Equal(CheckStatus.Suboptimal, Judge(27.9, new()));
        Assert.Equal(CheckStatus.Optimal, Judge(27.9, new() { Gap = 0.01 }));
    }

    [Fact]
    public void RightDualsNeedNoSolve()
    {
        var claim = new SolutionClaim { Values = [12, 28] };

        Assert.Equal(CheckStatus.Undecided, TestModels.Brewery().Check(claim, NoSolve).Status);
        Assert.Equal(CheckStatus.Optimal, TestModels.Brewery().Check(claim with { Duals = [1, 2, 0] }, NoSolve).Status);
    }

    [Theory]
    [InlineData(-1, -2, "opposite sign")]
    [InlineData(2, 2, "do not prove")]
    public void WrongDualsOfAnOptimalPointEarnAWarning(double corn, double hops, string words)
    {
        SolutionCheck check = TestModels.Brewery().Check(new() { Values = [12, 28], Duals = [corn, hops, 0] });

        Assert.Equal(CheckStatus.Optimal, check.Status);
        Assert.Contains(words, Assert.Single(check.Warnings));
    }

    [Theory]
    [InlineData("max 1e-13 x st x <= 1e15\n end")]
    [InlineData("max x + 1e12\n st x <= 1\n end")]
    public void NeitherATinyCostNorAHugeConstantHidesAGap(string model) =>
        Assert.Equal(CheckStatus.Suboptimal, Parse(model).Check(new() { Values = [0], Duals = [0] }).Status);

    [Theory]
    [InlineData("max 1e9 x st x <= 0\n end", "beat the optimum")]
    [InlineData("max x st 1e9 x >= 100\n x <= 0\n end", "the model is infeasible")]
    public void AViolationWithinTheToleranceCountsIfItMatters(string model, string words)
    {
        SolutionCheck check = Check(Parse(model), 5e-7);

        Assert.Equal((CheckStatus.InfeasiblePoint, 5e-7), (check.Status, Assert.Single(check.Violations).Amount));
        Assert.Contains(words, Assert.Single(check.Warnings));
    }

    [Fact]
    public void ASumThatOverflowsMeetsNoBound() =>
        Assert.Equal(CheckStatus.InfeasiblePoint, Check(Parse("min 0 x st 10 x - 20 y >= 0\n end"), 1e308, 1e308).Status);

    [Fact]
    public void AnIntegerPointIsJudgedByTheSearch()
    {
        Assert.Equal(CheckStatus.Optimal, Check(Parse(Depot), 1, 0, 30).Status);
        Assert.Equal(500, Check(Parse(Depot), 0, 30, 0) is { Status: CheckStatus.Suboptimal } worse ? worse.BestObjective : 0);
        Assert.Equal(ViolationKind.Integrality, Assert.Single(Check(Parse(Depot), 0.5, 0, 30).Violations).Kind);
    }

    [Fact]
    public void ANearlyClosedDepotShipsNothingExceptInTheRelaxation()
    {
        var claim = new SolutionClaim { Values = [3e-8, 0, 30] };

        Assert.Equal("fleet", Assert.Single(Parse(Depot).Check(claim).Violations).Name);
        Assert.Equal(CheckStatus.Optimal, Parse(Depot).Check(claim, new() { Solver = new() { Relax = true } }).Status);
    }

    [Fact]
    public void AFarkasVectorIsJudged()
    {
        Model model = Parse("min x st x >= 2\n x <= 1\n end");

        Assert.Equal(CheckStatus.ProvesInfeasible, model.Check(new() { Farkas = [1, -1] }).Status);
        Assert.Equal(CheckStatus.NoSolution, model.Check(new() { Farkas = [1, -2] }).Status);
    }

    [Fact]
    public void ARayIsJudged()
    {
        Model model = Parse("max x st x - y <= 1\n end");

        SolutionCheck wrong = model.Check(new() { Values = [0, 0], Ray = [1, 0] });

        Assert.Equal(CheckStatus.ProvesUnbounded, model.Check(new() { Values = [0, 0], Ray = [1, 1] }).Status);
        Assert.Equal((CheckStatus.Suboptimal, double.PositiveInfinity), (wrong.Status, wrong.BestObjective));
        Assert.Contains("ray", Assert.Single(wrong.Warnings));
    }

    [Fact]
    public void MisuseThrows()
    {
        Assert.Contains("2 entries, not 1", Assert.Throws<ArgumentException>(() => Check(TestModels.Brewery(), 1)).Message);
        Assert.Throws<ArgumentException>(() => Check(TestModels.Brewery(), 1, double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => new CheckOptions { Tolerance = double.NaN });
    }

    private static Model Parse(string text) => Texts.Read(Texts.Bytes(text)).Model;

    private static SolutionCheck Check(Model model, params double[] values) =>
        model.Check(new SolutionClaim { Values = values }, null, TestContext.Current.CancellationToken);
}
