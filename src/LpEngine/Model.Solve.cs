namespace LpEngine;

public sealed partial class Model
{
    /// <summary>Solves the model once, from nothing. To edit it and solve again from the last basis, use a <see cref="Solver"/>.</summary>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the solve, which then returns the status <see cref="SolveStatus.Cancelled"/>.</param>
    public Solution Solve(SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        new Solver(this, options).Solve(cancellationToken);
}
