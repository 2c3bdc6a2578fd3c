using LpEngine.Tests.Formats;

namespace LpEngine.Tests.Logic;

public class FunctionTests
{
    private readonly Model model = new();
    private readonly Variable x;
    private readonly Variable y;

    public FunctionTests() => (x, y) = (model.AddVariable("x", -4, 6), model.AddVariable("y", -3, 2));

    [Fact]
    public void ANestedConvexUseHasDualsAndRanges()
    {
        Constraint total = model.AddConstraint(x + y == 5);
        model.Minimize(model.AddMaximum(null, model.AddAbsoluteValue(null, x), 2 * y, 1) - model.AddMinimum(null, x, 10));

        Solution best = AssertLinear(0);

        Assert.Equal(0, best.Dual(total), 1e-9);
        Assert.True(best.ComputeRanging().BoundRange(total).High >= 5);
    }

    [Fact]
    public void AResultThatNothingPressesStillHasItsValue()
    {
        Variable size = model.AddAbsoluteValue(null, x - 1), curve = model.AddPiecewiseLinear(null, y, (-3, 9), (-1, 1), (0, 0), (2, 4));
        model.AddConstraint(size + curve <= 100);
        model.AddConstraint(x - y == 3);
        model.AddConstraint(y == -0.5);

        foreach (SolveMethod method in (SolveMethod[])[SolveMethod.Dual, SolveMethod.Barrier])
        {
            Solution best = model.Solve(new SolverOptions { Method = method, Crossover = false, Presolve = false });
            Assert.True(best.HasDuals);
            Assert.Equal(1.5, best.Value(size), 1e-6);
            Assert.Equal(0.5, best.Value(curve), 1e-6);
            Assert.Equal(CheckStatus.Optimal, model.Check(new SolutionClaim { Values = best.Values.ToArray() }).Status);
        }
    }

    [Fact]
    public void AnEditThatEndsTheConvexUseBringsASearch()
    {
        Variable size = model.AddAbsoluteValue("size", x - y);
        model.Minimize(size);
        var solver = new Solver(model);
        Assert.True(solver.Solve().HasDuals);

        model.Maximize(size);
        Assert.True(solver.Solve() is { Objective: 9, HasDuals: false });
        model.Minimize(size + x);
        Constraint apart = model.AddConstraint(size >= 8);
        Assert.Equal(13, solver.Solve().Objective, 1e-9);
        model.RemoveConstraints(apart);
        Assert.True(solver.Solve().HasDuals);
    }

    [Theory]
    [InlineData(ModelFormat.Lp)]
    [InlineData(ModelFormat.Mps)]
    public void AFileHasIndicatorsOnlyWhereTheUseIsNotConvex(ModelFormat format)
    {
        model.Minimize(model.AddAbsoluteValue("size", x - 1) + model.AddPiecewiseLinear("curve", y, (-3, 9), (0, 0), (2, 4)));
        (byte[] bytes, List<FileWarning> warnings) = Texts.Write(model, format);
        Assert.True(Texts.Read(bytes).Model.Solve() is { Objective: 0, HasDuals: true });
        Assert.Contains("linear rows alone", Assert.Single(warnings).Cause);

        model.Sense = ObjectiveSense.Maximize;
        (bytes, warnings) = Texts.Write(model, format);
        Assert.Equal(14, Texts.Read(bytes).Model.Solve().Objective, 1e-9);
        Assert.Contains("'size' is written with a binary variable", Assert.Single(warnings).Cause);
    }

    [Fact]
    public void RemovingARowTakesItsArgumentAwayAlsoInAClone()
    {
        model.Maximize(model.AddMaximum("top", model.Variables));
        model.RemoveConstraints(model.GetConstraint("top_0"));

        Assert.Equal((2, 2), (model.Solve().Objective, model.Clone().Solve().Objective));
    }

    [Fact]
    public void TheCheckFindsAResultThatIsNotItsFunction()
    {
        model.Minimize(x);
        model.AddAbsoluteValue("size", x);

        Violation violation = Assert.Single(model.Check(new SolutionClaim { Values = [-4, 0, 7] }).Violations);

        Assert.Equal(("size_1", 3), (violation.Name, violation.Amount));
        Assert.Contains("cannot be made exact", Assert.Throws<InvalidOperationException>(() => model.Solve().MakeExact()).Message);
    }

    [Fact]
    public void RepairsAndRankedObjectivesKeepTheFunctions()
    {
        Variable size = model.AddAbsoluteValue("size", 0.1 * x), on = model.AddVariable("on", 1, 1, integer: true);
        Constraint far = model.AddIndicator("far", on, true, 10 * size >= 8);

        ElasticRepair repair = model.FindRepair(boundWeight: (_, _) => 5);
        Assert.Equal((far, BoundSide.Lower, 8, 6), Assert.Single(repair.Constraints));

        model.RemoveConstraints(far);
        model.RemoveVariables(on);
        model.AddConstraint(x + y >= 3);
        Solution last = model.SolveInOrder([RankedObjective.Minimize(size, absoluteTolerance: 0.2), RankedObjective.Maximize(size)])[^1];
        Assert.Equal(3, last.Value(x), 1e-6);
    }

    private Solution AssertLinear(double objective)
    {
        Solution best = model.Solve();
        Assert.Equal((0, true), (model.IntegerCount, best.HasDuals));
        Assert.Equal(objective, best.Objective, 1e-9);
        return best;
    }
}
