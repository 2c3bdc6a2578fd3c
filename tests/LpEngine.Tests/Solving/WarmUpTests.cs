namespace LpEngine.Tests.Solving;

public class WarmUpTests
{
    [Fact]
    public void TheWarmUpRunsEveryMethodAnInfeasibleSolveAndASearch()
    {
        Solution[] solutions = [.. WarmUp.Solves(CancellationToken.None)];

        Assert.Superset(
            new HashSet<SolveMethod> { SolveMethod.Dual, SolveMethod.Primal, SolveMethod.Barrier, SolveMethod.FirstOrder },
            solutions.Where(solution => solution.Status == SolveStatus.Optimal).Select(solution => solution.Statistics.Method).ToHashSet());
        Assert.Contains(solutions, solution => solution.Status == SolveStatus.Infeasible);
        Assert.Contains(solutions, solution => solution.Statistics.Nodes > 0);
    }

    [Fact]
    public void ACancelledWarmUpOnlyStops()
    {
        var cancelled = new CancellationToken(canceled: true);

        Assert.Equal(SolveStatus.Cancelled, WarmUp.Solves(cancelled).ToArray()[0].Status);
        Assert.Null(Record.Exception(() => WarmUp.Run(cancelled)));
    }
}
