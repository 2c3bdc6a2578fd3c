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
