using LpEngine.Analysis.Checking;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Integer.Logic;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>Judges a claim by its own proof if that holds, and else against a solve of the model.</summary>
internal sealed class ClaimJudge(Model model, CheckOptions options, CancellationToken cancellation)
{
    private readonly LinearProgram program = model.ToProgram();
    private readonly double sign = model.ObjectiveSign;
    private readonly List<string> warnings = [];

    private double Gap => options.Gap ?? options.Tolerance;

    public SolutionCheck Judge(SolutionClaim claim)
    {
        double[]? values = Copy(claim.Values, program.ColumnCount, "values"), ray = Copy(claim.Ray, program.ColumnCount, "ray");
        double[]? duals = Copy(claim.Duals, program.RowCount, "duals"), farkas = Copy(claim.Farkas, program.RowCount, "Farkas vector");
        if (farkas is not null)
        {
            if (program.HasCrossedBounds || FarkasCheck.Clean(program, farkas) is not null)
                return new SolutionCheck(CheckStatus.ProvesInfeasible);
            warnings.Add("The Farkas vector does not prove the model infeasible.");
        }
        if (values is null)
            return new SolutionCheck(CheckStatus.NoSolution) { Warnings = warnings.AsReadOnly() };

        bool[] isInteger = options.Solver.Relax ? new bool[values.Length] : model.IntegerFlags();
        var point = new ClaimedPoint(model.Layout, program, isInteger, values, options.Tolerance) { Constructs = Constructs(all: true) };
        if (point.FindViolations(options.Tolerance) is [_, ..] violations)
            return Verdict(CheckStatus.InfeasiblePoint, point, double.NaN, violations: violations);
        if (ray is not null)
        {
            if (RayCheck.Clean(new ConstructCheck(program, Constructs(all: false)).RestrictedAt(point.Values), ray) is not null)
                return Verdict(CheckStatus.ProvesUnbounded, point, double.NegativeInfinity);
            warnings.Add("The ray does not prove the model unbounded.");
        }

        duals = duals is null ? null : InSense(duals);
        return duals is not null && ProofBy(duals, point) is { } proof
            ? Verdict(CheckStatus.Optimal, point, point.Objective - proof.Gap, proof)
            : Compare(point, duals, model.Solve(options.Solver with { Gap = 0 }, cancellation));
    }

    private static double[]? Copy(IReadOnlyList<double>? numbers, int count, string part) =>
        numbers is null ? null
        : numbers.Count != count ? throw new ArgumentException($"The claim's {part} must have {count} entries, not {numbers.Count}.")
        : !numbers.All(double.IsFinite) ? throw new ArgumentException($"Every entry of the claim's {part} must be a finite number.")
        : [.. numbers];

    /// <summary>
    /// A point must meet all constructs. A ray need not meet those of a convex use, since any point on it can be made to.
    /// </summary>
    private Construct[] Constructs(bool all) => options.Solver.Relax ? [] : LogicPlan.Of(model, findsConvexUses: !all).Constructs;

    /// <summary>
    /// Duals spare the solve only if they hold to rounding error. A small reduced cost of the wrong sign bounds nothing, because
    /// its variable may have far to go.
    /// </summary>
    private Slackness? ProofBy(double[] duals, ClaimedPoint point)
    {
        double smallestCost = program.Cost.Where(cost => cost != 0).Select(Math.Abs).Append(1).Min();
        var slackness = Slackness.Of(point, duals, noise: 1e-11, smallestCost);
        return Math.Abs(slackness.Gap) <= point.Allowance(Gap) ? slackness : null;
    }

    private SolutionCheck Compare(ClaimedPoint point, double[]? claimedDuals, Solution solved)
    {
        double best = solved.Status == SolveStatus.Unbounded ? double.NegativeInfinity : sign * solved.Objective;
        (double bound, double allowance) = (sign * solved.Bound, point.Allowance(Gap));
        Slackness? slackness = solved.HasDuals ? Slackness.Of(point, solved.Answer.Duals!, noise: 1e-12, leastSize: 0) : null;
        if (point.Objective < bound - allowance && point.FindViolations(tolerance: 0) is [_, ..] violations)
        {
            warnings.Add("The violations are within the tolerance, but they matter: "
                + (solved.Status == SolveStatus.Infeasible ? "the model is infeasible." : "they make the objective beat the optimum."));
            return Verdict(CheckStatus.InfeasiblePoint, point, best, violations: violations);
        }
        if (point.Objective > best + allowance)
        {
            if (solved.Status is not (SolveStatus.Optimal or SolveStatus.Unbounded))
                warnings.Add($"The solve ended with the status {solved.Status}, so the optimum may be better still.");
            return Verdict(CheckStatus.Suboptimal, point, best, slackness);
        }
        if (!(point.Objective <= bound + allowance) || solved.Status == SolveStatus.Infeasible)
        {
            warnings.Add($"The solve that was to judge the point ended with the status {solved.Status}.");
            return Verdict(CheckStatus.Undecided, point, best);
        }
        if (claimedDuals is not null && slackness is not null && !NearlyProve(claimedDuals))
        {
            warnings.Add(NearlyProve(Array.ConvertAll(claimedDuals, dual => -dual))
                ? "The given duals have the opposite sign: a dual is the objective's rate of change with its row's bound."
                : "The given duals do not prove the point optimal, but others do.");
        }
        return Verdict(CheckStatus.Optimal, point, best, slackness);

        bool NearlyProve(double[] duals) => Slackness.Of(point, duals, options.Tolerance, leastSize: 1).Gap <= allowance;
    }

    private SolutionCheck Verdict(
        CheckStatus status, ClaimedPoint point, double best, Slackness? slackness = null, Violation[]? violations = null) => new(status)
        {
            Objective = (sign * point.Objective) + 0.0,
            BestObjective = (sign * best) + 0.0,
            Violations = Array.AsReadOnly(violations ?? []),
            Duals = slackness is null ? null : Array.AsReadOnly(InSense(slackness.Duals)),
            ReducedCosts = slackness is null ? null : Array.AsReadOnly(InSense(slackness.ReducedCosts)),
            Warnings = warnings.AsReadOnly(),
            Losses = status == CheckStatus.Suboptimal && slackness is not null ? Losses(slackness, point.Objective - best) : [],
        };

    private static PricedLine[] Losses(Slackness slackness, double gap) =>
        [.. slackness.Lines.Where(line => double.IsFinite(line.Loss) && line.Loss > 1e-9 * gap).OrderByDescending(line => line.Loss)];

    private double[] InSense(double[] prices) => Array.ConvertAll(prices, price => (sign * price) + 0.0);
}
