using LpEngine.Tests.Solving;

namespace LpEngine.Tests.Examples;

public class ProofExamples
{
    [Fact]
    public void AnExactOptimum()
    {
        var model = new Model();
        Variable x = model.AddVariable("x");
        Constraint limit = model.AddConstraint("limit", 0.3 * x <= 0.1);
        model.Maximize(2 * x);

        ExactSolution exact = model.Solve().MakeExact();
        string text = $"{exact.Objective} {exact.Value(x)} {exact.Dual(limit)}";   // 2/3 1/3 20/3

        Assert.Equal("2/3 1/3 20/3", text);
    }

    [Fact]
    public void APlanIsJudged()
    {
        Model brewery = TestModels.Brewery();

        SolutionCheck check = brewery.Check(new SolutionClaim { Values = [0, 32] });
        string text = $"{check.Status} {check.Objective} {check.BestObjective:F0}";   // Suboptimal 736 800

        Assert.Equal("Suboptimal 736 800", text);
    }
}
