using LpEngine.Tests.Solving;

namespace LpEngine.Tests.Examples;

/// <summary>The snippets of the guides to solving, analysis and linprog.</summary>
public class GuideExamples
{
    private readonly Model model = TestModels.Brewery();

    private Variable Beer => model.GetVariable("beer");

    [Fact]
    public void ASolverFollowsItsModel()
    {
        (Variable ale, Variable beer) = (model.GetVariable("ale"), Beer);

        var solver = new Solver(model);
        Solution first = solver.Solve();                           // 800
        beer.UpperBound = 20;
        model.AddConstraint("kegs", ale + beer <= 35);
        Solution second = solver.Solve();                          // 655, from the first basis
        double before = first.Value(beer);                         // still 28

        Assert.Equal(655, second.Objective, 1e-9);
        Assert.Equal(28, before, 1e-9);
    }

    [Fact]
    public void ASolveRunsInSlices()
    {
        CancellationToken cancellationToken = TestContext.Current.CancellationToken;

        var solver = new Solver(model, new SolverOptions { TimeLimit = TimeSpan.FromSeconds(1) });
        Solution solution = solver.Solve(cancellationToken);
        while (solution.Status == SolveStatus.TimeLimit)
            solution = solver.Solve(cancellationToken);            // another second, from where it stood

        Assert.Equal(800, solution.Objective, 1e-9);
    }

    [Fact]
    public void RangingGivesIntervals()
    {
        (Variable beer, Constraint corn) = (Beer, model.GetConstraint("corn"));

        Ranging ranging = model.Solve().ComputeRanging();
        Interval price = ranging.CostRange(beer);                  // 13 to 39
        Interval supply = ranging.BoundRange(corn);                // 340 to 600

        Assert.Equal([13, 39, 340, 600], new[] { price.Low, price.High, supply.Low, supply.High }.Select(end => Math.Round(end, 7)));
    }

    [Fact]
    public void AConflictNamesItsMembers()
    {
        Variable beer = Beer;

        beer.LowerBound = 35;
        Conflict conflict = model.Solve().FindConflict();          // corn; the lower bounds of ale and beer

        Assert.Equal("corn", Assert.Single(conflict.Constraints).Name);
        Assert.Equal(["ale Lower", "beer Lower"], conflict.Bounds.Select(bound => $"{bound.Variable} {bound.Side}"));
    }

    [Fact]
    public void ObjectivesAreSolvedInOrder()
    {
        (Variable ale, Variable beer) = (model.GetVariable("ale"), Beer);

        IReadOnlyList<Solution> stages = model.SolveInOrder(
        [
            RankedObjective.Maximize(13 * ale + 23 * beer, relativeTolerance: 0.05),
            RankedObjective.Maximize(ale),
        ]);
        double bestProfit = stages[0].Objective;                   // 800
        Solution plan = stages[^1];                                // 16 ale and 24 beer, for a profit of 760

        double[] results = [bestProfit, plan.Value(ale), plan.Value(beer), plan.Value(model.Objective)];
        Assert.Equal([800, 16, 24, 760], results.Select(value => Math.Round(value, 7)));
    }

    [Fact]
    public void ARepairMovesTheCheapestBounds()
    {
        Variable beer = Beer;

        beer.LowerBound = 35;
        ElasticRepair more = model.FindRepair();                   // corn's upper bound from 480 to 525, at a cost of 45
        ElasticRepair fewer = model.FindRepair(
            constraintWeight: row => row.Name == "hops" ? double.PositiveInfinity : 1,
            boundWeight: (variable, side) => variable.Equals(beer) ? 10 : double.PositiveInfinity);
        fewer.Apply();                                             // beer's lower bound from 35 to 32, at a cost of 30

        Assert.Equal([(model.GetConstraint("corn"), BoundSide.Upper, 480, 525)], more.Constraints);
        Assert.Equal([45, 30, 32], new[] { more.Cost, fewer.Cost, beer.LowerBound }.Select(value => Math.Round(value, 7)));
        Assert.Equal(736, model.Solve().Objective, 1e-9);
    }

    [Fact]
    public void ATableauRowSaysHowABasicVariableMoves()
    {
        Tableau tableau = model.Solve().GetTableau();
        double[] row = new double[tableau.ColumnCount];
        tableau.GetRow(0, row);                                    // 1, 0, 0.1, -0.375, 0: ale + 0.1 corn - 0.375 hops = 0

        Assert.Equal([1, 0, 0.1, -0.375, 0], row.Select(entry => Math.Round(entry, 9) + 0.0));
    }

    [Fact]
    public void LinprogSolvesTheBrewery()
    {
        double[] f = [-13, -23];
        double[,] A = { { 5, 15 }, { 4, 4 }, { 35, 20 } };
        double[] b = [480, 160, 1190];

        var (x, fval, exitflag, output, lambda) = Linprog.Solve(f, A, b, lb: [0, 0]);
        // x is 12, 28; fval is -800; exitflag is 1; lambda.Ineqlin is 1, 2, 0

        double[] results = [.. x, fval, exitflag, .. lambda.Ineqlin];
        Assert.Equal([12, 28, -800, 1, 1, 2, 0], results.Select(value => Math.Round(value, 7)));
        Assert.Contains("optimal", output.Message);
    }
}
