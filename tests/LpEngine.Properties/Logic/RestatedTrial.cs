using LpEngine.Properties.Generation;
using LpEngine.Properties.Integers;
using LpEngine.Properties.Oracles;

namespace LpEngine.Properties.Logic;

/// <summary>
/// A model that can be enumerated has hardly a tree. So this takes a larger integer model, and restates some rows as lazy constraints
/// and some with indicators. The answer must stay that of the plain search, which has laws of its own.
/// </summary>
internal static class RestatedTrial
{
    /// <summary>A model that takes more nodes is passed over, to keep a campaign quick.</summary>
    private const int MostNodes = 2000;

    /// <summary>
    /// Restating can hide the divisibility that settled a model at its root. A search that is stopped must still be right.
    /// </summary>
    private const int MostRestatedNodes = 20_000;

    /// <summary>Returns null if the answer stays, and else the fault with the plain model.</summary>
    public static string? FindFault(int seed)
    {
        (Trial trial, var dice) = (IntegerTrials.From(seed, isLarge: true), new Dice(seed));
        (Problem problem, SolverOptions way) = (trial.Problem, dice.Pick(trial.Ways));
        var plain = Verdict.Of(problem.ToModel().Solve(way with { NodeLimit = MostNodes }), problem);
        if (plain.Status == SolveStatus.NodeLimit)
            return null;

        Solution solution = Restate(problem.ToModel(), dice, way with { NodeLimit = MostRestatedNodes }).Solve();
        var restated = Verdict.Of(solution, problem);
        bool isRight = solution.Status == SolveStatus.NodeLimit ? Brackets(solution, plain, problem) : restated.AgreesWith(plain);
        return isRight ? null : $"{way.AsFlags()}: {restated} when restated, and else {plain}.\n{problem}";
    }

    private static bool Brackets(Solution stopped, Verdict truth, Problem problem)
    {
        if (truth.Status != SolveStatus.Optimal)
            return truth.Status == SolveStatus.Infeasible ? !stopped.IsFeasible : double.IsInfinity(stopped.Bound);
        (double sign, double optimum) = (problem.Maximize ? -1 : 1, truth.Objective * (double)problem.ObjectiveUnit);
        double allowance = 1e-6 * Math.Max((double)problem.ObjectiveUnit, Math.Abs(optimum));
        return sign * (stopped.Bound - optimum) <= allowance && !(sign * (optimum - stopped.Objective) > allowance);
    }

    private static Solver Restate(Model model, Dice dice, SolverOptions way)
    {
        (int lazyCount, int switchedCount) = dice.Pick((dice.Between(1, 40), 0), (0, dice.Between(1, 6)), (8, 3));
        Constraint[] rows = [.. dice.Distinct(lazyCount + switchedCount, model.Constraints.Count).Select(row => model.Constraints[row])];
        Variable[] binaries = [.. model.Variables.Where(each => each is { IsInteger: true, LowerBound: 0, UpperBound: 1 })];

        // A free variable in a row lifts that row, until either value of a binary one makes it zero.
        foreach (Constraint row in rows.Take(switchedCount))
        {
            Variable free = model.AddColumn(null, 0, [(row, 1)], lower: double.NegativeInfinity);
            Variable binary = binaries.Length > 0 ? dice.Pick<Variable>(binaries) : model.AddVariable(upper: 1, integer: true);
            model.AddIndicator(null, binary, false, free == 0);
            model.AddIndicator(null, binary, true, free == 0);
        }

        (LinearExpression Terms, double Lower, double Upper)[] lazy =
            [.. rows.Skip(switchedCount).Select(row => (row.GetExpression(), row.LowerBound, row.UpperBound))];
        model.RemoveConstraints(rows.Skip(switchedCount));
        return new Solver(model, way)
        {
            LazyConstraints = lazy.Length == 0 ? null : candidate =>
                from row in lazy
                where candidate.Value(row.Terms) < row.Lower || candidate.Value(row.Terms) > row.Upper
                select row.Terms.Between(row.Lower, row.Upper),
        };
    }
}
