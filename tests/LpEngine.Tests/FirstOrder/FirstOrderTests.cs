using LpEngine.Certificates;
using LpEngine.FirstOrder;
using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Tests.Solving;
using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.FirstOrder;

public class FirstOrderTests
{
    private static readonly SolverOptions ToVertex = new() { Method = SolveMethod.FirstOrder, Threads = 1 };
    private static readonly SolverOptions ToPoint = ToVertex with { Crossover = false, Tolerance = 1e-5 };

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void ACrossoverGivesTheSimplexMethodsVertex(int seed, bool presolve)
    {
        Model model = WithOptimum(seed, 150, 200);

        Solution solution = model.Solve(ToVertex with { Presolve = presolve });

        Assert.Equal((SolveStatus.Optimal, SolveMethod.FirstOrder), (solution.Status, solution.Statistics.Method));
        Assert.NotNull(solution.Basis);
        AssertClose(model.Solve().Objective, solution.Objective, 1e-9);
    }

    [Theory]
    [InlineData(1e-3, true)]
    [InlineData(1e-6, true)]
    [InlineData(1e-10, true)]
    [InlineData(1e-6, false)]
    public void WithoutACrossoverTheToleranceIsRelativeAndNothingIsFactorised(double tolerance, bool presolve)
    {
        Solution solution = WithOptimum(3, 150, 200).Solve(ToPoint with { Tolerance = tolerance, Presolve = presolve });

        Assert.Equal((SolveMethod.FirstOrder, 0, null), (solution.Statistics.Method, solution.Statistics.Factorizations, solution.Basis));
        Assert.Null(RelativeReader.FindFault(solution, tolerance));
        Assert.NotNull(RelativeReader.FindFault(solution, tolerance * 1e-4));
    }

    /// <summary>Minimise x + 2y with x + y ≥ 4. The optimum is (4, 0), with a dual of 1.</summary>
    [Theory]
    [InlineData(4, 0, 1, 0, 0, 0)]
    [InlineData(2, 1, 1, 0.2, 0, 0)]
    [InlineData(4, 1, 1.5, 0, 0.1545085, 0)]
    [InlineData(5, -1, 1, 0, 0, 0.1)]
    [InlineData(4, 0, -1, 0, 0, 0.8)]
    public void TheCheckMeasuresEachError(double x, double y, double dual, double primalError, double dualError, double gap)
    {
        var model = new Model();
        Variable first = model.AddVariable(), second = model.AddVariable();
        model.AddConstraint(first + second >= 4);
        model.Minimize(first + 2 * second);
        var answer = new Answer(SolveStatus.Optimal) { Values = [x, y], Duals = [dual] };

        RelativeCheck.Measure(model.ToProgram(), answer, out RelativeError error);

        Assert.All([error.Primal - primalError, error.Dual - dualError, error.Gap - gap], miss => Assert.Equal(0, miss, 1e-7));
        Assert.Equal(primalError + dualError + gap > 0, RelativeCheck.Certify(model.ToProgram(), answer, new SolveMonitor(), 0.09) is null);
    }

    [Fact]
    public void AnyNumberOfThreadsGivesTheSameBits()
    {
        Model model = WithOptimum(1, 20_000, 30_000);
        SolverOptions way = ToPoint with { Presolve = false, IterationLimit = 100 };

        Solution alone = model.Solve(way), shared = model.Solve(way with { Threads = 3 });

        Assert.Equal((SolveStatus.IterationLimit, 100), (shared.Status, shared.Statistics.Iterations));
        Assert.Equal(alone.Values.ToArray(), shared.Values.ToArray());
        Assert.Equal(alone.Statistics.Work, shared.Statistics.Work);
    }

    [Fact]
    public void ASolveInSlicesEqualsAWholeOne()
    {
        Model model = WithOptimum(1, 60, 90);
        Solution whole = model.Solve(ToPoint), slice;
        (var solver, long iterations) = (new Solver(model, ToPoint with { IterationLimit = 7 }), 0);

        do
            iterations += (slice = solver.Solve()).Statistics.Iterations;
        while (slice.Status == SolveStatus.IterationLimit);

        Assert.Equal(whole.Statistics.Iterations, iterations);
        Assert.Equal(whole.Values.ToArray(), slice.Values.ToArray());
    }

    [Fact]
    public void ABudgetPausesTheMethodWithAnErrorAndAForecast()
    {
        (LinearProgram program, var monitor) = (WithOptimum(2, 150, 200).ToProgram(), new SolveMonitor());
        FirstOrderSolve whole = new(program, ToPoint), paused = new(program, ToPoint);
        whole.Advance(new SolveMonitor());

        Assert.Equal(FirstOrderOutcome.Unfinished, paused.Advance(monitor, whole.Work / 2));
        Assert.InRange(paused.Error, 1e-5, 1e-1);
        Assert.InRange(paused.RemainingWork, whole.Work / 20, 5 * whole.Work);
        Assert.Equal(SolveStatus.Optimal, paused.Finish(monitor).Answer.Status);
        Assert.Equal((whole.Work, whole.Work, 0), (paused.Work, monitor.Work, paused.RemainingWork));
    }

    [Fact]
    public void ItReportsProgressAndAProfile()
    {
        List<SolveProgress> reports = [];
        SolverOptions way = ToPoint with { Presolve = false, Profile = true, Progress = new Listener(reports.Add) };

        SolveStatistics statistics = WithOptimum(1, 60, 90).Solve(way).Statistics;

        Assert.Equal(SolvePhase.FirstOrder, reports[0].Phase);
        Assert.Equal(statistics.Work, statistics.Profile.Sum(step => step.Work));
        Assert.Contains(statistics.Profile, step => step.Step == SolveStep.FirstOrderStep && step.Calls > statistics.Iterations);
    }

    [Theory]
    [InlineData(SolveStatus.Infeasible)]
    [InlineData(SolveStatus.Unbounded)]
    public void TheIteratesProveThatThereIsNoOptimum(SolveStatus status)
    {
        var model = new Model();
        Variable[] x = model.AddVariables("x", 3);
        model.AddConstraint(x[0] - 2 * x[1] + x[2] <= 1);
        model.AddConstraint(3 * x[0] - 6 * x[1] + x[2] >= (status == SolveStatus.Infeasible ? 4 : 1));
        model.Minimize(status == SolveStatus.Infeasible ? x[0] + x[1] : x[1] - x[0]);

        Solution solution = model.Solve(ToVertex with { Presolve = false });

        Assert.Equal(status, solution.Status);
        Assert.Equal((SolveMethod.FirstOrder, 0), (solution.Statistics.Method, solution.Statistics.Factorizations));
    }

    /// <summary>No sum of doubles is that accurate.</summary>
    [Fact]
    public void AfterAStallAnotherMethodFinishesAndIsNamed()
    {
        List<string> log = [];
        Model model = WithOptimum(1, 20, 30);

        Solution solution = model.Solve(ToPoint with { Tolerance = 1e-25, Presolve = false, Log = log.Add });

        Assert.Contains(solution.Statistics.Method, (SolveMethod[])[SolveMethod.Dual, SolveMethod.Primal]);
        Assert.Contains(log, line => line.Contains("gave up"));
        AssertClose(model.Solve().Objective, solution.Objective);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AutoTakesItWhereNoFactorisationFits(bool crossover)
    {
        Model model = WithOptimum(1, 150, 200);
        var options = new SolverOptions { MemoryLimit = FirstOrderMethod.Bytes(model.ToProgram()), Crossover = crossover };
        var solver = new Solver(model, options with { IterationLimit = 50 });
        Solution whole = model.Solve(options), stopped = solver.Solve();
        solver.Options = options;

        Assert.Equal((SolveStatus.Optimal, SolveMethod.FirstOrder, null), (whole.Status, whole.Statistics.Method, whole.Basis));
        Assert.Equal(crossover, whole.Warnings.Any(warning => warning.Contains("no basis")));
        Assert.True(!crossover || whole.PrimalViolation <= options.Tolerance);
        AssertClose(model.Solve().Objective, whole.Objective, 1e-5);
        Assert.Equal(whole.Statistics.Iterations, stopped.Statistics.Iterations + solver.Solve().Statistics.Iterations);
    }

    [Fact]
    public void AutoTakesItWhenTheFactorsOutgrowTheLimit()
    {
        Model model = WithOptimum(1, 1500, 1500);
        var options = new SolverOptions { MemoryLimit = MemoryBudget.Footprint(model.ToProgram()) + 1000, Crossover = false };

        Solution simplex = model.Solve(options with { Method = SolveMethod.Simplex });
        Solution auto = model.Solve(options with { Tolerance = 1e-4 });

        Assert.Equal(SolveStatus.MemoryLimit, simplex.Status);
        Assert.Equal((SolveStatus.Optimal, SolveMethod.FirstOrder), (auto.Status, auto.Statistics.Method));
        Assert.True(auto.Statistics.Factorizations > 0);
    }

    [Fact]
    public void AutoTakesItWhereTheFactorsFillInAndNoBasisIsWanted()
    {
        Solution solution = WithOptimum(1, 6000, 6000).Solve(new SolverOptions { Crossover = false, Tolerance = 1e-3 });

        Assert.Equal(SolveMethod.FirstOrder, solution.Statistics.Method);
        Assert.Null(RelativeReader.FindFault(solution, 1e-3));
    }

    [Fact]
    public void TheTextbookMethodIsNotThisOne() =>
        Assert.Contains("first-order", Assert.Throws<ArgumentException>(() => Brewery().Solve(ToVertex with { Textbook = true })).Message);
}
