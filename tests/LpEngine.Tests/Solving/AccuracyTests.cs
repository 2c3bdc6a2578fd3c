using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Pipeline;

namespace LpEngine.Tests.Solving;

/// <summary>The tolerance is absolute, and refinement reaches it by every method.</summary>
public class AccuracyTests
{
    private static readonly SolverOptions[] Ways =
    [
        new(),
        new() { Presolve = false },
        new() { Presolve = false, Method = SolveMethod.Primal },
        new() { Presolve = false, Method = SolveMethod.Barrier },
        new() { Method = SolveMethod.Barrier, Crossover = false },
        new() { Textbook = true },
    ];

    [Theory]
    [InlineData(2.5e8, 0.02, 1e-7, SolveStatus.Infeasible)]
    [InlineData(2.5e11, 0.02, 1e-7, SolveStatus.Infeasible)]
    [InlineData(2.5e8, 0.02, 0.021, SolveStatus.Optimal)]
    [InlineData(2.5e8, 0.02, 0.005, SolveStatus.Infeasible)]
    [InlineData(1, 1e-6, 1e-7, SolveStatus.Infeasible)]
    [InlineData(1, 1e-8, 1e-7, SolveStatus.Optimal)]
    [InlineData(1, 1e-8, 1e-9, SolveStatus.Infeasible)]
    [InlineData(1, 1e-12, 1e-13, SolveStatus.Infeasible)]
    public void AModelIsInfeasibleWhenItMissesByMoreThanTheTolerance(double most, double shortfall, double tolerance, SolveStatus status) =>
        Assert.All(Ways, way =>
        {
            var model = new Model();
            Variable first = model.AddVariable("first", upper: most), second = model.AddVariable("second", upper: most);
            model.AddConstraint(first + second >= 2 * most + shortfall);
            model.Minimize(first + 2 * second);

            Solution solution = model.Solve(way with { Tolerance = tolerance });

            Assert.Equal(status, solution.Status);
            Assert.Empty(solution.Warnings);
            if (status == SolveStatus.Optimal)
                Assert.InRange(solution.PrimalViolation, shortfall / 4, tolerance + 1e-15 * most);
            else
                Assert.Equal((double.NaN, 0), (solution.PrimalViolation, solution.DualViolation));
        });

    /// <summary>cplex2 misses feasibility by a hair. Its rows can give way, but duals of 1e4 then prove an objective 1e-5 higher.</summary>
    [Fact]
    public void RowsGiveWayOnlyIfTheDualsStillProveTheObjective()
    {
        Model model = PublicInstances.Read("infeasible", "cplex2");

        Solution solution = model.Solve();

        Assert.Empty(solution.Warnings);
        if (solution.Status != SolveStatus.Infeasible)
            Assert.Equal(solution.Objective, BoundInPlainDoubles(model, solution), 1e-6);
    }

    /// <summary>At 1e17 the two rows may each be missed by 80, so the point passes its check.</summary>
    [Fact]
    public void AProofOfInfeasibilityOverrulesAPointThatOnlyItsSizeExcuses()
    {
        var model = new Model();
        Variable first = model.AddVariable("first"), second = model.AddVariable("second");
        model.AddConstraint(first - second >= 1);
        model.AddConstraint(first - second <= -1);
        (LinearProgram program, var monitor) = (model.ToProgram(), new SolveMonitor());
        Answer huge = Certifier.Certify(program, new Answer(SolveStatus.Optimal) { Values = [1e17, 1e17], Duals = [0, 0] }, monitor);
        Assert.Equal((Grade.Clean, true), (huge.Grade, huge.LeansOnRounding));

        Answer refined = new IterativeRefinement(new ProgramSolver(program, new SolverOptions()).Warm, 1e-7, monitor).Run(huge);

        Assert.Equal(SolveStatus.Infeasible, refined.Status);
    }

    [Fact]
    public void JobsAtUnixTimesDoNotOverlap() => Assert.All(Ways, way =>
    {
        const double Now = 1_700_000_000;
        var model = new Model();
        Variable[] starts = model.AddVariables("start", 4, lower: Now);
        for (int job = 1; job < starts.Length; job++)
            model.AddConstraint(starts[job] - starts[job - 1] >= 60);
        model.Minimize(starts[^1] - Now);

        Solution solution = model.Solve(way);

        Assert.Equal(180, solution.Objective, 1e-5);
        Assert.InRange(solution.PrimalViolation, 0, 1e-6);
    });

    [Fact]
    public void ManyRowsThatEachMissWithinTheToleranceAllGiveWay() => Assert.All(Ways, way =>
    {
        var model = new Model();
        Variable[] shares = model.AddVariables("share", 90, upper: 0.3333);
        foreach (Variable[] three in shares.Chunk(3))
            model.AddConstraint(LinearExpression.Sum(three) == 1);
        model.Minimize(LinearExpression.Sum(shares));

        Assert.Equal(SolveStatus.Infeasible, model.Solve(way).Status);
        Solution solution = model.Solve(way with { Tolerance = 1e-3 });
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange(solution.PrimalViolation, 2e-5, 1e-3);
    });

    /// <summary>As doubles, 0.1 + 0.2 exceeds 0.3, and costs of this size lift that far above the tolerance.</summary>
    [Fact]
    public void ADirectionThatIsLevelInDecimalsIsNoRay() => Assert.All(Ways, way =>
    {
        var model = new Model();
        Variable[] amounts = model.AddVariables("amount", 3);
        model.AddConstraint(amounts[0] == amounts[1]);
        model.AddConstraint(amounts[0] == amounts[2]);
        model.Maximize(Math.ScaleB(0.1, 50) * amounts[0] + Math.ScaleB(0.2, 50) * amounts[1] - Math.ScaleB(0.3, 50) * amounts[2]);

        Solution solution = model.Solve(way);

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Empty(solution.Warnings);
    });

    [Fact]
    public void AnAnswerThatIsAlreadyRightCostsOnePass()
    {
        Solution solution = TestModels.WithOptimum(1, 40, 60).Solve(new SolverOptions { Profile = true });

        Assert.Equal(1, solution.Statistics.Profile.Single(step => step.Step == SolveStep.Check).Calls);
        Assert.InRange(solution.PrimalViolation + solution.DualViolation, 0, 1e-10);
    }

    /// <summary>A third is always rounded down, and 1,500 such errors add up to far more than the last places of one term.</summary>
    [Fact]
    public void AnAnswerThatCannotBeRefinedKeepsItsStatusWithAWarning()
    {
        var model = new Model();
        Variable[] ups = model.AddVariables("up", 1500), downs = model.AddVariables("down", 2000, lower: 0.25, upper: 0.25);
        foreach (Variable up in ups)
            model.AddConstraint(3 * up == 1);
        model.AddConstraint(LinearExpression.Sum(ups) == LinearExpression.Sum(downs));

        Solution solution = model.Solve(new SolverOptions { Tolerance = 1e-20 });

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange(solution.PrimalViolation, 1e-15, 1e-12);
        Assert.Contains("could not be refined to the tolerance of 1E-20", Assert.Single(solution.Warnings));
    }

    /// <summary>
    /// Each link may be 2.7 times the one before, and the first is zero. Only the last one's cost differs between the cases.
    /// </summary>
    [Theory]
    [InlineData(-1.1, true)]
    [InlineData(-1.1e-30, false)]
    public void TheDualsOfAChainHoldInPlainDoubles(double lastCost, bool mustBeHuge) => Assert.All(Ways, way =>
    {
        var model = new Model();
        Variable[] links = model.AddVariables("link", 80, upper: 1);
        model.AddConstraint(links[0] <= 0);
        for (int link = 1; link < links.Length; link++)
            model.AddConstraint(0.7 * links[link] <= 1.9 * links[link - 1]);
        model.Minimize(lastCost * links[^1] + model.AddVariable("other", lower: 1));

        Solution solution = model.Solve(way);

        // Without presolve, the first link may miss zero by 1e-34, which lets the last reach one.
        Assert.Equal(way.Presolve && !way.Textbook ? 1 : solution.Objective, BoundInPlainDoubles(model, solution), 1e-9);
        Assert.Equal(solution.Objective, BoundInPlainDoubles(model, solution), 1e-9);
        bool warns = solution.Warnings.Any(warning => warning.Contains("The duals reach", StringComparison.Ordinal));
        Assert.Equal(mustBeHuge && solution.Objective > 0, warns);
    });

    [Fact]
    public void ABasisWithNeedlesslyHugeDualsGivesWayToAnother()
    {
        // The last link is also held down by a row of its own, which can take its whole price.
        var model = new Model();
        Variable[] links = model.AddVariables("link", 60, upper: 1);
        model.AddConstraint(links[0] <= 0);
        for (int link = 1; link < links.Length; link++)
            model.AddConstraint(0.7 * links[link] <= 1.9 * links[link - 1]);
        model.AddConstraint(links[^1] <= 0);
        model.Minimize(-1.1 * links[^1]);
        var solver = new Solver(model);
        solver.SetBasis(new Basis(
            model, [.. links.Select(_ => BasisStatus.Basic)], [.. links.Select(_ => BasisStatus.AtUpper), BasisStatus.Basic]));

        Solution solution = solver.Solve();

        Assert.Equal((SolveStatus.Optimal, 0), (solution.Status, solution.Objective));
        Assert.InRange(solution.Duals.ToArray().Max(Math.Abs), 1, 1e7);
        Assert.Empty(solution.Warnings);
    }

    [Theory]
    [InlineData(0, nameof(Grade.Clean))]
    [InlineData(5e-8, nameof(Grade.Acceptable))]
    [InlineData(5e-5, nameof(Grade.Rough))]
    [InlineData(5e-3, nameof(Grade.Failed))]
    public void APointIsGradedByItsViolation(double miss, string grade)
    {
        var model = new Model();
        model.AddConstraint(model.AddVariable("x") + model.AddVariable("y") >= 2000);

        FeasibilityCheck check = FeasibilityCheck.Of(model.ToProgram(), [1000, 1000 - miss], Accuracy.DefaultTolerance);

        Assert.Equal(grade, check.Grade.ToString());
        Assert.Equal(miss, check.Violation, 1e-12);
    }

    [Fact]
    public void AViolationIsMeasuredBeyondWhatPlainDoublesShow()
    {
        var model = new Model();
        Variable[] parts = model.AddVariables("part", 3);
        model.AddConstraint(parts[0] + parts[1] - parts[2] <= 0);

        Assert.Equal(1e-9, FeasibilityCheck.Of(model.ToProgram(), [1e12, 1e-9, 1e12], Accuracy.DefaultTolerance).Violation);
    }

    /// <summary>The objective is 0.9 all along the edge, but at its far end that is the difference of two terms of 1.5e13.</summary>
    [Fact]
    public void ALevelEdgeIsNotFollowedToWhereTheObjectiveIsLost() =>
        Assert.All(Ways, way =>
        {
            var model = new Model();
            Variable first = model.AddVariable("first"), second = model.AddVariable("second");
            model.AddConstraint(2.4 * first + 3000 * second <= 3e15);
            model.AddConstraint(0.084 * first - 210 * second == -4.2);
            model.Minimize(-0.018000000000000002 * first + 45 * second);

            Solution solution = model.Solve(way);

            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Assert.Equal(0.9, solution.Objective, 1e-7);
        });

    [Theory]
    [InlineData(0)]
    [InlineData(-1e-7)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void AToleranceMustBePositive(double tolerance) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolverOptions { Tolerance = tolerance });

    /// <summary>As a user would sum it. The right-hand sides are all zero, and the upper bounds that matter are all one.</summary>
    private static double BoundInPlainDoubles(Model model, Solution solution)
    {
        double[] prices = [.. model.Variables.Select(variable => variable.Cost)];
        foreach (Constraint row in model.Constraints)
        {
            Assert.True(solution.Dual(row) <= 0);
            foreach ((Variable variable, double coefficient) in row.GetExpression().GetTerms())
                prices[variable.Index] -= coefficient * solution.Dual(row);
        }
        return model.Variables.Zip(prices, (variable, price) => price * (price >= 0 ? variable.LowerBound : variable.UpperBound)).Sum();
    }
}
