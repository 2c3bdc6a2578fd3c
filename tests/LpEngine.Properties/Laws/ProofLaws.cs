using LpEngine.Properties.Generation;
using LpEngine.Properties.Oracles;

namespace LpEngine.Properties.Laws;

/// <summary>What holds of exact answers, and of the judgement of a claim.</summary>
internal static class ProofLaws
{
    /// <summary>Now and then the start is a solve that was cut short, so that the refinement has work to do.</summary>
    public static void ExactAnswersAreProofs(Trial trial)
    {
        (Problem problem, var dice) = (trial.Problem, new Dice(trial.Seed));
        if (!problem.IsSmall)
            return;
        Solution start = problem.ToModel().Solve(trial.Ways[0] with { IterationLimit = dice.Chance(0.3) ? dice.Between(0, 3) : 1000 });
        ExactSolution exact = start.MakeExact();
        new ExactProofReader(problem, exact).AssertHolds();
        if (problem.Rows.Length + problem.Columns.Length > 12)
            return;
        ExactVerdict truth = RationalSimplex.Solve(problem);
        Assert.Equal(truth.Status, exact.Status);
        if (truth.Status == SolveStatus.Optimal)
            Assert.Equal(new Rational(truth.Numerator, truth.Denominator) * ExactProofReader.Of(problem.ObjectiveUnit), exact.Objective);
    }

    /// <summary>
    /// Our own file is accepted, a point for the opposite sense is judged by its objective, and one out of bounds is refused.
    /// </summary>
    public static void TheCheckJudgesRightly(Trial trial)
    {
        (Problem problem, var dice) = (trial.Problem.WithoutUnits(), new Dice(trial.Seed));
        if (!problem.IsTame)
            return;
        Model model = problem.ToModel();
        Solution solution = model.Solve(Settings.Default);
        using var file = new MemoryStream();
        SolutionFile.Write(solution, file, dice.Pick(SolutionFormat.Json, SolutionFormat.Csv));
        CheckStatus expected = solution.Status switch
        {
            SolveStatus.Optimal => CheckStatus.Optimal,
            SolveStatus.Infeasible => CheckStatus.ProvesInfeasible,
            _ => CheckStatus.ProvesUnbounded,
        };
        SolutionCheck own = model.Check(SolutionFile.Read(model, new MemoryStream(file.ToArray())));
        Assert.Equal((expected, 0), (own.Status, own.Warnings.Count));
        if (!solution.IsFeasible)
            return;

        double[] values = (problem with { Maximize = !problem.Maximize }).ToModel().Solve(Settings.Default).Values.ToArray();
        SolutionCheck other = model.Check(new SolutionClaim { Values = values, Duals = dice.Chance(0.5) ? own.Duals : null });
        double gap = solution.Status == SolveStatus.Optimal ? Math.Abs(other.Objective - solution.Objective) : double.PositiveInfinity;
        if (gap < 1e-7 || gap > 1e-5 * (100 + Math.Abs(other.Objective)))
            Assert.Equal(gap < 1e-7 ? CheckStatus.Optimal : CheckStatus.Suboptimal, other.Status);

        if (model.Variables.FirstOrDefault(each => double.IsFinite(each.LowerBound)) is not { } bounded)
            return;
        values[bounded.Index] = bounded.LowerBound - 1;
        Assert.Contains(model.Check(new SolutionClaim { Values = values }).Violations, violation => violation.Name == bounded.Name);
    }
}
