using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Analysis;

public class RangingTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void TheBreweryHasItsTextbookRanges()
    {
        Model model = Brewery();

        Ranging ranging = model.Solve().ComputeRanging();

        AssertRange(23.0 / 3, 23, ranging.CostRange(model.GetVariable("ale")));
        AssertRange(13, 39, ranging.CostRange(model.GetVariable("beer")));
        AssertRange(340, 600, ranging.BoundRange(model.GetConstraint("corn")));
        AssertRange(128, 160 + (210 / 10.625), ranging.BoundRange(model.GetConstraint("hops")));
        AssertRange(980, Infinity, ranging.BoundRange(model.GetConstraint("malt")));
    }

    [Fact]
    public void TheBasisIsOptimalJustInsideEachRangeAndNotJustOutside()
    {
        int ends = Enumerable.Range(0, 30).Sum(seed => ConfirmByResolving(WithOptimum(seed, 10, 14)));

        Assert.True(ends > 500, $"Only {ends} ends were finite.");
    }

    [Theory]
    [InlineData("afiro")]
    [InlineData("adlittle")]
    [InlineData("kb2")]
    [InlineData("boeing2")]
    public void ResolvingConfirmsTheRangesOfDegenerateModels(string name) =>
        Assert.True(ConfirmByResolving(PublicInstances.Read("netlib", name)) > 20);

    [Fact]
    public void RangingIsRefusedWithoutAnOptimumOrAfterAnEdit()
    {
        Model model = Brewery();
        Solution solution = model.Solve();
        Assert.Throws<OperationCanceledException>(() => solution.ComputeRanging(new CancellationToken(canceled: true)));

        model.GetVariable("ale").LowerBound = 1000;

        Assert.Contains("edited", Assert.Throws<InvalidOperationException>(() => solution.ComputeRanging()).Message);
        Assert.Contains("Infeasible", Assert.Throws<InvalidOperationException>(() => model.Solve().ComputeRanging()).Message);
    }

    private static void AssertRange(double low, double high, Interval range)
    {
        AssertClose(low, range.Low);
        AssertClose(Math.Min(high, 1e300), Math.Min(range.High, 1e300));
    }

    /// <summary>Returns how many finite ends were probed from outside.</summary>
    private static int ConfirmByResolving(Model model)
    {
        Solution optimum = model.Solve();
        Ranging ranging = optimum.ComputeRanging();
        int ends = 0;
        foreach (Variable variable in model.Variables)
        {
            double cost = variable.Cost;
            ends += Probe(optimum, ranging.CostRange(variable), cost, optimum.Value(variable), value => variable.Cost = value);
            variable.Cost = cost;
        }
        foreach (Constraint row in model.Constraints.Where(row => double.IsFinite(row.LowerBound) || double.IsFinite(row.UpperBound)))
        {
            (double lower, double upper, double activity) = (row.LowerBound, row.UpperBound, optimum.Activity(row));
            bool movesLower = activity - lower < upper - activity;
            ends += Probe(optimum, ranging.BoundRange(row), movesLower ? lower : upper, optimum.Dual(row), value =>
                row.SetBounds(movesLower || lower == upper ? value : lower, movesLower && lower != upper ? upper : value));
            row.SetBounds(lower, upper);
        }
        return ends;
    }

    private static int Probe(Solution optimum, Interval range, double current, double rate, Action<double> set)
    {
        Assert.InRange(current, range.Low, range.High);
        foreach ((double end, int outwards) in new[] { (range.Low, -1), (range.High, 1) })
        {
            double inside = double.IsFinite(end) ? current + (0.999 * (end - current)) : current + (1000.0 * outwards);
            set(inside);
            Assert.True(StaysOptimal(optimum), $"The basis changed at {inside}, inside {range}.");
            AssertClose(optimum.Objective + (rate * (inside - current)), optimum.Model.Solve().Objective, 1e-6);
            if (double.IsFinite(end))
            {
                set(end + (outwards * 0.01 * Math.Max(1, Math.Abs(end - current))));
                Assert.False(StaysOptimal(optimum), $"The basis held beyond {end}, outside {range}.");
            }
        }
        return (double.IsFinite(range.Low) ? 1 : 0) + (double.IsFinite(range.High) ? 1 : 0);
    }

    private static bool StaysOptimal(Solution optimum)
    {
        var solver = new Solver(optimum.Model);
        solver.SetBasis(optimum.Basis);
        Solution again = solver.Solve();

        // A boxed variable may change sides with no pivot. One that is fixed stands on both.
        return again is { Status: SolveStatus.Optimal, Statistics.Iterations: 0 }
            && optimum.Model.Variables.All(
                each => each.LowerBound == each.UpperBound || again.Basis.Status(each) == optimum.Basis.Status(each))
            && optimum.Model.Constraints.All(
                each => each.LowerBound == each.UpperBound || again.Basis.Status(each) == optimum.Basis.Status(each));
    }
}
