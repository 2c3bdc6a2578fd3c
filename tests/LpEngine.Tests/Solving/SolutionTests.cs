using System.Globalization;
using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Solving;

public class SolutionTests
{
    public static TheoryData<string, string, string> BundledModels() =>
    [
        .. ((string[])["", "textbook/", "hard/"]).SelectMany(folder =>
            Repository.Table($"instances/{folder}expected.tsv").Select(row => (folder + row["file"], row["status"], row["objective"]))),
    ];

    [Theory]
    [MemberData(nameof(BundledModels))]
    public void EveryBundledModelHasItsKnownAnswer(string file, string status, string objective)
    {
        Solution solution = Bundled(file).Solve();

        Assert.Equal(Enum.Parse<SolveStatus>(status, ignoreCase: true), solution.Status);
        if (solution.Status == SolveStatus.Optimal)
            AssertClose(double.Parse(objective, CultureInfo.InvariantCulture), solution.Objective);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void PricesAreRatesInTheModelsOwnSense(int sign)
    {
        Model model = Brewery();
        Variable stout = model.AddColumn("stout", 5, [(model.GetConstraint("corn"), 4), (model.GetConstraint("hops"), 2)]);
        if (sign < 0)
            model.Minimize(-model.Objective);
        model.ObjectiveConstant = 50;

        Solution solution = model.Solve();

        AssertClose((sign * 800) + 50, solution.Objective);
        AssertClose(sign * 1, solution.Dual(model.GetConstraint("corn")));
        AssertClose(sign * 2, solution.Dual(model.GetConstraint("hops")));
        AssertClose(sign * -3, solution.ReducedCost(stout));
        AssertClose(980, solution.Activity(model.GetConstraint("malt")));
        AssertClose(solution.Objective, solution.Value(model.Objective));
    }

    [Fact]
    public void LaterEditsAndSolvesLeaveASolutionAsItWas()
    {
        Model model = Brewery();
        (Variable ale, Variable beer, Constraint hops) = (model.GetVariable("ale"), model.GetVariable("beer"), model.GetConstraint("hops"));
        var solver = new Solver(model);
        Solution first = solver.Solve();

        beer.UpperBound = 20;
        solver.Solve();
        model.RemoveVariables(ale);
        model.RemoveConstraints(model.GetConstraint("corn"));
        Variable late = model.AddVariable("late");
        model.Minimize(beer);
        solver.Solve();

        AssertClose(800, first.Objective);
        AssertClose(12, first.Value(ale));
        AssertClose(28, first.Value(beer));
        AssertClose(2, first.Dual(hops));
        Assert.Equal(BasisStatus.Basic, first.Basis.Status(beer));
        Assert.Contains("'late'", Assert.Throws<ArgumentException>(() => first.Value(late)).Message);
    }

    [Fact]
    public void AVariableOfAnotherModelIsRefused() =>
        Assert.Throws<ArgumentException>(() => Brewery().Solve().Value(Brewery().GetVariable("ale")));

    [Fact]
    public void AnInfeasibleModelHasAFarkasVectorAndNoValues()
    {
        var model = new Model();
        Variable x = model.AddVariable("x", upper: 1), y = model.AddVariable("y", upper: 1);
        model.AddConstraint("enough", x + y >= 3);
        model.Maximize(x);

        Solution solution = model.Solve();

        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.True(solution.Farkas[0] > 0);
        Assert.True(double.IsNaN(solution.Objective));
        Assert.False(solution.HasValues || solution.HasDuals || solution.IsFeasible);
        Assert.Null(solution.Message);
        Assert.Contains("Infeasible", Assert.Throws<InvalidOperationException>(() => solution.Value(x)).Message);
    }

    [Fact]
    public void AnUnboundedModelHasAFeasiblePointAndAnImprovingRay()
    {
        var model = new Model();
        Variable x = model.AddVariable("x"), y = model.AddVariable("y");
        Constraint link = model.AddConstraint("link", x - (2 * y) == 1);
        model.Maximize(x);

        Solution solution = model.Solve();

        Assert.Equal(SolveStatus.Unbounded, solution.Status);
        AssertClose(1, solution.Value(x - (2 * y)));
        AssertClose(solution.Value(x), solution.Objective);
        Assert.True(solution.Ray[0] > 0);
        AssertClose(solution.Ray[0], 2 * solution.Ray[1]);
        Assert.Throws<InvalidOperationException>(() => solution.Dual(link));
    }

    [Fact]
    public void CrossedBoundsAreNamedAndCanBeMended()
    {
        Model model = Brewery();
        var solver = new Solver(model);

        model.GetVariable("beer").SetBounds(3, 2);
        Assert.Equal("The lower bound of variable 'beer', 3, is above its upper bound, 2.", solver.Solve().Message);
        model.GetVariable("beer").SetBounds(0, 100);
        AssertClose(800, solver.Solve().Objective);
        model.GetConstraint("hops").SetBounds(161, 160);
        Assert.Contains("constraint 'hops'", solver.Solve().Message);
        model.GetConstraint("hops").SetBounds(0, 160);
        AssertClose(800, solver.Solve().Objective);
    }

    [Fact]
    public void AnEmptyModelIsOptimalAtItsConstant()
    {
        Solution solution = new Model { ObjectiveConstant = 4 }.Solve();

        Assert.Equal("Optimal, objective 4", solution.ToString());
        Assert.True(solution.Values.IsEmpty);
    }

    [Fact]
    public void LargeTermsThatCancelLeaveTheObjectiveIntact()
    {
        var model = new Model();
        model.Minimize(
            model.AddVariable(lower: 1e17, upper: 1e17) + model.AddVariable(lower: 1) - model.AddVariable(lower: 1e17, upper: 1e17));

        Assert.Equal(1, model.Solve().Objective);
    }
}
