using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Pricing;
using LpEngine.Tests.Simplex;

namespace LpEngine.Tests.Pipeline;

public class AutoSolveTests
{
    /// <summary>Its bases fill in, so that the simplex is several times slower than the barrier method.</summary>
    private static readonly (LinearProgram Program, double Optimum) Long = Programs.WithKnownOptimum(1, 500, 2500, 10);

    private static readonly SolverOptions Plain = new() { Presolve = false, Threads = 1 };

    [Fact]
    public void ALongSolveGoesToTheBarrierMethod()
    {
        var solver = new ProgramSolver(Long.Program, Plain);
        var answer = solver.Solve(new SolveMonitor());
        Programs.AssertOptimal(Long.Program, answer, Long.Optimum);
        Assert.Equal(SolveMethod.Barrier, solver.Method);
        Assert.NotNull(answer.Basis);
    }

    [Fact]
    public void AShortSolveNeverAnalysesThePattern()
    {
        var (program, optimum) = Programs.WithKnownOptimum(1, 10, 20);
        var monitor = new SolveMonitor { Profiler = new() };
        Programs.AssertOptimal(program, new ProgramSolver(program, Plain).Solve(monitor), optimum);
        Assert.DoesNotContain(monitor.Profiler.Summarize(), step => step.Step == SolveStep.Ordering);
    }

    [Fact]
    public void ANamedRuleMeansSimplex()
    {
        var solver = new ProgramSolver(Long.Program, Plain with { Pricing = PricingRule.SteepestEdge });
        Programs.AssertOptimal(Long.Program, solver.Solve(new SolveMonitor()), Long.Optimum);
        Assert.Equal(SolveMethod.Dual, solver.Method);
    }

    [Theory]
    [InlineData(SolveMethod.Auto, BasisUpdate.ForrestTomlin)]
    [InlineData(SolveMethod.Dual, BasisUpdate.ForrestTomlin)]
    [InlineData(SolveMethod.Dual, BasisUpdate.ProductForm)]
    public void ASolveOnSeveralThreadsRepeatsExactly(SolveMethod method, BasisUpdate update)
    {
        var runs = ((int[])[2, 2, 4]).Select(threads =>
        {
            List<(string Line, int Thread)> log = [];
            var monitor = new SolveMonitor { Log = line => log.Add((line.Split(" s  ")[^1], Environment.CurrentManagedThreadId)) };
            var answer = new ProgramSolver(Long.Program, Plain with { Threads = threads, Method = method, Update = update }).Solve(monitor);
            Programs.AssertOptimal(Long.Program, answer, Long.Optimum);
            return (answer.Values, Counts: (monitor.Iterations, monitor.Work), Log: log);
        }).ToArray();
        foreach (var run in runs[1..])
        {
            Assert.Equal(runs[0].Values, run.Values);
            Assert.Equal(runs[0].Counts, run.Counts);
            Assert.Equal(runs[0].Log, run.Log);
            Assert.DoesNotContain(run.Log, entry => entry.Line.Contains("stopped"));
        }
    }

    [Fact]
    public void TheDualSimplexIsTheSameWhetherOrNotItsPartnerRuns()
    {
        (long, long) Counts(int threads, int limit)
        {
            var monitor = new SolveMonitor { ThreadLimit = limit };
            new ProgramSolver(Long.Program, Plain with { Threads = threads, Method = SolveMethod.Dual }).Solve(monitor);
            return (monitor.Iterations, monitor.Work);
        }

        Assert.Equal(Counts(threads: 2, limit: 1), Counts(threads: 2, limit: 2));
        Assert.NotEqual(Counts(threads: 1, limit: 1), Counts(threads: 2, limit: 1));
    }

    [Fact]
    public void APartnersJobIsDoneOnceForEachPost()
    {
        int count = 0;
        using var partner = new Partner(() => count++);
        for (int post = 1; post <= 20_000; post++)
        {
            partner.Post();
            Thread.SpinWait(post % 20);
            partner.Join();
            Assert.Equal(post, count);
        }
    }

    [Fact]
    public void TheSimplexGoesOnWhenTheBarrierMethodGivesUp()
    {
        // One more column, in no row, falls without limit.
        var program = Long.Program;
        var matrix = program.Matrix;
        program = program with
        {
            Matrix = new(matrix.RowCount, matrix.ColumnCount + 1, [.. matrix.Starts, matrix.NonzeroCount], matrix.Indices, matrix.Values),
            Cost = [.. program.Cost, -1],
            ColumnLower = [.. program.ColumnLower, 0],
            ColumnUpper = [.. program.ColumnUpper, Programs.Infinity],
        };
        List<string> log = [];
        Assert.Equal(SolveStatus.Unbounded, new ProgramSolver(program, Plain).Solve(new SolveMonitor { Log = log.Add }).Status);
        Assert.Single(log, line => line.Contains("looks faster"));
    }

    [Fact]
    public void ASolveInSlicesStillReachesTheBarrierMethod()
    {
        var solver = new ProgramSolver(Long.Program, Plain);
        Answer answer;
        int slices = 0;
        do
        {
            var monitor = new SolveMonitor { IterationLimit = 25 };
            answer = solver.Solve(monitor);
            Assert.InRange(monitor.Iterations, 0, 25);
            if (answer.Basis is null)
                Assert.Equal(1, Long.Program.ObjectiveAt(answer.Values) / Long.Optimum, 1e-3);
        }
        while (answer.Status == SolveStatus.IterationLimit && ++slices < 1000);
        Programs.AssertOptimal(Long.Program, answer, Long.Optimum);
        Assert.True(slices > 2);
        Assert.Equal(SolveMethod.Barrier, solver.Method);
    }

    [Fact]
    public void AJobThatBeganEarlyCountsOnlyWhenItIsFinished()
    {
        List<string> log = [];
        var monitor = new SolveMonitor { Log = log.Add };
        using var job = new HeadStart<int>(own =>
        {
            own.Iterations += 5;
            own.Log("Done.");
            return Environment.CurrentManagedThreadId;
        });
        job.Begin(monitor, threads: 2);
        job.Dispose();
        Assert.Equal((0, 0), (monitor.Iterations, log.Count));
        job.Begin(monitor, threads: 2);
        Assert.NotEqual(Environment.CurrentManagedThreadId, job.Finish(monitor));
        Assert.Equal((5, "Done."), (monitor.Iterations, log.Single()));
    }

    [Fact]
    public void AJobThatIsCalledOffHasEndedBeforeTheCallReturns()
    {
        bool hasEnded = false;
        var job = new HeadStart<bool>(own => hasEnded = SpinWait.SpinUntil(() => own.Interruption is not null, TimeSpan.FromMinutes(1)));
        job.Begin(new SolveMonitor(), threads: 2);
        job.Dispose();
        Assert.True(hasEnded);
    }
}
