namespace LpEngine.Tests.Solving;

public class AsyncTests
{
    private readonly Model model = TestModels.Brewery();

    [Fact]
    public async Task TheModelAndTheSolverAreTakenFromTheCallUntilTheTaskEnds()
    {
        using var mayGoOn = new ManualResetEventSlim();
        var solver = new Solver(model, new SolverOptions { Log = _ => mayGoOn.Wait() });

        Task<Solution> running = solver.SolveAsync();
        Exception edit = Record.Exception(() => model.AddVariable()), entry = Record.Exception(() => { _ = solver.SolveAsync(); });
        mayGoOn.Set();

        Assert.Equal(800, (await running).Objective, 1e-9);
        Assert.All([edit, entry], refusal => Assert.IsType<InvalidOperationException>(refusal));
        model.GetVariable("beer").UpperBound = 20;
        Assert.Equal(720, (await solver.SolveAsync()).Objective, 1e-9);
    }

    [Fact]
    public async Task ACancellationIsAStatus() =>
        Assert.Equal(SolveStatus.Cancelled, (await model.SolveAsync(null, new CancellationToken(canceled: true))).Status);

    [Fact]
    public async Task AListenersExceptionFaultsTheTaskAndFreesTheModel()
    {
        await Assert.ThrowsAsync<TimeoutException>(() => model.SolveAsync(new SolverOptions { Log = _ => throw new TimeoutException() }));

        model.GetVariable("beer").UpperBound = 20;
        Assert.Equal(720, model.Solve().Objective, 1e-9);
    }

    [Fact]
    public void OnlyTheInfiniteTimeSpanIsANegativeLimit()
    {
        Assert.Null(new SolverOptions { TimeLimit = Timeout.InfiniteTimeSpan }.TimeLimit);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolverOptions { TimeLimit = TimeSpan.FromMilliseconds(-2) });
    }
}
