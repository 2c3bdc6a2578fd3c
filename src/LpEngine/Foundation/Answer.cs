namespace LpEngine.Foundation;

/// <summary>What a method found for a <see cref="LinearProgram"/>, in that program's own space and as a minimisation.</summary>
/// <remarks>The check fills in the parts that can be set. Nothing changes an answer after that.</remarks>
internal sealed record Answer(SolveStatus Status)
{
    /// <summary>The point x. It is feasible when the status is optimal or unbounded, and may be anything after a stop.</summary>
    public double[]? Values { get; init; }

    /// <summary>Ax.</summary>
    public double[]? Activities { get; set; }

    /// <summary>The multipliers y: positive on a row held at its lower bound, negative at its upper.</summary>
    public double[]? Duals { get; init; }

    /// <summary>c − Aᵀy.</summary>
    public double[]? ReducedCosts { get; set; }

    public ProgramBasis? Basis { get; init; }

    /// <summary>The proof of infeasibility, with an entry for each row.</summary>
    public double[]? Farkas { get; init; }

    /// <summary>The proof of unboundedness, with an entry for each column.</summary>
    public double[]? Ray { get; init; }

    /// <summary>Whether a limit or a cancellation ended the solve.</summary>
    public bool IsStopped => Status
        is SolveStatus.TimeLimit or SolveStatus.IterationLimit or SolveStatus.NodeLimit or SolveStatus.MemoryLimit or SolveStatus.Cancelled;

    /// <summary>Whether <see cref="Values"/> passed the feasibility check on the original program.</summary>
    public bool IsFeasible { get; set; }

    public Grade Grade { get; set; }

    /// <summary>The most by which the point misses a bound or a row, or NaN without a point.</summary>
    public double PrimalViolation { get; set; } = double.NaN;

    /// <summary>The largest price of the wrong sign, among the duals or in the Farkas vector's proof, or NaN without either.</summary>
    public double DualViolation { get; set; } = double.NaN;

    /// <summary>
    /// Whether a violation, the gap or the objective's error exceeds the tolerance, and has passed only as the rounding of huge terms.
    /// </summary>
    public bool LeansOnRounding { get; set; }

    /// <summary>Whether the objective is the small difference of terms so huge that their rounding error moves it.</summary>
    public bool LosesObjective { get; set; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the duals are so large that the rounding error of a reduced cost, in plain doubles, undoes their bound.</summary>
    public bool IsBlurred { get; set; }

    public Answer WithWarning(string warning) => this with { Warnings = [.. Warnings, warning] };
}
