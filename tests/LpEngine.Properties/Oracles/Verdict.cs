using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Oracles;

/// <summary>A status and, if it is optimal, the objective in the problem's whole-number units.</summary>
internal readonly record struct Verdict(SolveStatus Status, double Objective)
{
    private const double Tolerance = 1e-6;

    public static Verdict Of(Solution solution, Problem problem) =>
        new(solution.Status, solution.Objective / (double)problem.ObjectiveUnit);

    public bool AgreesWith(Verdict other) =>
        Status == other.Status
        && (Status != SolveStatus.Optimal || Math.Abs(Objective - other.Objective) <= Tolerance * Math.Max(1, Math.Abs(other.Objective)));

    public override string ToString() =>
        Status == SolveStatus.Optimal ? FormattableString.Invariant($"Optimal at {Objective}") : $"{Status}";
}
