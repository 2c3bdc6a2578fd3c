using LpEngine.Analysis.Checking;

namespace LpEngine;

/// <summary>What a <see cref="SolutionClaim"/> turned out to be.</summary>
public enum CheckStatus
{
    /// <summary>The point is feasible, and no other is better.</summary>
    Optimal,

    /// <summary>The point is feasible, and a better one was found.</summary>
    Suboptimal,

    /// <summary>The point misses a constraint, a bound or a whole number.</summary>
    InfeasiblePoint,

    /// <summary>The claim is a valid proof that the model is infeasible.</summary>
    ProvesInfeasible,

    /// <summary>The claim is a valid proof that the model is unbounded.</summary>
    ProvesUnbounded,

    /// <summary>The claim has neither a point nor a valid proof.</summary>
    NoSolution,

    /// <summary>The point is feasible, and the solve that was to judge it ended without an answer.</summary>
    Undecided,
}

/// <summary>The judgement of a <see cref="SolutionClaim"/>. It is immutable. Objectives and prices are in the model's own sense.</summary>
public sealed class SolutionCheck
{
    internal SolutionCheck(CheckStatus status) => Status = status;

    /// <summary>The verdict.</summary>
    public CheckStatus Status { get; }

    /// <summary>Whether there is a point that meets every requirement.</summary>
    public bool IsFeasible => Status is not (CheckStatus.InfeasiblePoint or CheckStatus.ProvesInfeasible or CheckStatus.NoSolution);

    /// <summary>The objective at the point, feasible or not; NaN without a point.</summary>
    public double Objective { get; internal init; } = double.NaN;

    /// <summary>
    /// The optimum or, if the solve was stopped, the best objective that it found. It is infinite for an unbounded model, and NaN if
    /// nothing is known.
    /// </summary>
    public double BestObjective { get; internal init; } = double.NaN;

    /// <summary>Every requirement that the point misses, the worst first.</summary>
    public IReadOnlyList<Violation> Violations { get; internal init; } = [];

    /// <summary>Optimal duals, which prove an optimal point so. Null if none were found, as for most integer models.</summary>
    public IReadOnlyList<double>? Duals { get; internal init; }

    /// <summary>The reduced costs that go with <see cref="Duals"/>.</summary>
    public IReadOnlyList<double>? ReducedCosts { get; internal init; }

    /// <summary>
    /// What else is worth knowing, such as that the claim's own duals are wrong. The wording may change between versions.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Where a suboptimal point breaks complementary slackness, the dearest first. Prices are the minimisation's.</summary>
    internal IReadOnlyList<PricedLine> Losses { get; init; } = [];

    /// <summary>The verdict and, with a point, its objective.</summary>
    public override string ToString() =>
        double.IsNaN(Objective) ? Status.ToString() : FormattableString.Invariant($"{Status}, objective {Objective}");
}
