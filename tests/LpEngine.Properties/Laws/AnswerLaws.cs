using LpEngine.Properties.Generation;
using LpEngine.Properties.Oracles;

namespace LpEngine.Properties.Laws;

/// <summary>What holds of every answer that a user gets, through the public API alone.</summary>
internal static class AnswerLaws
{
    /// <summary>Far more than any generated problem needs, so that cycling fails a law and does not hang it.</summary>
    private const int MostIterations = 2_000_000;

    public static void AgreesWithTheReferences(Trial trial)
    {
        (Model model, var referee) = (trial.Problem.ToModel(), new Referee(trial.Problem));
        foreach (SolverOptions way in trial.Ways)
            referee.Confirm(Proved(model.Solve(Limited(way)), trial.Problem, way, way.AsFlags), way.AsFlags);
    }

    public static void SurvivesPermutingAndRescaling(Trial trial)
    {
        (Problem problem, var dice) = (trial.Problem, new Dice(trial.Seed));
        Problem twin = problem.Shuffled().WithUnits(dice.Between(0, 4), dice.Seed());
        SolverOptions way = trial.Ways[0];
        Verdict before = SolveCold(problem, way, way.AsFlags), after = SolveCold(twin, way, () => $"After rescaling to\n{twin}");
        if (!after.AgreesWith(before))
            Assert.Fail($"{before} became {after} after rescaling to\n{twin}");
    }

    public static void WarmSolvesEqualColdOnes(Trial trial)
    {
        var editor = new Editor(trial.Problem, Limited(trial.Ways[0]));
        editor.Solver.Solve();
        foreach ((int index, Edit edit) in trial.Edits.Index())
        {
            editor.Apply(edit);
            if (!edit.IsFollowedBySolve && index < trial.Edits.Count - 1)
                continue;
            editor.History.Add($"solve");
            Verdict warm = Proved(editor.Solver.Solve(), editor.Problem, editor.Solver.Options, () => $"Warm, after {editor}");
            var cold = Verdict.Of(editor.Problem.ToModel().Solve(Settings.Default), editor.Problem);
            if (!warm.AgreesWith(cold))
                Assert.Fail($"After {editor}: warm is {warm} and cold is {cold}.");
        }
    }

    private static SolverOptions Limited(SolverOptions way) => way with { IterationLimit = MostIterations };

    private static Verdict SolveCold(Problem problem, SolverOptions way, Func<string> context) =>
        Proved(problem.ToModel().Solve(Limited(way)), problem, way, context);

    private static Verdict Proved(Solution solution, Problem problem, SolverOptions way, Func<string> context)
    {
        if (new ProofReader(problem).FindFault(solution, way) is string fault)
            Assert.Fail($"{context()}: {solution.Status}, and {fault}.");
        return Verdict.Of(solution, problem);
    }
}
