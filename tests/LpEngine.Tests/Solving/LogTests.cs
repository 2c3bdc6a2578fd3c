using System.Diagnostics;
using System.Globalization;
using LpEngine.Foundation;
using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Solving;

public class LogTests
{
    private readonly List<string> log = [];

    private SolverOptions Logged => new() { Log = log.Add };

    [Fact]
    public void TheLogOpensWithTheModelAndClosesWithTheAnswerInAnyCulture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        Brewery().Solve(Logged);

        Assert.Equal("Maximising over 3 rows, 2 columns and 6 nonzeros.", log[0]);
        Assert.Equal("Coefficient ranges: matrix 4 to 35, costs 13 to 23, row bounds 160 to 1.19e+03, column bounds none.", log[1]);
        Assert.StartsWith("Presolve ", log[2]);
        Assert.Matches(@"^Optimal after \d+ iterations? and \d+\.\d+ s\.$", log[^3]);
        Assert.Equal("The objective is 800.", log[^2]);
        Assert.Matches(@"^Largest violations: primal [\d.e-]+, dual [\d.e-]+\.$", log[^1]);
    }

    [Theory]
    [InlineData(1e-11, 1, 1, "the matrix spans 11 powers of ten")]
    [InlineData(1, 1e12, 1, "the costs reach 1e+12")]
    [InlineData(1, 1, 1e-9, "the row bounds go down to 1e-09")]
    public void BadScalingGetsAWarning(double coefficient, double cost, double bound, string cause)
    {
        var model = new Model();
        Variable first = model.AddVariable(), second = model.AddVariable();
        model.AddConstraint(first + coefficient * second >= bound);
        model.Minimize(cost * first + second);
        model.Solve(Logged);

        Assert.Contains(cause, Assert.Single(log, line => line.Contains("badly scaled")));
    }

    [Fact]
    public void EachBarrierIterationHasALineWithBothObjectivesInTheUsersSense()
    {
        Brewery().Solve(Logged with { Method = SolveMethod.Barrier, Presolve = false, Crossover = false });

        string[] lines = [.. log.Where(line => line.Contains(" s  Barrier  iteration"))];
        Assert.Contains($"Barrier: converged after {lines.Length - 1} iterations.", log);
        Assert.Matches(@"objective +(800|799\.99)\S*  dual objective +(800|799\.99)", lines[^1]);
    }

    [Fact]
    public void AStoppedSolveNamesItsLimit()
    {
        WithOptimum(1, 80, 120).Solve(Logged with { IterationLimit = 3 });

        Assert.Single(log, line => line.StartsWith("Stopped at the iteration limit after 3 iterations", StringComparison.Ordinal));
    }

    [Fact]
    public void ASearchClosesWithItsBoundAndGap()
    {
        Bundled("integer/vertex-cover.lp").Solve(Logged);

        Assert.Contains("integer)", log[0]);
        Assert.Equal(["The objective is 2.", "The bound is 2, and the gap 0%.", "Largest violations: primal 0."], log[^3..]);
    }

    [Fact]
    public void ReportsBecomeALineEveryFewSecondsAndAllReachTheListener()
    {
        List<SolveProgress> heard = [];
        var progress = new ProgressLog(log.Add, new Listener(heard.Add));
        var simplex = new SolveProgress { Phase = SolvePhase.DualPhase2, Iterations = 70, Objective = 1.5, Infeasibility = 20 };
        var search = new SolveProgress { Phase = SolvePhase.Search, Iterations = 90, Nodes = 4, Objective = 10, Bound = 9, Gap = 0.1 };
        for (int second = 1; second <= 5; second++)
            progress.Report((second < 4 ? simplex : search) with { Elapsed = TimeSpan.FromSeconds(second) });

        Assert.Equal(5, heard.Count);
        Assert.Equal(
            [
                "    2.00 s  Dual simplex  iterations 70  objective 1.5  infeasibility 20",
                "    4.00 s  Search  nodes 4  iterations 90  bound 9  incumbent 10  gap 10.00%",
            ],
            log);
    }

    [Fact]
    public void ALongStepThatOnlyAsksForItsLimitsBreaksTheSilenceOnTheSolvingThread()
    {
        var monitor = new SolveMonitor { Start = Stopwatch.GetTimestamp() - 60 * Stopwatch.Frequency };
        monitor.Listen(null, log.Add);
        var other = new Thread(() => _ = monitor.Interruption);
        other.Start();
        other.Join();
        Assert.Empty(log);

        Assert.Null(monitor.Interruption);

        Assert.EndsWith(" s  Still working", Assert.Single(log));
    }
}
