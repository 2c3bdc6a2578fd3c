using LpEngine.Peers;
using LpEngine.Properties.Generation;
using LpEngine.Properties.Laws;
using LpEngine.Properties.Oracles;

namespace LpEngine.Properties.Integers;

/// <summary>What holds of every answer for an integer model, through the public API alone.</summary>
internal static class IntegerLaws
{
    /// <summary>Far more than a problem that HiGHS solves needs, so that an endless search fails a law and does not hang it.</summary>
    private const int MostNodes = 2_000_000;

    /// <summary>With a bigger coefficient, HiGHS's tolerance for whole numbers lets a row leak.</summary>
    private const double LargestForHighs = 1e6;

    public static IReadOnlyList<Law> All { get; } =
        [new(AgreesWithEnumerationOrHighs), new(AStoppedSearchBracketsTheOptimumAndGoesOn), new(CutLaws.CutsKeepEverySolution)];

    /// <summary>Where enumeration takes too long, HiGHS judges. A checked solution that beats its answer shows that it was wrong.</summary>
    public static void AgreesWithEnumerationOrHighs(Trial trial)
    {
        Problem problem = trial.Problem;
        if (!HasBoundedIntegers(problem))
            return;
        Verdict? exact = Enumeration.Solve(problem);
        if (exact is null && problem.Rows.Any(row => row.Terms.Any(term => Math.Abs(term.Value) > LargestForHighs)))
            return;
        Verdict reference = exact ?? AskHighs(problem, "on");
        if (reference.Status == SolveStatus.TimeLimit)
            return;
        foreach (SolverOptions way in trial.Ways)
        {
            Verdict ours = Checked(problem.ToModel().Solve(way with { NodeLimit = MostNodes }), problem, way);
            if (!ours.AgreesWith(reference)
                && (exact is not null || !(Beats(ours, reference) || ours.AgreesWith(AskHighs(problem, "off")))))
                Assert.Fail($"{way.AsFlags()}: {ours}, but {(exact is null ? "HiGHS" : "enumeration")} says {reference}.");
        }

        bool Beats(Verdict ours, Verdict theirs) => ours.Status == SolveStatus.Optimal
            && (theirs.Status == SolveStatus.Infeasible || (problem.Maximize ? 1 : -1) * (ours.Objective - theirs.Objective) > 0);
    }

    public static void AStoppedSearchBracketsTheOptimumAndGoesOn(Trial trial)
    {
        (Problem problem, SolverOptions way, var dice) = (trial.Problem, trial.Ways[^1], new Dice(trial.Seed));
        if (!HasBoundedIntegers(problem))
            return;
        Verdict whole = Checked(problem.ToModel().Solve(way with { NodeLimit = MostNodes }), problem, way);
        if (whole.Status == SolveStatus.NodeLimit && AskHighs(problem, "on").Status == SolveStatus.TimeLimit)
            return;
        (var solver, int sign) = (new Solver(problem.ToModel()), problem.Maximize ? -1 : 1);
        for (int call = 1; ; call++)
        {
            int limit = dice.Between(1, call * call);
            solver.Options = dice.Chance(0.5) ? way with { NodeLimit = limit } : way with { IterationLimit = limit };
            Solution solution = solver.Solve();
            Verdict ours = Checked(solution, problem, way);
            double bound = solution.Bound / (double)problem.ObjectiveUnit;
            if (whole.Status == SolveStatus.Optimal && sign * (bound - whole.Objective) > 1e-6 * Math.Max(1, Math.Abs(whole.Objective)))
                Assert.Fail($"{way.AsFlags()}: call {call} gave the bound {bound}, but it is {whole}.");
            if (solution.Status is SolveStatus.NodeLimit or SolveStatus.IterationLimit && call < 1000)
                continue;
            Assert.True(ours.AgreesWith(whole), $"{way.AsFlags()}: {ours} after {call} calls, and {whole} after one.");
            return;
        }
    }

    /// <summary>Shrinking may take a bound away, and with it the promise that a search ends.</summary>
    public static bool HasBoundedIntegers(Problem problem) => problem.Columns.Any(column => column.IsInteger)
        && problem.Columns.All(column => !column.IsInteger || double.IsFinite(column.Bounds.Upper - column.Bounds.Lower));

    /// <summary>Checks a solution against the problem's whole numbers, if there is one.</summary>
    private static Verdict Checked(Solution solution, Problem problem, SolverOptions way)
    {
        var verdict = Verdict.Of(solution, problem);
        if (!solution.HasValues && solution.Status is not (SolveStatus.Optimal or SolveStatus.Unbounded))
            return verdict;
        double[] values = [.. problem.Columns.Select((column, index) => solution.Values[index] * (double)column.Unit)];
        foreach ((Column column, double value) in problem.Columns.Zip(values))
        {
            bool holds = column.IsInteger ? double.IsInteger(value) && IsWithin(value, column.Bounds, 0)
                : IsWithin(value, column.Bounds, Math.Max((double)column.Unit, Math.Abs(value)));
            Assert.True(holds, $"{way.AsFlags()}: a column with {column.Bounds} has the value {value}.");
        }
        foreach (Row row in problem.Rows)
        {
            double activity = row.Terms.Sum(term => term.Value * values[term.Column]);
            double size = row.Terms.Sum(term => problem.Columns[term.Column].IsInteger ? 0 : Math.Abs(term.Value * values[term.Column]));
            Assert.True(IsWithin(activity, row.Bounds, size + 1 / (double)row.Unit + 1),
                $"{way.AsFlags()}: a row with {row.Bounds} is at {activity}.");
        }
        double objective = problem.Constant + problem.Columns.Zip(values, (column, value) => column.Cost * value).Sum();
        Assert.True(solution.Status != SolveStatus.Optimal || verdict.AgreesWith(verdict with { Objective = objective }));
        return verdict;

        static bool IsWithin(double value, Bounds bounds, double size) =>
            Math.Max(bounds.Lower - value, value - bounds.Upper) <= 2e-7 * size;
    }

    /// <summary>
    /// HiGHS may not tell infeasible from unbounded. With bounded integers, a solution and an unbounded relaxation settle that.
    /// </summary>
    private static Verdict AskHighs(Problem problem, string presolve)
    {
        Model model = problem.WithoutUnits().ToModel();
        using var relaxation = new Highs(model);
        if (relaxation.Set("presolve", "off").Solve().Status == SolveStatus.Unbounded)
        {
            Verdict any = AskHighs(problem with { Columns = [.. problem.Columns.Select(column => column with { Cost = 0 })] }, presolve);
            return any.Status == SolveStatus.Optimal ? new Verdict(SolveStatus.Unbounded, double.NaN) : any;
        }
        using var highs = new Highs(model, relax: false);
        highs.Set("mip_rel_gap", "0").Set("mip_feasibility_tolerance", "1e-8").Set("presolve", presolve);

        // A rare lattice of dense equations is too hard for HiGHS and for us, and would hold up a campaign.
        PeerResult result = highs.Set("time_limit", "10").Solve();
        return new Verdict(result.Status, result.Objective);
    }
}
