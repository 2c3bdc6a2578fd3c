using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Logic;

/// <summary>
/// The laws for models with constructs on trials from fixed seeds, and the proof that those trials reach what they should.
/// </summary>
public class LogicLawTests
{
    [Fact]
    public void TheLawsHold() => Assert.All(Enumerable.Range(0, 300), seed => Assert.Null(LogicTrial.FindFault(seed)));

    [Fact]
    public void ALargerModelKeepsItsAnswerWhenRestated() =>
        Assert.All(Enumerable.Range(0, 25), seed => Assert.Null(RestatedTrial.FindFault(seed)));

    [Theory]
    [InlineData(11, "a start brought lazy rows that the ray was taken to keep to")]
    [InlineData(25958, "a fixed variable had noise after the integers were fixed")]
    [InlineData(27805, "a solution was reported whose gain its function's value took away")]
    [InlineData(45627, "a function's value lay a hair beyond its variable's bound")]
    [InlineData(104638, "a start was lost whose completion only lazy rows made bounded")]
    public void TheyHoldWhereACampaignOnceFoundAFault(int seed, string _) => Assert.Null(LogicTrial.FindFault(seed));

    [Fact]
    public void TheTrialsReachEveryVerdictAndEveryWayToIt()
    {
        (LogicTrial Trial, Solution Solution)[] all =
            [.. Enumerable.Range(0, 200).Select(seed => new LogicTrial(seed)).Select(trial => (trial, trial.Solve(Settings.Default)))];

        Assert.Contains(all, each => each.Solution.Status == SolveStatus.Unbounded);
        Assert.Contains(all, each => each.Solution is { Status: SolveStatus.Infeasible, HasFarkas: false });
        Assert.Contains(all, each => each.Trial.Problem.Functions.Length > 0 && each.Solution.HasDuals);
        Assert.Contains(all, each => each.Trial.Problem.LazyRows.Length > 0 && HasOptimumUnlikeItsRelaxation(each.Solution));
        Assert.Contains(all, each => each.Trial.Problem.LazyRows.Length == 0 && HasOptimumUnlikeItsRelaxation(each.Solution));

        static bool HasOptimumUnlikeItsRelaxation(Solution solution) =>
            solution.Status == SolveStatus.Optimal
            && solution.Model.Solve(Settings.Default with { Relax = true }).Status == SolveStatus.Unbounded;
    }
}
