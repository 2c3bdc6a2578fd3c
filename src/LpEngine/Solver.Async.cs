using LpEngine.Modeling;

namespace LpEngine;

public sealed partial class Solver
{
    /// <summary>
    /// Runs <see cref="Solve"/> on a thread of its own, so that a long solve holds none of the thread pool's. From this call until the
    /// task ends, the solver is in use and the model refuses edits.
    /// </summary>
    /// <param name="cancellationToken">
    /// Stops the solve. The task is not cancelled: it gives a solution with the status <see cref="SolveStatus.Cancelled"/>.
    /// </param>
    public Task<Solution> SolveAsync(CancellationToken cancellationToken = default)
    {
        // Both are taken on the caller's thread, or an edit that follows this call would race with the start of the solve.
        Turn turn = TakeTurn();
        EditGate.Pass pass = Model.Gate.BeginSolve();
        try
        {
            const TaskCreationOptions OwnThread =
                TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach | TaskCreationOptions.RunContinuationsAsynchronously;
            return Task.Factory.StartNew(SolveAndRelease, CancellationToken.None, OwnThread, TaskScheduler.Default);
        }
        catch
        {
            pass.Dispose();
            turn.Dispose();
            throw;
        }

        Solution SolveAndRelease()
        {
            using var heldTurn = new Turn(this);
            using var heldPass = new EditGate.Pass(Model.Gate);
            return SolveInTurn(cancellationToken);
        }
    }
}
