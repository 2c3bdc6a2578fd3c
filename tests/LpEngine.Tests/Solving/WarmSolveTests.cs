using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Solving;

public class WarmSolveTests
{
    [Theory]
    [InlineData(SolveMethod.Auto, BasisUpdate.ForrestTomlin)]
    [InlineData(SolveMethod.Dual, BasisUpdate.ProductForm)]
    [InlineData(SolveMethod.Primal, BasisUpdate.ForrestTomlin)]
    public void AnySequenceOfEditsGivesWhatAColdSolveGives(SolveMethod method, BasisUpdate update)
    {
        HashSet<SolveStatus> seen = [];
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            Model model = WithOptimum(seed, 12, 16);
            var solver = new Solver(model, new SolverOptions { Method = method, Update = update, Presolve = seed % 3 == 0 });
            for (int step = 0; step < 25; step++)
            {
                (Solution warm, Solution cold) = (solver.Solve(), model.Clone().Solve());
                Assert.True(cold.Status == warm.Status, $"Seed {seed}, step {step}: warm {warm}, cold {cold}.");
                if (cold.Status == SolveStatus.Optimal)
                    AssertClose(cold.Objective, warm.Objective, 1e-6);
                seen.Add(cold.Status);
                for (int edits = random.Next(3); edits >= 0; edits--)
                    Edit(model, random);
            }
        }
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], seen.Order());
    }

    [Fact]
    public void TheMethodSuitsTheEdit()
    {
        Model model = Brewery();
        var solver = new Solver(model);
        solver.Solve();

        model.GetVariable("beer").UpperBound = 20;
        Solution afterBound = solver.Solve();
        model.GetVariable("ale").Cost = 100;
        Solution afterCost = solver.Solve();

        Assert.Equal((SolveMethod.Dual, SolveMethod.Primal), (afterBound.Statistics.Method, afterCost.Statistics.Method));
        AssertClose(3400, afterCost.Objective);
    }

    [Fact]
    public void EditsOfEveryKindThatLeaveTheBasisOptimalNeedNoPivot()
    {
        Model model = WithOptimum(2, 60, 90);
        var solver = new Solver(model);
        Solution first = solver.Solve();
        Constraint slack = model.Constraints.First(row => first.Basis.Status(row) == BasisStatus.Basic);
        Action[] edits =
        [
            () => model.ObjectiveConstant = 3,
            () => slack.SetBounds(-1e6, 1e6),
            () => model.SetCoefficient(slack, model.Variables[0], 0.5),
            () => model.AddConstraint(model.Variables[0] + model.Variables[1] <= 1e6),
            () => model.AddColumn("dear", 1e6, [(model.Constraints[^1], 1)]),
            () => model.RemoveConstraints(slack),
            () => model.RemoveVariables(model.GetVariable("dear")),
        ];

        foreach (Action edit in edits)
        {
            edit();
            Solution next = solver.Solve();
            Assert.Equal(0, next.Statistics.Iterations);
            AssertClose(first.Objective + 3, next.Objective);
        }
    }

    [Fact]
    public void RemovingBindingConstraintsTakesAPivotEachAndLeavesThePointFeasible()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Model model = WithOptimum(seed, 60, 90);
            var solver = new Solver(model);
            Basis basis = solver.Solve().Basis;
            model.RemoveConstraints([.. model.Constraints.Where(each => basis.Status(each) != BasisStatus.Basic).Take(3)]);
            solver.Options = new SolverOptions { IterationLimit = 3 };

            Assert.True(solver.Solve() is { IsFeasible: true, Statistics.Iterations: 3 }, $"Seed {seed}.");
        }
    }

    [Fact]
    public void RemovingBasicVariablesLeavesTheDualSimplexWithNoFirstPhase()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Model model = WithOptimum(seed, 60, 90);
            var solver = new Solver(model);
            Basis basis = solver.Solve().Basis;
            model.RemoveVariables([.. model.Variables.Where(each => basis.Status(each) == BasisStatus.Basic).Take(3)]);
            List<SolveProgress> reports = [];
            solver.Options = new SolverOptions { Progress = new Listener(reports.Add) };

            Assert.Equal(model.Solve().Status, solver.Solve().Status);
            Assert.Equal((SolvePhase.DualPhase2, 3), (reports[0].Phase, reports[0].Iterations));
        }
    }

    [Fact]
    public void AColumnThatComesAndGoesLeavesTheFactorsInPlace()
    {
        Model model = WithOptimum(2, 60, 90);
        var solver = new Solver(model, new SolverOptions { Presolve = false });
        solver.Solve();

        Variable dear = model.AddColumn("dear", 1e6, [(model.Constraints[0], 1)]);
        Assert.Equal(0, solver.Solve().Statistics.Factorizations);
        model.SetCoefficient(model.Constraints[0], dear, 2);
        Assert.Equal(0, solver.Solve().Statistics.Factorizations);
        model.RemoveVariables(dear);
        Assert.Equal(0, solver.Solve().Statistics.Factorizations);
    }

    [Theory]
    [InlineData(4, 100, 150, 1)]
    [InlineData(4, 300, 500, 1)]
    [InlineData(5, 300, 500, 1)]
    [InlineData(5, 300, 500, 1e6)]
    public void AResolveWithoutAPivotKeepsItsFactorsAndAllocatesOnlyItsResult(int seed, int rows, int columns, double costUnit)
    {
        Model model = WithOptimum(seed, rows, columns);
        foreach (Variable variable in model.Variables)
            variable.Cost *= costUnit;
        var solver = new Solver(model);
        Basis basis = solver.Solve().Basis;
        Variable inside = model.Variables.First(each => basis.Status(each) == BasisStatus.Basic && double.IsFinite(each.UpperBound));
        Variable resting = model.Variables.First(each => basis.Status(each) == BasisStatus.AtLower);
        Constraint slack = model.Constraints.First(each => basis.Status(each) == BasisStatus.Basic && double.IsFinite(each.UpperBound));
        double dearer = model.Sense == ObjectiveSense.Minimize ? 1 : -1;
        Action[] edits = [() => inside.UpperBound += 1, () => slack.UpperBound += 1, () => resting.Cost += dearer];

        foreach (Action edit in edits)
        {
            edit();
            Solution earlier = solver.Solve();
            edit();
            long before = GC.GetAllocatedBytesForCurrentThread();
            Solution again = solver.Solve();
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.Equal((0, 0), (again.Statistics.Iterations, again.Statistics.Factorizations));
            Assert.Equal(Heap.BytesOf(again, without: earlier), allocated);
        }
    }

    [Fact]
    public void AnOptimalBasisLetsAnotherSolverFinishAtOnce()
    {
        Model model = WithOptimum(3, 60, 90);
        Solution first = model.Solve();
        var solver = new Solver(model);

        solver.SetBasis(first.Basis);
        Solution second = solver.Solve();

        Assert.True(first.Statistics.Iterations > 0);
        Assert.Equal(0, second.Statistics.Iterations);
        AssertClose(first.Objective, second.Objective);
    }

    [Theory]
    [InlineData(BasisStatus.Basic)]
    [InlineData(BasisStatus.AtUpper)]
    [InlineData(BasisStatus.Free)]
    public void ABasisOfTheWrongSizeIsRepaired(BasisStatus everywhere)
    {
        Model model = WithOptimum(5, 20, 30);
        var solver = new Solver(model);

        solver.SetBasis(new Basis(model, [.. Enumerable.Repeat(everywhere, 30)], [.. Enumerable.Repeat(everywhere, 20)]));

        AssertClose(model.Solve().Objective, solver.Solve().Objective);
    }

    [Fact]
    public void ABasisOfAnotherModelIsRefused() =>
        Assert.Throws<ArgumentException>(() => new Solver(Brewery()).SetBasis(Brewery().Solve().Basis));

    [Fact]
    public void NewOptionsTakeEffectAndKeepTheBasis()
    {
        var solver = new Solver(WithOptimum(6, 60, 90));
        solver.Solve();

        solver.Options = solver.Options with { Pricing = LpEngine.Pricing.PricingRule.Bland };
        SolveStatistics statistics = solver.Solve().Statistics;

        Assert.Equal(("bland", 0), (statistics.Pricing, statistics.Iterations));
    }

    private static void Edit(Model model, Random random)
    {
        Variable variable = model.Variables[random.Next(model.Variables.Count)];
        Constraint constraint = model.Constraints[random.Next(model.Constraints.Count)];
        (double lower, double upper) = BoundsAround(random, Between(random, -5, 5));
        switch (random.Next(9))
        {
            case 0:
                variable.SetBounds(lower, upper);
                break;
            case 1:
                constraint.SetBounds(lower, upper);
                break;
            case 2:
                variable.Cost = Between(random, -9, 9);
                break;
            case 3:
                model.SetCoefficient(constraint, variable, random.Next(-2, 3));
                break;
            case 4:
                model.AddConstraint(
                    LinearExpression.Sum(RandomTerms(random, model), term => term.Coefficient * term.Variable).Between(lower, upper));
                break;
            case 5:
                model.AddColumn(null, Between(random, -9, 9), [(constraint, Between(random, 1, 5))], lower, upper);
                break;
            case 6 when model.Constraints.Count > 1:
                model.RemoveConstraints(constraint);
                break;
            case 7 when model.Variables.Count > 1:
                model.RemoveVariables(variable);
                break;
            default:
                model.Sense = model.Sense == ObjectiveSense.Minimize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize;
                break;
        }
    }
}
