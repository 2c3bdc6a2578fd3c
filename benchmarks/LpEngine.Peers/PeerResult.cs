namespace LpEngine.Peers;

/// <summary>What a solver said, and how long its solve call took. Loading the model is never on the clock.</summary>
/// <param name="Status">The outcome. Whatever has no name of ours, such as "infeasible or unbounded", is a numerical failure.</param>
/// <param name="Objective">The optimum in the model's own sense. It means nothing with any other status.</param>
/// <param name="Iterations">The iterations, or null from a solver that does not tell.</param>
/// <param name="Time">The time of the solve.</param>
public readonly record struct PeerResult(SolveStatus Status, double Objective, long? Iterations, TimeSpan Time)
{
    public bool IsVerdict => Status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded;

    /// <summary>Whether two verdicts are the same, with optima equal to a relative tolerance.</summary>
    public bool AgreesWith(PeerResult other, double tolerance = 1e-6) =>
        Status == other.Status
        && (Status != SolveStatus.Optimal || Math.Abs(Objective - other.Objective) <= tolerance * Math.Max(1, Math.Abs(Objective)));
}
