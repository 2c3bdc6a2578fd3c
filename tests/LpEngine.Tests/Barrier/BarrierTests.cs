using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Tests.Simplex;
using LpEngine.Tests.Solving;

namespace LpEngine.Tests.Barrier;

public class BarrierTests
{
    private static readonly SolverOptions Barrier = new() { Method = SolveMethod.Barrier, Presolve = false };
    private static readonly string[] Slow = ["dfl001", "pilot87", "maros-r7", "gran"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    public static TheoryData<string> Netlib => new(PublicInstances.Names("netlib").Except(Slow));

    /// <summary>cplex2 is infeasible by a hair, so either checked answer is right.</summary>
    public static TheoryData<string> Infeasible => new(PublicInstances.Names("infeasible").Except(["cplex2", .. Slow]));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void DegenerateProgramsWithEveryKindOfBoundEndAtAnOptimalBasis(int seed)
    {
        (LinearProgram program, double optimum) = Programs.WithKnownOptimum(seed, 20 + (15 * seed), 200 - (10 * seed));
        var solver = new ProgramSolver(program, Barrier);

        Answer answer = solver.Solve(new SolveMonitor());

        Programs.AssertOptimal(program, answer, optimum);
        Assert.Equal(SolveMethod.Barrier, solver.Method);
        (var confirming, var monitor) = (new ProgramSolver(program, new SolverOptions()), new SolveMonitor());
        confirming.Warm.SetBasis(answer.Basis);
        Programs.AssertOptimal(program, confirming.Solve(monitor), optimum);
        Assert.Equal(0, monitor.Iterations);
    }

    [Theory]
    [MemberData(nameof(Netlib))]
    public void NetlibHasItsKnownOptima(string name)
    {
        Solution solution = PublicInstances.Read("netlib", name).Solve(Barrier with { Presolve = true });

        Assert.Equal((SolveStatus.Optimal, SolveMethod.Barrier), (solution.Status, solution.Statistics.Method));
        TestModels.AssertClose(PublicInstances.Objective("netlib", name), solution.Objective);
    }

    [Theory]
    [MemberData(nameof(Infeasible))]
    public void TheInfeasibleSetIsProvedInfeasible(string name) =>
        Assert.True(PublicInstances.Read("infeasible", name).Solve(Barrier with { Presolve = true }).HasFarkas);

    /// <summary>Every column is in one of 600 rows that allow a sum of one, and all together must make 700.</summary>
    [Fact]
    public void ALongSolveProvesInfeasibilityFromItsOwnDuals()
    {
        (var random, var model) = (new Random(1), new Model());
        Variable[] columns = model.AddVariables("x", 6000);
        for (int row = 0; row < 600; row++)
            model.AddConstraint(LinearExpression.Sum([.. columns.AsSpan(10 * row, 10), .. random.GetItems(columns, 30)]) <= 1);
        model.AddConstraint(LinearExpression.Sum(columns) >= 700);
        model.Minimize(LinearExpression.Sum(columns, column => random.NextDouble() * column));

        Solution solution = model.Solve(Barrier with { Presolve = false });

        Assert.Equal((SolveMethod.Barrier, true), (solution.Statistics.Method, solution.HasFarkas));
        Assert.InRange(solution.Statistics.Iterations, 1, 60);
    }

    [Theory]
    [InlineData("textbook/both-infeasible.lp", SolveStatus.Infeasible)]
    [InlineData("textbook/dual-unbounded.lp", SolveStatus.Infeasible)]
    [InlineData("hard/no-rows-unbounded.lp", SolveStatus.Unbounded)]
    [InlineData("hard/unbounded-empty-column.lp", SolveStatus.Unbounded)]
    public void TheSimplexSuppliesAProofAndTheResultSaysSo(string file, SolveStatus status)
    {
        Solution solution = TestModels.Bundled(file).Solve(Barrier);

        Assert.Equal(status, solution.Status);
        Assert.Contains(solution.Statistics.Method, (SolveMethod[])[SolveMethod.Dual, SolveMethod.Primal]);
    }

    [Fact]
    public void DependentRowsDoNotStopIt()
    {
        Model model = TestModels.Bundled("textbook/dependent-rows.lp");

        Solution solution = model.Solve(Barrier with { Crossover = false });

        Assert.Equal(SolveMethod.Barrier, solution.Statistics.Method);
        TestModels.AssertClose(model.Solve().Objective, solution.Objective);
    }

    [Fact]
    public void WithoutACrossoverThePointLiesInsideTheOptimalFace()
    {
        var model = new Model();
        (Variable first, Variable second) = (model.AddVariable("first"), model.AddVariable("second"));
        Constraint sum = model.AddConstraint("sum", first + second <= 2);
        model.Maximize(first + second);

        Solution inside = model.Solve(Barrier with { Crossover = false }), vertex = model.Solve(Barrier);

        Assert.Equal(SolveStatus.Optimal, inside.Status);
        Assert.Null(inside.Basis);
        TestModels.AssertClose(1, inside.Value(first));
        TestModels.AssertClose(1, inside.Dual(sum));
        Assert.Throws<InvalidOperationException>(() => inside.ComputeRanging(TestContext.Current.CancellationToken));
        Assert.Equal(0, vertex.Value(first) * vertex.Value(second));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AWarmSolveAfterItUsesTheSimplex(bool presolve)
    {
        Model model = TestModels.Brewery();
        var solver = new Solver(model, Barrier with { Presolve = presolve });
        Assert.Equal(SolveMethod.Barrier, solver.Solve(TestContext.Current.CancellationToken).Statistics.Method);

        model.Variables[1].UpperBound = 20;
        Solution second = solver.Solve(TestContext.Current.CancellationToken);

        TestModels.AssertClose(720, second.Objective);
        Assert.Equal(SolveMethod.Dual, second.Statistics.Method);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void ASolveInSlicesTakesTheSameSteps(int limit, bool presolve)
    {
        (LinearProgram program, double optimum) = Programs.WithKnownOptimum(3, 60, 120);
        (SolverOptions options, var whole) = (Barrier with { Presolve = presolve }, new SolveMonitor());
        new ProgramSolver(program, options).Solve(whole);
        var solver = new ProgramSolver(program, options);

        (Answer answer, long iterations) = (null, 0);
        while (answer is null or { Status: SolveStatus.IterationLimit } && iterations < 1000)
        {
            var monitor = new SolveMonitor { IterationLimit = limit };
            answer = solver.Solve(monitor);
            Assert.InRange(monitor.Iterations, 0, limit);
            Assert.Equal(SolveMethod.Barrier, solver.Method);
            iterations += Math.Max(1, monitor.Iterations);
        }

        Programs.AssertOptimal(program, answer, optimum);
        Assert.InRange(iterations, 8, 1.5 * whole.Iterations);
    }

    [Fact]
    public void AStopBeforeTheAnalysisLeavesTheBarrierToGoOn()
    {
        (LinearProgram program, double optimum) = Programs.WithKnownOptimum(4, 60, 120);
        var solver = new ProgramSolver(program, Barrier);

        Assert.Equal(SolveStatus.TimeLimit, solver.Solve(new SolveMonitor { TimeLimit = TimeSpan.Zero }).Status);
        Assert.Equal(SolveMethod.Barrier, solver.Method);
        Programs.AssertOptimal(program, solver.Solve(new SolveMonitor()), optimum);
        Assert.Equal(SolveMethod.Barrier, solver.Method);
    }

    [Fact]
    public void ProgressShowsThePhaseAndMayCancel()
    {
        using var source = new CancellationTokenSource();
        var listener = new Listener(report =>
        {
            if (report.Phase == SolvePhase.Barrier)
                source.Cancel();
        });
        var solver = new Solver(TestModels.WithOptimum(5, 60, 90), Barrier with { Progress = listener });

        Solution stopped = solver.Solve(source.Token), finished = solver.Solve(TestContext.Current.CancellationToken);

        Assert.Equal((SolveStatus.Cancelled, SolveMethod.Barrier, true), (stopped.Status, stopped.Statistics.Method, stopped.HasValues));
        Assert.Equal((SolveStatus.Optimal, SolveMethod.Barrier), (finished.Status, finished.Statistics.Method));
    }
}
