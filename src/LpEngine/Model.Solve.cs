namespace LpEngine;

public sealed partial class Model
{
    /// <summary>Solves the model once, from nothing. To edit it and solve again from the last basis, use a <see cref="Solver"/>.</summary>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the solve, which then returns the status <see cref="SolveStatus.Cancelled"/>.</param>
    public Solution Solve(SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        new Solver(this, options).Solve(cancellationToken);

    /// <summary>Runs <see cref="Solve"/> on a thread of its own. From this call until the task ends, the model refuses edits.</summary>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="cancellationToken">
    /// Stops the solve. The task is not cancelled: it gives a solution with the status <see cref="SolveStatus.Cancelled"/>.
    /// </param>
    public Task<Solution> SolveAsync(SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        new Solver(this, options).SolveAsync(cancellationToken);

    /// <summary>
    /// Judges anyone's solution: whether it is feasible, and whether it is optimal. Unless the claim's own proof holds, this solves
    /// the model, which gives the duals that prove the point optimal or else a better objective.
    /// </summary>
    /// <param name="claim">A point or a proof for the model as it is now.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the solve, which may leave the status <see cref="CheckStatus.Undecided"/>.</param>
    /// <exception cref="ArgumentException">A part of the claim has the wrong length, or a number that is not finite.</exception>
    public SolutionCheck Check(SolutionClaim claim, CheckOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(claim);
        return new ClaimJudge(this, options ?? new CheckOptions(), cancellationToken).Judge(claim);
    }
}
