using LpEngine.Tests.Solving;
using static LpEngine.Tests.Solving.SmallIntegerModels;

namespace LpEngine.Tests.Analysis;

public class RepairTests
{
    private const double Fixed = double.PositiveInfinity;

    private readonly Model model = new();

    /// <summary>The least cost is the best Farkas proof whose multipliers are no larger than the weights.</summary>
    [Fact]
    public void TheCostIsTheOptimumOfTheDualProgram()
    {
        var statuses = new HashSet<SolveStatus>();
        for (int seed = 0; seed < 60; seed++)
        {
            (Model clashing, double[] rowWeights, double[,] boundWeights) = Clashing(seed, integer: false);
            var dual = new Model();
            LinearExpression[] columns =
            [
                .. clashing.Variables.Select(each => Multiplier(each.LowerBound, 1, boundWeights[each.Index, 0])
                    + Multiplier(each.UpperBound, -1, boundWeights[each.Index, 1])),
            ];
            foreach (Constraint row in clashing.Constraints)
            {
                LinearExpression price =
                    Multiplier(row.LowerBound, 1, rowWeights[row.Index]) + Multiplier(row.UpperBound, -1, rowWeights[row.Index]);
                foreach ((Variable variable, double coefficient) in row.GetExpression().GetTerms())
                    columns[variable.Index] += coefficient * price;
            }
            Array.ForEach(columns, column => dual.AddConstraint(column == 0));
            dual.Sense = ObjectiveSense.Maximize;
            Solution proof = dual.Solve();

            statuses.Add(AssertRepairs(clashing, rowWeights, boundWeights, proof.Status == SolveStatus.Optimal ? proof.Objective : Fixed));

            LinearExpression Multiplier(double bound, int sign, double weight) =>
                double.IsFinite(bound) ? sign * dual.AddColumn(null, sign * bound, [], upper: weight) : 0;
        }
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible], statuses.Order());
    }

    [Fact]
    public void AnIntegerRepairAgreesWithEnumeration()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            (Model clashing, double[] rowWeights, double[,] boundWeights) = Clashing(seed, integer: true);
            foreach (Variable each in clashing.Variables)
                clashing.AddConstraint(each.Between(-3, 5));
            rowWeights = [.. rowWeights, Fixed, Fixed, Fixed];
            (Func<int[], double> Level, double Lower, double Upper, double Below, double Above)[] lines =
            [
                .. clashing.Constraints.Zip(
                    rowWeights, (row, weight) => (Evaluator(row.GetExpression()), row.LowerBound, row.UpperBound, weight, weight)),
                .. clashing.Variables.Select(each =>
                    (Evaluator(each), each.LowerBound, each.UpperBound, boundWeights[each.Index, 0], boundWeights[each.Index, 1])),
            ];

            double least = Points(-3, 5).Min(point =>
                lines.Sum(line => Price(line.Lower - line.Level(point), line.Below) + Price(line.Level(point) - line.Upper, line.Above)));

            AssertRepairs(clashing, rowWeights, boundWeights, least);
        }

        static double Price(double miss, double weight) => miss > 0 ? miss * weight : 0;
    }

    /// <summary>Their least repairs leave hardly any room.</summary>
    [Theory]
    [InlineData("klein1")]
    [InlineData("klein2")]
    [InlineData("qual")]
    [InlineData("vol1")]
    public void AnIllConditionedModelIsFeasibleAfterItsRepair(string name)
    {
        Model infeasible = PublicInstances.Read("infeasible", name);

        infeasible.FindRepair(boundWeight: (_, _) => 1).Apply();

        Assert.Equal(SolveStatus.Optimal, infeasible.Solve().Status);
    }

    [Fact]
    public void ByDefaultOnlyConstraintsMove()
    {
        Variable x = model.AddVariable("x", 2, 3, integer: true);
        Constraint odd = model.AddConstraint("odd", 4 * x == 9);

        ElasticRepair repair = model.FindRepair();

        Assert.Equal([(odd, BoundSide.Lower, 9, 8)], repair.Constraints);
        Assert.Equal(("Optimal, 1 change, cost 1", 9), (repair.ToString(), odd.LowerBound));
        x.SetBounds(3, 2);
        Assert.Equal(SolveStatus.Infeasible, model.FindRepair().Status);
    }

    [Fact]
    public void ANewBoundIsRoundedOutwardsUnlessItIsAShortDecimal()
    {
        Variable x = model.AddVariable("x", 1, 1);
        LinearConstraint[] rows = [x / 3 <= 0, 2 * x / 3 >= 1, (0.1 * x) + (0.2 * x) <= 0, -1234567.1 * x >= 0];
        Array.ForEach(rows, row => model.AddConstraint(row));

        Assert.Equal([0.333333334, 0.666666666, 0.3, -1234567.1], model.FindRepair().Constraints.Select(move => move.To));
    }

    [Fact]
    public void AFeasibleModelNeedsNoChange()
    {
        ElasticRepair repair = TestModels.WithOptimum(seed: 1, rows: 60, columns: 80).FindRepair(boundWeight: (_, _) => 1);

        Assert.Equal((SolveStatus.Optimal, 0, 0), (repair.Status, repair.Cost, repair.Constraints.Count + repair.Bounds.Count));
    }

    [Theory]
    [InlineData(1e-12, 1)]
    [InlineData(1e9, 1)]
    [InlineData(1, 1e-12)]
    [InlineData(1, 1e12)]
    public void UnitsAndTheScaleOfTheWeightsDoNotMatter(double unit, double scale)
    {
        Variable x = model.AddVariable("x"), y = model.AddVariable("y");
        Constraint[] rows = [model.AddConstraint(unit * (x + y) >= 5 * unit), model.AddConstraint(unit * (x + (2 * y)) <= 3 * unit)];

        foreach (Constraint cheaper in rows)
        {
            ElasticRepair repair = model.FindRepair(row => scale * (row.Equals(cheaper) ? 1 : 2));

            Assert.Equal(cheaper, Assert.Single(repair.Constraints).Constraint);
            Assert.Equal(2, repair.Cost / (unit * scale), 1e-9);
        }
    }

    [Fact]
    public void AStoppedSearchSaysSoAndHasNothingToApply()
    {
        ElasticRepair repair = Clashing(seed: 1, integer: true).Model.FindRepair(cancellationToken: new CancellationToken(canceled: true));

        Assert.Equal((SolveStatus.Cancelled, false), (repair.Status, repair.IsFound));
        Assert.Contains("Cancelled", Assert.Throws<InvalidOperationException>(repair.Apply).Message);
    }

    [Fact]
    public void MisuseIsRefusedByName()
    {
        Variable gone = model.AddVariable("gone"), x = model.AddVariable("x");
        model.RemoveVariables(gone);
        model.AddConstraint("cap", x <= -1);
        ElasticRepair repair = model.FindRepair();

        foreach (double bad in (double[])[0, -1, double.NaN])
        {
            Assert.Contains("'cap'", Assert.Throws<ArgumentException>(() => model.FindRepair(_ => bad)).Message);
            Assert.Contains(
                "lower bound of variable 'x'", Assert.Throws<ArgumentException>(() => model.FindRepair(null, (_, _) => bad)).Message);
        }
        Assert.Throws<InvalidOperationException>(() => model.FindRepair(row => row.UpperBound = 1));
        x.LowerBound = 1;
        Assert.Contains("edited", Assert.Throws<InvalidOperationException>(repair.Apply).Message);
    }

    /// <summary>The repair has the least cost, its changes add up to that, and they make the model feasible.</summary>
    private static SolveStatus AssertRepairs(Model clashing, double[] rowWeights, double[,] boundWeights, double least)
    {
        ElasticRepair repair = clashing.FindRepair(row => rowWeights[row.Index], (each, side) => boundWeights[each.Index, (int)side]);

        Assert.Equal(double.IsFinite(least) ? SolveStatus.Optimal : SolveStatus.Infeasible, repair.Status);
        Assert.Equal(double.IsFinite(least), repair.IsFound);
        if (!repair.IsFound)
            return repair.Status;
        Model before = clashing.Clone();
        repair.Apply();
        double paid = clashing.Constraints.Zip(before.Constraints).Sum(pair =>
                Paid(pair.Second.LowerBound, pair.First.LowerBound, rowWeights[pair.First.Index])
                + Paid(pair.First.UpperBound, pair.Second.UpperBound, rowWeights[pair.First.Index]))
            + clashing.Variables.Zip(before.Variables).Sum(pair =>
                Paid(pair.Second.LowerBound, pair.First.LowerBound, boundWeights[pair.First.Index, 0])
                + Paid(pair.First.UpperBound, pair.Second.UpperBound, boundWeights[pair.First.Index, 1]));
        Assert.Equal(least, repair.Cost, 1e-7);
        Assert.Equal(least, paid, 1e-7);
        Assert.True(clashing.Solve().IsFeasible);
        return repair.Status;

        static double Paid(double high, double low, double weight) => high == low ? 0 : weight * (high - low);
    }

    /// <summary>Rows of every kind, which mostly clash. Some bounds cross, and some may not move.</summary>
    private static (Model Model, double[] RowWeights, double[,] BoundWeights) Clashing(int seed, bool integer)
    {
        var (random, clashing, boundWeights) = (new Random(seed), new Model(), new double[3, 2]);
        for (int column = 0; column < 3; column++)
        {
            clashing.AddVariable(null, random.Next(3) / 2.0, random.Next(1, 6) / 2.0, integer);
            (boundWeights[column, 0], boundWeights[column, 1]) = (Weight(), Weight());
        }
        for (int row = 0; row < 4; row++)
        {
            double lower = random.Next(-6, 7), upper = lower + random.Next(-1, 3);
            int kind = random.Next(4);
            clashing.AddConstraint(RandomSum(random, clashing).Between(kind == 0 ? -Fixed : lower, kind == 1 ? Fixed : upper));
        }
        clashing.Maximize(RandomSum(random, clashing) + 5);
        return (clashing, [.. clashing.Constraints.Select(_ => Weight())], boundWeights);

        double Weight() => random.Next(3) == 0 ? Fixed : random.Next(1, 9) / 2.0;
    }
}
