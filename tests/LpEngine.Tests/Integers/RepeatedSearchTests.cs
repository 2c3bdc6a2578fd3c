namespace LpEngine.Tests.Integers;

public class RepeatedSearchTests
{
    private readonly Model model = new();
    private readonly Variable[] take;

    public RepeatedSearchTests()
    {
        take = model.AddVariables("take", 14, upper: 1, integer: true);
        for (int row = 1; row <= 2; row++)
            model.AddConstraint(take.Sum(item => (20 + (item.Index * item.Index * 17 * row % 41)) * item) <= 251);
        model.Maximize(take.Sum(item => (30 + (item.Index * 29 % 37)) * item));
    }

    [Fact]
    public void AnUnchangedModelIsNotSearchedAgain()
    {
        var solver = new Solver(model);
        Solution first = solver.Solve();
        solver.Options = new SolverOptions { TimeLimit = TimeSpan.FromMinutes(1), Gap = 0.1 };

        Solution second = solver.Solve();

        Assert.True(first.Statistics.Work > 0);
        Assert.Equal((0, 0, 0), (second.Statistics.Work, second.Statistics.Iterations, second.Statistics.Nodes));
        Assert.Equal((SolveStatus.Optimal, first.Objective, first.Bound), (second.Status, second.Objective, second.Bound));
        Assert.Equal(first.Values, second.Values);
    }

    [Fact]
    public void EveryKindOfEditIsSeen()
    {
        var exact = new SolverOptions { Gap = 0 };
        var solver = new Solver(model, exact);
        Action[] edits =
        [
            () => model.ObjectiveConstant = 5, () => Array.ForEach(take[1..], item => item.IsInteger = false), () => take[1].UpperBound = 0,
            () => model.Constraints[0].RightHandSide = 100, () => model.RemoveConstraints(model.Constraints[0]),
            () => model.Sense = ObjectiveSense.Minimize,
        ];

        foreach (Action edit in edits)
        {
            double before = solver.Solve().Objective;
            edit();
            Assert.NotEqual(before, solver.Solve().Objective);
            Assert.Equal(model.Solve(exact).Objective, solver.Solve().Objective, 1e-6);
        }
    }

    [Fact]
    public void ACloserGapOrAnotherSeedSearchesAgain()
    {
        var solver = new Solver(model, new SolverOptions { Gap = 10 });
        Assert.True(solver.Solve().Gap > 0);

        solver.Options = solver.Options with { Gap = 0 };
        Assert.Equal(0, solver.Solve().Gap);

        solver.Options = solver.Options with { Seed = 2 };
        Assert.True(solver.Solve().Statistics.Work > 0);
    }
}
