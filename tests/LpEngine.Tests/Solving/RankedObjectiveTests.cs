using static LpEngine.RankedObjective;
using static LpEngine.Tests.Solving.SmallIntegerModels;

namespace LpEngine.Tests.Solving;

public class RankedObjectiveTests
{
    private readonly Model model = new();

    [Fact]
    public void IntegerStagesAgreeWithEnumeration()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Model boxed = Boxed(random, integer: true);
            int[][] points = [.. boxed.Constraints.Aggregate(Points(0, 4), Within)];
            (LinearExpression Sum, int Sign, double Absolute, double Relative)[] goals =
            [
                .. Enumerable.Range(0, 3).Select(_ =>
                    (RandomSum(random, boxed) + random.Next(9), (2 * random.Next(2)) - 1, random.Next(3), 0.25 * random.Next(2))),
            ];

            IReadOnlyList<Solution> stages = boxed.SolveInOrder(goals.Select(goal =>
                goal.Sign > 0 ? Minimize(goal.Sum, goal.Absolute, goal.Relative) : Maximize(goal.Sum, goal.Absolute, goal.Relative)));

            Assert.Equal(goals.Length, stages.Count);
            foreach (var (goal, stage) in goals.Zip(stages))
            {
                Func<int[], double> cost = Evaluator(goal.Sign * goal.Sum);
                double best = points.Min(cost);
                Assert.Equal((SolveStatus.Optimal, goal.Sign * best), (stage.Status, stage.Objective));
                Assert.Equal(stage.Objective, stage.Value(goal.Sum));
                points = [.. points.Where(point => cost(point) <= best + Math.Max(goal.Absolute, goal.Relative * Math.Abs(best)))];
            }
            Assert.Contains([.. stages[^1].Values.ToArray().Select(value => (int)value)], points);
        }

        static IEnumerable<int[]> Within(IEnumerable<int[]> points, Constraint row)
        {
            Func<int[], double> activity = Evaluator(row.GetExpression());
            return points.Where(point => activity(point) <= row.UpperBound);
        }
    }

    [Fact]
    public void ContinuousStagesAgreeWithAnExactSumOfSteepWeights()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Model boxed = Boxed(random, integer: false);

            // An objective along a row has a whole face of optima, among which the second must choose.
            (LinearExpression first, LinearExpression second) = (boxed.Constraints[0].GetExpression(), RandomSum(random, boxed));
            Solution last = boxed.SolveInOrder([Maximize(first), Minimize(second)])[^1];

            boxed.Minimize(second - (1e9 * first));
            Solution weighted = boxed.Solve().MakeExact().Rounded;
            Assert.Equal(weighted.Value(first), last.Value(first), 1e-9);
            Assert.Equal(weighted.Value(second), last.Objective, 1e-9);
        }
    }

    /// <summary>On these, rounding error makes it hard to hold an optimum.</summary>
    [Theory]
    [InlineData("pilot-ja")]
    [InlineData("etamacro")]
    public void AnIllConditionedModelKeepsEachOptimum(string name)
    {
        var (netlib, random) = (PublicInstances.Read("netlib", name), new Random(1));
        Variable[] bounded = [.. netlib.Variables.Where(each => double.IsFinite(each.LowerBound))];
        LinearExpression[] sums =
            [netlib.Objective, .. Enumerable.Range(0, 3).Select(_ => bounded.Sum(each => random.NextDouble() * each))];

        IReadOnlyList<Solution> stages = netlib.SolveInOrder(sums.Select(sum => Minimize(sum)));

        Assert.Equal(Enumerable.Repeat(SolveStatus.Optimal, sums.Length), stages.Select(stage => stage.Status));
        TestModels.AssertClose(PublicInstances.Objective("netlib", name), stages[0].Objective);
        Assert.All(stages, (stage, rank) => TestModels.AssertClose(stage.Objective, stages[^1].Value(sums[rank])));
    }

    [Fact]
    public void ALaterStageStartsWarmAndTheModelIsLeftAlone()
    {
        Model large = TestModels.WithOptimum(seed: 2, rows: 150, columns: 200);
        Solution own = large.Solve();

        IReadOnlyList<Solution> stages = large.SolveInOrder([Minimize(large.Objective, 1e-3), Maximize(large.Variables.Take(3).Sum())]);

        TestModels.AssertClose(own.Objective + 1e-3, stages[1].Value(large.Objective), 1e-9);
        Assert.InRange(stages[1].Statistics.Iterations, 1, stages[0].Statistics.Iterations / 4);
        Assert.Equal((150, 150), (large.Constraints.Count, stages[1].Activities.Length));
        Assert.NotNull(own.ComputeRanging());
    }

    [Fact]
    public void TheLimitsCountForAllStagesAndAStopKeepsAFeasiblePoint()
    {
        Model large = TestModels.WithOptimum(seed: 2, rows: 60, columns: 80);
        RankedObjective[] goals = [Minimize(large.Objective, 100), Maximize(large.Objective), Minimize(0)];
        long ofFirst = large.SolveInOrder(goals)[0].Statistics.Iterations;

        IReadOnlyList<Solution> stages = large.SolveInOrder(goals, new SolverOptions { IterationLimit = ofFirst + 1 });

        Assert.Equal([SolveStatus.Optimal, SolveStatus.IterationLimit], stages.Select(stage => stage.Status));
        Assert.True(stages[1].IsFeasible);
        Assert.InRange(stages[1].Objective - stages[0].Objective, -1e-6, 100);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ACancelledStageHasAPointThatKeepsTheOnesBefore(bool isInteger)
    {
        Model boxed = Boxed(new Random(3), isInteger);
        using var source = new CancellationTokenSource();
        var options = new SolverOptions { Log = CancelAtTheSecond };
        LinearExpression total = boxed.Variables.Sum();

        IReadOnlyList<Solution> stages = boxed.SolveInOrder([Maximize(total, 1), Minimize(total), Minimize(0)], options, source.Token);

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Cancelled], stages.Select(stage => stage.Status));
        Assert.InRange(stages[1].Objective, stages[0].Objective - 1, stages[0].Objective);

        void CancelAtTheSecond(string line)
        {
            if (line.StartsWith("Objective 2", StringComparison.Ordinal))
                source.Cancel();
        }
    }

    [Fact]
    public void AnInfeasibleOrUnboundedStageIsTheLastAndHasItsProof()
    {
        (Variable x, Variable y) = (model.AddVariable("x"), model.AddVariable("y"));
        Constraint cap = model.AddConstraint("cap", x <= 4);
        RankedObjective[] goals = [Maximize(x), Maximize(y), Minimize(x)];

        IReadOnlyList<Solution> open = model.SolveInOrder(goals);
        cap.RightHandSide = -1;
        Solution closed = Assert.Single(model.SolveInOrder(goals));

        Assert.Equal((2, SolveStatus.Unbounded), (open.Count, open[1].Status));
        Assert.Equal((4, 0, 1), (open[1].Value(x), open[1].Ray[0], Math.Sign(open[1].Ray[1])));
        Assert.Equal([cap], closed.FindConflict().Constraints);
    }

    [Theory]
    [InlineData(1e-12, 0)]
    [InlineData(1, 1e18)]
    [InlineData(1e12, 0)]
    public void AnObjectiveIsHeldInAnyUnits(double unit, double constant)
    {
        Variable x = model.AddVariable("x", upper: 3e9), y = model.AddVariable("y", upper: 3e9);
        model.AddConstraint(x + y <= 4e9);

        Solution last = model.SolveInOrder([Maximize((unit * x) + constant), Maximize(y)])[^1];

        TestModels.AssertClose(3e9, last.Value(x), 1e-12);
        TestModels.AssertClose(1e9, last.Value(y), 1e-12);
    }

    [Fact]
    public void MisuseIsRefusedByName()
    {
        Variable gone = model.AddVariable("gone"), x = model.AddVariable("x"), stranger = new Model().AddVariable("stranger");
        model.RemoveVariables(gone);
        Solution solution = model.SolveInOrder([Minimize(x + 2)])[0];

        Assert.Equal(2, solution.Objective);
        foreach (Variable bad in (Variable[])[gone, stranger])
            Assert.Contains($"'{bad}'", Assert.Throws<ArgumentException>(() => model.SolveInOrder([Minimize(x), Minimize(bad)])).Message);
        Assert.Throws<ArgumentException>(() => model.SolveInOrder([]));
        Assert.Throws<ArgumentException>(() => model.SolveInOrder([null]));
        Assert.Throws<ArgumentException>(() => Minimize(x + double.PositiveInfinity));
        Assert.Throws<ArgumentOutOfRangeException>(() => Minimize(x, -1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Maximize(x, relativeTolerance: double.NaN));
        Assert.All<Action>(
            [() => solution.ReducedCost(x), () => solution.ComputeRanging(), () => solution.MakeExact()],
            ask => Assert.Contains("SolveInOrder", Assert.Throws<InvalidOperationException>(ask).Message));
    }

    /// <summary>Three variables from 0 to 4, and rows that the origin meets.</summary>
    private static Model Boxed(Random random, bool integer)
    {
        var boxed = new Model();
        boxed.AddVariables("x", 3, upper: 4, integer: integer);
        for (int row = 0; row < 3; row++)
            boxed.AddConstraint(RandomSum(random, boxed) <= random.Next(1, 8));
        return boxed;
    }
}
