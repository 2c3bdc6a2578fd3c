using System.Reflection;
using System.Runtime.InteropServices;
using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Solving;

public class GoodGuestTests
{
    private readonly Model model = WithOptimum(1, 80, 120);

    [Theory]
    [InlineData(SolveMethod.Dual, true)]
    [InlineData(SolveMethod.Dual, false)]
    [InlineData(SolveMethod.Primal, true)]
    [InlineData(SolveMethod.Primal, false)]
    public void TheIterationLimitCountsForEachSolveAndTheNextGoesOn(SolveMethod method, bool presolve)
    {
        var solver = new Solver(model, new SolverOptions { IterationLimit = 10, Method = method, Presolve = presolve });
        List<Solution> steps = [solver.Solve()];
        while (steps[^1].Status == SolveStatus.IterationLimit && steps.Count < 200)
            steps.Add(solver.Solve());

        Assert.True(steps.Count > 2);
        Assert.All(
            steps[..^1], step => Assert.True(step is { Statistics.Iterations: 10, HasValues: true, HasDuals: false, Basis: not null }));
        AssertClose(model.Solve().Objective, steps[^1].Objective);
    }

    [Fact]
    public void ASolveThatRanOutOfTimeGoesOnWithMore()
    {
        var solver = new Solver(model, new SolverOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal(SolveStatus.TimeLimit, solver.Solve().Status);

        solver.Options = solver.Options with { TimeLimit = null };

        AssertClose(model.Solve().Objective, solver.Solve().Objective);
    }

    [Theory]
    [InlineData(SolveMethod.Dual)]
    [InlineData(SolveMethod.Primal)]
    public void ASolveInSlicesKeepsItsPresolveAndItsPricing(SolveMethod method)
    {
        List<string> log = [];
        var solver = new Solver(model, new SolverOptions { IterationLimit = 10, Method = method, Log = log.Add, Profile = true });
        List<Solution> steps = [solver.Solve()];
        while (steps[^1].Status == SolveStatus.IterationLimit && steps.Count < 200)
            steps.Add(solver.Solve());

        Assert.Single(log, line => line.StartsWith("Presolve left", StringComparison.Ordinal));
        Assert.All(steps, step => Assert.Equal(steps[0].Statistics.Pricing, step.Statistics.Pricing));
        Assert.DoesNotContain(steps[1..], step => step.Statistics.Profile.Any(part => part.Step == SolveStep.Setup));
    }

    [Fact]
    public void APresolveThatRanOutOfTimeIsNotRepeatedWithTheSameLimit()
    {
        var solver = new Solver(model, new SolverOptions { TimeLimit = TimeSpan.Zero });

        Assert.Null(solver.Solve().Basis);
        Assert.NotNull(solver.Solve().Basis);
    }

    [Fact]
    public void CancellationFromAProgressReportIsAStatusAndTheSolveGoesOn()
    {
        using var source = new CancellationTokenSource();
        var solver = new Solver(model, new SolverOptions { Progress = new Listener(_ => source.Cancel()) });

        Assert.Equal(SolveStatus.Cancelled, solver.Solve(source.Token).Status);
        AssertClose(model.Solve().Objective, solver.Solve().Objective);
    }

    [Fact]
    public void AModelMayBeEditedAfterAStop()
    {
        var solver = new Solver(model, new SolverOptions { IterationLimit = 5 });
        Assert.Equal(SolveStatus.IterationLimit, solver.Solve().Status);

        foreach (Variable variable in model.Variables)
            variable.SetBounds(Math.Max(variable.LowerBound, -6), Math.Min(variable.UpperBound, 6));
        solver.Options = new SolverOptions();

        AssertClose(model.Solve().Objective, solver.Solve().Objective);
    }

    [Fact]
    public void ListenersAndTheProfileDoNotChangeThePivots()
    {
        List<string> lines = [];
        List<SolveProgress> reports = [];

        SolveStatistics plain = model.Solve().Statistics;
        SolveStatistics watched =
            model.Solve(new SolverOptions { Log = lines.Add, Progress = new Listener(reports.Add), Profile = true }).Statistics;

        Assert.Equal((plain.Iterations, plain.Work), (watched.Iterations, watched.Work));
        Assert.NotEmpty(lines);
        Assert.NotEmpty(reports);
        Assert.Empty(plain.Profile);
        Assert.Equal(watched.Work, watched.Profile.Sum(step => step.Work));
    }

    [Fact]
    public void ASolverRefusesToBeCalledFromItsOwnListenerAndSurvivesTheException()
    {
        var solver = new Solver(model);
        solver.Options = new SolverOptions { Progress = new Listener(_ => solver.Solve()) };

        Assert.Contains("in use", Assert.Throws<InvalidOperationException>(() => solver.Solve()).Message);

        solver.Options = new SolverOptions();
        AssertClose(model.Solve().Objective, solver.Solve().Objective);
    }

    [Fact]
    public async Task SeparateSolversOfOneModelGiveTheSameBitsOnSeparateThreads()
    {
        Solution[] solutions = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ =>
            Task.Factory.StartNew(() => model.Solve(), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        double[] alone = model.Solve().Values.ToArray();
        Assert.All(solutions, solution => Assert.Equal(alone, solution.Values.ToArray()));
    }

    [Fact]
    public void IntegersAreNeverRelaxedUnasked()
    {
        Model cover = Bundled("integer/vertex-cover.lp");

        AssertClose(2, cover.Solve().Objective);
        AssertClose(1.5, cover.Solve(new SolverOptions { Relax = true }).Objective);
    }

    [Fact]
    public void TheLibraryHasNoConsoleNoNativeCallAndNoStaticFieldToWrite()
    {
        const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        Assembly library = typeof(Solver).Assembly;

        // The compiler caches delegates in types of its own.
        Type[] types = [.. library.GetTypes().Where(type => !type.FullName.Contains('<'))];

        Assert.DoesNotContain(library.GetReferencedAssemblies(), name => name.Name == "System.Console");
        Assert.DoesNotContain(types.SelectMany(type => type.GetMethods(Statics)), method => method.IsDefined(typeof(DllImportAttribute)));
        Assert.DoesNotContain(types.SelectMany(type => type.GetFields(Statics)), field => !field.IsInitOnly && !field.IsLiteral);
    }
}
