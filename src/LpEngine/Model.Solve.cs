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
    /// Optimises several objectives in order of priority. Each is optimised among the points that keep those before it within their
    /// tolerances. The model's own objective is not used, and the model is left as it is.
    /// </summary>
    /// <param name="objectives">The objectives, the most important first.</param>
    /// <param name="options">The options, or null for the defaults. The limits count for all objectives together.</param>
    /// <param name="cancellationToken">Stops the solve, whose last solution then has <see cref="SolveStatus.Cancelled"/>.</param>
    /// <returns>
    /// A solution for each objective, up to the first that is not solved to an optimum. The last one is the answer. They have no duals
    /// or basis.
    /// </returns>
    /// <exception cref="ArgumentException">There is no objective, or one has a variable that this model has not.</exception>
    public IReadOnlyList<Solution> SolveInOrder(
        IEnumerable<RankedObjective> objectives, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(objectives);
        return LexicographicSolve.Run(this, [.. objectives], options ?? new SolverOptions(), cancellationToken);
    }

    /// <summary>
    /// Finds the least weighted change of bounds that makes the model feasible. A weight is the cost of moving a bound by one unit. It
    /// must be above zero, and infinity means that the bound may not move. The objective is not used, and the model is left as it is.
    /// </summary>
    /// <param name="constraintWeight">The weight of a constraint's bounds. Without it, each has the weight 1.</param>
    /// <param name="boundWeight">The weight of a variable's bound. Without it, none may move.</param>
    /// <param name="options">The options of the search, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search, whose result then has the status <see cref="SolveStatus.Cancelled"/>.</param>
    /// <exception cref="ArgumentException">A weight is zero, negative or NaN.</exception>
    public ElasticRepair FindRepair(
        Func<Constraint, double>? constraintWeight = null,
        Func<Variable, BoundSide, double>? boundWeight = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        RepairSearch.Run(this, constraintWeight, boundWeight, options ?? new SolverOptions(), cancellationToken);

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
