using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Analysis;

public class ConflictTests
{
    // cplex2 is infeasible by less than the tolerances.
    public static TheoryData<string> InfeasibleSet() => [.. PublicInstances.Names("infeasible").Except(["cplex2"])];

    [Theory]
    [MemberData(nameof(InfeasibleSet))]
    public void EachPublicConflictIsInfeasibleAndNeedsEveryMember(string name) =>
        AssertIrreducible(PublicInstances.Read("infeasible", name).Solve());

    [Theory]
    [InlineData(SolveMethod.Dual, true)]
    [InlineData(SolveMethod.Primal, false)]
    public void RandomConflictsAreInfeasibleAndNeedEveryMember(SolveMethod method, bool presolve)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            // Asking for better than the optimum, in two ways, makes conflicts that overlap.
            Model model = WithOptimum(2 * seed, 12, 16);
            double optimum = model.Solve().Objective;
            model.AddConstraint(model.Objective <= optimum - 1);
            model.AddConstraint(model.Objective <= optimum - 500);
            AssertIrreducible(model.Solve(new SolverOptions { Method = method, Presolve = presolve }));
        }
    }

    [Theory]
    [InlineData("hard/crossed-bounds.lp", 0, 2)]
    [InlineData("hard/empty-row-violated.lp", 1, 0)]
    public void ARequirementThatIsImpossibleByItselfIsTheWholeConflict(string file, int constraints, int bounds)
    {
        Conflict conflict = AssertIrreducible(Bundled(file).Solve());

        Assert.Equal((constraints, bounds), (conflict.Constraints.Count, conflict.Bounds.Count));
    }

    [Fact]
    public void AStoppedSearchReturnsASetThatIsStillInfeasible()
    {
        Model model = WithOptimum(0, 30, 40);
        model.AddConstraint(model.Objective <= model.Solve().Objective - 1);

        Conflict conflict = model.Solve().FindConflict(cancellationToken: new CancellationToken(canceled: true));

        Assert.False(conflict.IsIrreducible);
        Assert.Equal(SolveStatus.Infeasible, Isolate(model, conflict).Solve().Status);
    }

    [Fact]
    public void TheOptionsOfATextbookSolveAlsoServeTheSearch()
    {
        Model model = Brewery();
        model.GetVariable("beer").LowerBound = 35;
        var options = new SolverOptions { Textbook = true };

        Assert.True(model.Solve(options).FindConflict(options).IsIrreducible);
    }

    [Fact]
    public void AFeasibleModelHasNoConflict() =>
        Assert.Contains("Optimal", Assert.Throws<InvalidOperationException>(() => Brewery().Solve().FindConflict()).Message);

    private static Conflict AssertIrreducible(Solution solution)
    {
        Conflict conflict = solution.FindConflict();
        Assert.True(conflict.IsIrreducible);
        Model part = Isolate(solution.Model, conflict);
        var solver = new Solver(part);
        Assert.Equal(SolveStatus.Infeasible, solver.Solve().Status);

        foreach (Constraint row in part.Constraints)
        {
            (double lower, double upper) = (row.LowerBound, row.UpperBound);
            row.SetBounds(double.NegativeInfinity, double.PositiveInfinity);
            AssertFeasibleWithout(row.Name);
            row.SetBounds(lower, upper);
        }
        foreach ((Variable original, BoundSide side) in conflict.Bounds)
        {
            Variable variable = part.GetVariable(original.Name);
            (double lower, double upper) = (variable.LowerBound, variable.UpperBound);
            variable.SetBounds(
                side == BoundSide.Lower ? double.NegativeInfinity : lower, side == BoundSide.Upper ? double.PositiveInfinity : upper);
            AssertFeasibleWithout($"the {side} bound of {variable}");
            variable.SetBounds(lower, upper);
        }
        return conflict;

        void AssertFeasibleWithout(string member)
        {
            SolveStatus status = solver.Solve().Status;
            Assert.True(status == SolveStatus.Optimal, $"Without {member} the status is {status}.");
        }
    }

    /// <summary>A model of the conflict's members and nothing else.</summary>
    private static Model Isolate(Model model, Conflict conflict)
    {
        Model part = model.Clone();
        part.Minimize(default);
        part.RemoveConstraints(model.Constraints.Except(conflict.Constraints).Select(row => part.Constraints[row.Index]));
        HashSet<(Variable, BoundSide)> bounds = [.. conflict.Bounds];
        foreach (Variable variable in model.Variables)
        {
            part.Variables[variable.Index].SetBounds(
                bounds.Contains((variable, BoundSide.Lower)) ? variable.LowerBound : double.NegativeInfinity,
                bounds.Contains((variable, BoundSide.Upper)) ? variable.UpperBound : double.PositiveInfinity);
        }
        part.RemoveVariables(part.Variables.Where(each => each.GetColumn().Count == 0 && each.LowerBound <= each.UpperBound));
        return part;
    }
}
