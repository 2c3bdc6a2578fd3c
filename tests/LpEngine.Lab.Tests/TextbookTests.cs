using System.Globalization;
using LpEngine.Pricing;

namespace LpEngine.Lab.Tests;

/// <summary>The engine's textbook method against the counts, paths and duals that are in the literature.</summary>
public class TextbookTests
{
    private static readonly SolverOptions Dantzig = new() { Textbook = true, Pricing = PricingRule.Dantzig };

    public static TheoryData<int> CubeSizes => [.. Enumerable.Range(1, 16)];

    [Theory]
    [MemberData(nameof(CubeSizes))]
    public void DantzigVisitsEveryVertexOfTheCube(int size)
    {
        Solution solution = ModelFamily.KleeMinty.Generate(size).Solve(Dantzig);
        Assert.Equal(Math.Pow(5, size), solution.Objective);
        Assert.Equal(((1L << size) - 1, 0), (solution.Statistics.Iterations, solution.Statistics.DegeneratePivots));
    }

    [Fact]
    public void BlandTakesAFibonacciNumberOfStepsOnTheCube()
    {
        long[] counts = [.. Enumerable.Range(1, 10).Select(size => Pivots(ModelFamily.KleeMinty.Generate(size), PricingRule.Bland))];
        Assert.Equal([1, 3, 5, 9, 15, 25, 41, 67, 109, 177], counts);
    }

    [Fact]
    public void RulesThatLookAlongTheEdgeCrossTheCubeInOneStep() =>
        Assert.All([PricingRule.LargestIncrease, PricingRule.SteepestEdge], rule =>
            Assert.Equal(1, Pivots(ModelFamily.KleeMinty.Generate(12), rule)));

    [Fact]
    public void EveryRuleSolvesEveryTextbookModel()
    {
        foreach (var expected in Repository.Table("instances/textbook/expected.tsv"))
        {
            foreach (PricingRule rule in PricingRule.BuiltIn)
            {
                Solution solution = SmallModels.Textbook(expected["file"][..^3]).Solve(Dantzig with { Pricing = rule });
                Assert.Equal(expected["status"], solution.Status.ToString(), ignoreCase: true);
                Assert.Equal((SolveMethod.Primal, rule.Name), (solution.Statistics.Method, solution.Statistics.Pricing));
                if (solution.Status == SolveStatus.Optimal)
                    Assert.Equal(double.Parse(expected["objective"], CultureInfo.InvariantCulture), solution.Objective, 1e-9);
            }
        }
    }

    [Theory]
    [InlineData("brewery", new[] { 0.0, 736, 800 })]
    [InlineData("three-variables", new[] { 0, 12.5, 13 })]
    [InlineData("klee-minty-3", new[] { 0.0, 100, 900, 1000, 9000, 9100, 9900, 10000 })]
    public void DantzigVisitsTheseObjectives(string name, double[] objectives) =>
        Assert.Equal(objectives, Path(name).Select(stop => Math.Round(stop.Objective, 9)));

    [Fact]
    public void DantzigVisitsTheseVerticesOfTheToyFactory() =>
        Assert.Equal([[0, 0], [2, 0], [2, 2]], Path("toy-factory").Select(stop => Rounded(stop.Values)));

    [Theory]
    [InlineData("brewery", new[] { 12.0, 28 }, new[] { 1.0, 2, 0 })]
    [InlineData("diet", new[] { 0.0, 2 }, new[] { 1.5 })]
    [InlineData("toy-factory", new[] { 2.0, 2 }, new[] { 5.0, 0, 10 })]
    [InlineData("three-variables", new[] { 2.0, 0, 1 }, new[] { 1.0, 0, 1 })]
    [InlineData("degenerate-vertex", new[] { 1.0, 0 }, null)]
    [InlineData("complementary", new[] { 0, 0.5, 0, 2.5, 1.5 }, new[] { -2.5, 1, 1 })]
    [InlineData("candidate-point", new[] { 0.0, 0, 16, 31, 14 }, new[] { -1.0, 1, -10 })]
    public void ItEndsAtThisPointWithTheseDuals(string name, double[] point, double[] duals)
    {
        Solution solution = SmallModels.Textbook(name).Solve(Dantzig);
        Assert.Equal(point, Rounded(solution.Values));
        if (duals is not null)
            Assert.Equal(duals, Rounded(solution.Duals));
    }

    /// <summary>The nodes with a dual of one, here only a, are on the side of the source.</summary>
    [Fact]
    public void TheDualsOfTheFlowGiveTheCut() => Assert.Equal([1, 0], Rounded(SmallModels.Textbook("max-flow").Solve(Dantzig).Duals));

    [Fact]
    public void DantzigCyclesAfterSixPivotsAndBlandDoesNot()
    {
        List<string> log = [];
        Solution solution = SmallModels.Textbook("cycling").Solve(Dantzig with { Log = log.Add });
        Assert.Equal((1.0, 1L), (Math.Round(solution.Objective, 9), solution.Statistics.CycleCount));
        Assert.Contains(log, line => line.StartsWith("The basis after 6 pivots is that after 0.", StringComparison.Ordinal));
        Assert.Equal(Path("cycling")[0].Basis.Variables.ToArray(), Path("cycling")[6].Basis.Variables.ToArray());
        Assert.Equal(0, SmallModels.Textbook("cycling").Solve(Dantzig with { Pricing = PricingRule.Bland }).Statistics.CycleCount);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    [InlineData(0.001)]
    public void ATieInTheRatioTestGoesToTheFirstRowWhateverThePivots(double scale)
    {
        var model = new Model();
        Variable x = model.AddVariable();
        model.Maximize(x);
        model.AddConstraint(x <= 1);
        model.AddConstraint(scale * x <= scale);
        Assert.Equal([BasisStatus.AtUpper, BasisStatus.Basic], model.Solve(Dantzig).Basis.Constraints.ToArray());
    }

    private static long Pivots(Model model, PricingRule rule) => model.Solve(Dantzig with { Pricing = rule }).Statistics.Iterations;

    /// <summary>Where the method stands after no pivot, one pivot and so on.</summary>
    private static Solution[] Path(string name)
    {
        Model model = SmallModels.Textbook(name);
        return [.. Enumerable.Range(0, (int)Pivots(model, PricingRule.Dantzig) + 1)
            .Select(limit => model.Solve(Dantzig with { IterationLimit = limit }))];
    }

    private static double[] Rounded(ReadOnlySpan<double> values) => [.. values.ToArray().Select(value => Math.Round(value, 9) + 0.0)];
}
