using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Pricing;
using LpEngine.Simplex;

namespace LpEngine.Tests.Simplex;

/// <summary>The engine by itself, with no repair behind it to hide a fault.</summary>
public class SimplexEngineTests
{
    public static TheoryData<string, bool, BasisUpdate> Settings => new(
        from rule in PricingRule.BuiltIn
        from primal in (bool[])[true, false]
        where primal ? rule.SupportsPrimal : rule.SupportsDual
        from update in Enum.GetValues<BasisUpdate>()
        select (rule.Name, primal, update));

    [Theory]
    [MemberData(nameof(Settings))]
    public void FindsAKnownOptimum(string rule, bool primal, BasisUpdate update)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var (program, optimum) = Programs.WithKnownOptimum(seed, 3 + 5 * seed, 70 - 4 * seed);
            Programs.AssertOptimal(program, Solve(program, rule, primal, update), optimum);
        }
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void ProvesInfeasibility(string rule, bool primal, BasisUpdate update)
    {
        var program = NonNegative([[1, 1, 0], [0, 1, 1], [1, 2, 1]], [1, -1, 0]) with
        {
            RowLower = [2, 2, -Programs.Infinity],
            RowUpper = [Programs.Infinity, Programs.Infinity, 3],
        };
        Assert.Equal([1, 1, -1], Solve(program, rule, primal, update).Farkas);
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void ProvesUnboundedness(string rule, bool primal, BasisUpdate update)
    {
        var program = NonNegative([[1, -2], [1, 1]], [-1, 1]) with { RowLower = [1, 4], RowUpper = [1, Programs.Infinity] };
        var answer = Solve(program, rule, primal, update);
        Assert.Equal([1, 0.5], answer.Ray);
        Assert.True(answer.IsFeasible);
    }

    /// <summary>Beale's example (1955), on which the textbook method cycles.</summary>
    [Theory]
    [MemberData(nameof(Settings))]
    public void EndsOnACyclingExample(string rule, bool primal, BasisUpdate update)
    {
        var program = NonNegative([[0.25, -8, -1, 9], [0.5, -12, -0.5, 3], [0, 0, 1, 0]], [-0.75, 20, -0.5, 6]) with
        {
            RowUpper = [0, 0, 1],
        };
        Programs.AssertOptimal(program, Solve(program, rule, primal, update), -1.25);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStoppedSolveGoesOnToTheOptimum(bool primal)
    {
        var (program, optimum) = Programs.WithKnownOptimum(1, 100, 200);
        var engine = new SimplexEngine(program, new SimplexSettings(), new SolveMonitor());
        var monitor = new SolveMonitor { IterationLimit = 25 };
        Assert.Equal(SolveStatus.IterationLimit, engine.Solve(MethodOf(primal), monitor));
        Assert.Equal(25, monitor.Iterations);
        Assert.Equal(SolveStatus.TimeLimit, engine.Solve(MethodOf(primal), new SolveMonitor { TimeLimit = TimeSpan.Zero }));
        Assert.Equal(
            SolveStatus.Cancelled, engine.Solve(MethodOf(primal), new SolveMonitor { Cancellation = new CancellationToken(true) }));
        Programs.AssertOptimal(program, engine.Extract(engine.Solve(MethodOf(primal), new SolveMonitor())), optimum);
    }

    [Theory]
    [InlineData(BasisStatus.Basic)]
    [InlineData(BasisStatus.AtUpper)]
    public void AnyStatusesMakeAStart(BasisStatus status)
    {
        var (program, optimum) = Programs.WithKnownOptimum(2, 40, 60);
        var engine = new SimplexEngine(program, new SimplexSettings(), new SolveMonitor());
        engine.SetBasis(new ProgramBasis([.. Enumerable.Repeat(status, 60)], [.. Enumerable.Repeat(BasisStatus.AtLower, 40)]));
        Programs.AssertOptimal(program, engine.Extract(engine.Solve(SolveMethod.Auto, new SolveMonitor())), optimum);
    }

    /// <summary>The first solve grows the pools. The same solve again, over many pivots and factorisations, needs nothing new.</summary>
    [Theory]
    [InlineData("steepest-edge", true, BasisUpdate.ForrestTomlin)]
    [InlineData("steepest-edge", false, BasisUpdate.ForrestTomlin)]
    [InlineData("devex", true, BasisUpdate.ProductForm)]
    [InlineData("devex", false, BasisUpdate.ProductForm)]
    public void IterationsAllocateNothing(string rule, bool primal, BasisUpdate update)
    {
        var program = Programs.WithKnownOptimum(3, 400, 800).Program;
        var engine = new SimplexEngine(program, SettingsOf(rule, update), new SolveMonitor());
        var start = engine.GetBasis();
        engine.Solve(MethodOf(primal), new SolveMonitor());
        long least = long.MaxValue;
        for (int run = 0; run < 3; run++)
        {
            engine.SetBasis(start);
            var monitor = new SolveMonitor { IterationLimit = 300 };
            long before = GC.GetAllocatedBytesForCurrentThread();
            engine.Solve(MethodOf(primal), monitor);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
            Assert.Equal(300, monitor.Iterations);
            Assert.True(monitor.Factorizations > 1);
        }
        Assert.Equal(0, least);
    }

    [Fact]
    public void TheSameSeedGivesTheSamePivots()
    {
        var program = Programs.WithKnownOptimum(4, 150, 300).Program;
        (long, long) Run()
        {
            var monitor = new SolveMonitor();
            new SimplexEngine(program, new SimplexSettings { Seed = 5 }, monitor).Solve(SolveMethod.Dual, monitor);
            return (monitor.Iterations, monitor.Work);
        }
        Assert.Equal(Run(), Run());
    }

    [Theory]
    [InlineData(-1, "chose -1")]
    [InlineData(null, "chose nothing")]
    public void ARuleThatBreaksItsContractIsNamed(int? choice, string expected)
    {
        var settings = new SimplexSettings { Pricing = new PricingRule("stubborn", dual: () => new Stubborn(choice)) };
        var engine = new SimplexEngine(Programs.WithKnownOptimum(5, 20, 30).Program, settings, new SolveMonitor());
        var error = Assert.Throws<InvalidOperationException>(() => engine.Solve(SolveMethod.Auto, new SolveMonitor()));
        Assert.Contains($"{nameof(Stubborn)} {expected}", error.Message, StringComparison.Ordinal);
    }

    private static SolveMethod MethodOf(bool primal) => primal ? SolveMethod.Primal : SolveMethod.Dual;

    private static SimplexSettings SettingsOf(string rule, BasisUpdate update) =>
        new() { Pricing = PricingRule.BuiltIn.Single(candidate => candidate.Name == rule), Update = update };

    private static LinearProgram NonNegative(double[][] rows, double[] cost) => new()
    {
        Matrix = Programs.Dense(rows),
        Cost = cost,
        ColumnLower = new double[cost.Length],
        ColumnUpper = [.. cost.Select(_ => Programs.Infinity)],
        RowLower = [.. rows.Select(_ => -Programs.Infinity)],
        RowUpper = new double[rows.Length],
    };

    private static Answer Solve(LinearProgram program, string rule, bool primal, BasisUpdate update)
    {
        var monitor = new SolveMonitor();
        var engine = new SimplexEngine(program, SettingsOf(rule, update), monitor);
        var answer = Certifier.Certify(program, engine.Extract(engine.Solve(MethodOf(primal), monitor)), monitor);
        Assert.NotNull(answer);
        return answer;
    }

    private sealed class Stubborn(int? choice) : IDualPricing
    {
        public int? ChooseLeavingRow(DualPricingView view) => choice;
    }
}
