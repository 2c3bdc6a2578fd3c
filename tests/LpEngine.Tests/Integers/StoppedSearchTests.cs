using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Integers;

public class StoppedSearchTests
{
    private static readonly SolverOptions Exact = new() { Gap = 0 };
    private static readonly Solution Best = Knapsacks().Solve(Exact);

    [Fact]
    public void ANodeLimitLeavesASolutionAndABoundOnEitherSideOfTheOptimum()
    {
        Solution stopped = Knapsacks().Solve(Exact with { NodeLimit = 5 });

        Assert.Equal((SolveStatus.NodeLimit, 5), (stopped.Status, stopped.Statistics.Nodes));
        Assert.InRange(Best.Objective, stopped.Objective, stopped.Bound);
        AssertClose((stopped.Bound - stopped.Objective) / stopped.Objective, stopped.Gap);
        Assert.True(stopped.Gap > 0);
    }

    [Fact]
    public void ALooseGapEndsSoonerAndSaysHowFarItGot()
    {
        Solution loose = Knapsacks().Solve(new SolverOptions { Gap = 0.05 });

        Assert.Equal(SolveStatus.Optimal, loose.Status);
        Assert.InRange(loose.Gap, 1e-9, 0.05);
        Assert.InRange(Best.Objective, loose.Objective, loose.Bound);
        Assert.True(loose.Statistics.Nodes < Best.Statistics.Nodes);
    }

    [Fact]
    public void AStopBeforeTheRootClaimsNothing()
    {
        Solution[] stops =
            [Knapsacks().Solve(Exact with { TimeLimit = TimeSpan.Zero }), Knapsacks().Solve(Exact, new CancellationToken(true))];

        Assert.Equal([SolveStatus.TimeLimit, SolveStatus.Cancelled], stops.Select(stop => stop.Status));
        Assert.All(stops, stop =>
            Assert.Equal((false, double.PositiveInfinity, double.PositiveInfinity), (stop.HasValues, stop.Bound, stop.Gap)));
    }

    [Theory]
    [InlineData(1L, null)]
    [InlineData(null, 1L)]
    [InlineData(null, 37L)]
    public void AStoppedSearchGoesOnToTheOptimum(long? nodes, long? iterations)
    {
        var solver = new Solver(Knapsacks(), Exact with { NodeLimit = nodes, IterationLimit = iterations });
        Solution solution = solver.Solve();
        for (int calls = 0; solution.Status != SolveStatus.Optimal && calls < 100_000; calls++)
        {
            Solution next = solver.Solve();
            Assert.InRange(next.Bound, Best.Objective, solution.Bound);
            Assert.False(next.Objective < solution.Objective);
            solution = next;
        }
        Assert.Equal((SolveStatus.Optimal, Best.Objective), (solution.Status, solution.Objective));
    }

    [Fact]
    public void AnyEditEndsAStoppedSearch()
    {
        Action<Model>[] edits =
        [
            model => model.Sense = ObjectiveSense.Minimize,
            model => model.ObjectiveConstant = 7,
            model => model.Variables[0].IsInteger = false,
            model => model.Variables[1].Cost = 900,
            model => model.Constraints[0].UpperBound /= 2,
            model => model.AddConstraint(LinearExpression.Sum(model.Variables, variable => 1 * variable) <= 4),
            model => model.AddVariable(upper: 3, integer: true).Cost = 1,
        ];
        Assert.All(edits, edit =>
        {
            var solver = new Solver(Knapsacks(), Exact with { NodeLimit = 5 });
            solver.Solve();
            edit(solver.Model);
            solver.Options = Exact;
            AssertClose(solver.Model.Solve(Exact).Objective, solver.Solve().Objective);
        });
    }

    [Fact]
    public void ANewSearchStartsFromTheLastSolution()
    {
        var solver = new Solver(Knapsacks(), Exact);
        solver.Solve();
        solver.Model.Constraints[0].UpperBound += 1;
        solver.Options = Exact with { IterationLimit = 0 };

        Assert.Equal(Best.Objective, solver.Solve().Objective);
    }

    [Fact]
    public void ProgressShowsTheSolutionTheBoundAndTheGapInTheModelsSense()
    {
        var reports = new Reports();
        var solver = new Solver(Knapsacks(), Exact with { NodeLimit = 5 });
        solver.Solve();
        solver.Options = solver.Options with { Progress = reports };
        solver.Solve();

        SolveProgress report = reports[0];
        Assert.Equal(SolvePhase.Search, report.Phase);
        Assert.InRange(Best.Objective, report.Objective.Value, report.Bound.Value);
        AssertClose((report.Bound.Value - report.Objective.Value) / report.Objective.Value, report.Gap.Value);
    }

    [Fact]
    public void TheSameSeedGivesTheSameSearch()
    {
        SolveStatistics again = Knapsacks().Solve(Exact with { Progress = new Reports(), Log = _ => { } }).Statistics;

        Assert.Equal((Best.Statistics.Nodes, Best.Statistics.Iterations, Best.Statistics.Work),
            (again.Nodes, again.Iterations, again.Work));
    }

    /// <summary>Several knapsacks over the same items, with values that follow the weights, which takes some hundreds of nodes.</summary>
    private static Model Knapsacks()
    {
        (var random, var model) = (new Random(1), new Model { Sense = ObjectiveSense.Maximize });
        Variable[] items = model.AddVariables("item", 24, upper: 1, integer: true);
        for (int row = 0; row < 4; row++)
        {
            int[] weights = [.. items.Select(_ => random.Next(10, 100))];
            model.AddConstraint(LinearExpression.Sum(items, item => weights[item.Index] * item) <= weights.Sum() / 2);
            foreach (Variable item in items)
                item.Cost += weights[item.Index] + random.Next(10);
        }
        return model;
    }

    private sealed class Reports : List<SolveProgress>, IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => Add(value);
    }
}
