using static LpEngine.Tests.Solving.SmallIntegerModels;

namespace LpEngine.Tests.Solving;

/// <summary>Several objectives and repairs on models with an indicator, a set, a semi-integer variable and a maximum.</summary>
public class PlanningWithLogicTests
{
    [Fact]
    public void StagesAgreeWithEnumeration()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            Model model = WithLogic(random, least: -6);
            int[][] points = [.. Candidates().Where(point => Miss(model, point) == 0)];
            LinearExpression[] sums = [RandomSum(random, model), RandomSum(random, model), RandomSum(random, model)];

            IReadOnlyList<Solution> stages = model.SolveInOrder(sums.Select(sum => RankedObjective.Minimize(sum, absoluteTolerance: 2)));

            foreach ((int rank, Func<int[], double> cost) in sums.Select(Evaluator).Index())
            {
                double best = points.Min(cost);
                Assert.Equal(best, stages[rank].Objective, 1e-7);
                points = [.. points.Where(point => cost(point) <= best + 2)];
            }
        }
    }

    [Fact]
    public void ARepairAgreesWithEnumeration()
    {
        double total = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            Model model = WithLogic(new Random(seed), least: 6);
            double least = Candidates().Min(point => Miss(model, point));

            ElasticRepair repair = model.FindRepair();
            repair.Apply();

            Assert.Equal(least, repair.Cost, 1e-7);
            Assert.Equal(SolveStatus.Optimal, model.Solve().Status);
            total += least;
        }
        Assert.True(total > 0);
    }

    /// <summary>The variables are a, b, c, the greater of a and c, and the indicator. Each row is at least about some value.</summary>
    private static Model WithLogic(Random random, int least)
    {
        var model = new Model();
        Variable[] x = model.AddVariables("x", 3, upper: 4, integer: true);
        (x[2].LowerBound, x[2].IsSemiContinuous) = (3, true);
        model.AddSpecialOrderedSet(null, 1, x[..2]);
        model.AddMaximum("greater", x[0], x[2]);
        Variable choice = model.AddVariable("choice", upper: 1, integer: true);
        model.AddConstraint("always", RandomSum(random, model) >= least + random.Next(6));
        model.AddIndicator("on", choice, true, RandomSum(random, model).Between(least, least + 12));
        model.AddIndicator("off", choice, false, RandomSum(random, model) >= least + random.Next(6));
        return model;
    }

    /// <summary>Every point that keeps the constructs.</summary>
    private static IEnumerable<int[]> Candidates() =>
        from x in Points(0, 4)
        where x[0] * x[1] == 0 && x[2] is 0 or >= 3
        from choice in Enumerable.Range(0, 2)
        select new[] { x[0], x[1], x[2], Math.Max(x[0], x[2]), choice };

    /// <summary>By how much a point misses the rows that are in force.</summary>
    private static double Miss(Model model, int[] point) =>
        new[] { "always", point[^1] == 1 ? "on" : "off" }.Select(model.GetConstraint).Sum(row =>
        {
            double activity = Evaluator(row.GetExpression())(point);
            return Math.Max(0, Math.Max(row.LowerBound - activity, activity - row.UpperBound));
        });
}
