using LpEngine.Foundation;

namespace LpEngine.Integer;

/// <summary>
/// A search's link to whichever solve is running it. A stopped search goes on in a later solve, with that one's limits and listeners.
/// </summary>
internal sealed class SearchMonitor(SolveMonitor current, SolverOptions options)
{
    private long earlierWork;

    public SolveMonitor Current { get; private set; } = current;

    public SolverOptions Options { get; private set; } = options;

    /// <summary>Counted work over all those solves.</summary>
    public long Work => earlierWork + Current.Work;

    /// <summary>Whether the user may still add rows, so that no solution can stand in for another.</summary>
    public bool HasLazyRows { get; init; }

    /// <summary>The nodes of the current solve.</summary>
    public long Nodes { get; set; }

    /// <summary>
    /// A point that misses a row or bound by no more than this is not discarded for it. It is half the tolerance, so that such a point
    /// still passes the check.
    /// </summary>
    public double Slack => Options.Tolerance / 2;

    /// <summary>For the linear programs that a search solves on its way.</summary>
    public SolverOptions InnerOptions => new() { Method = SolveMethod.Dual, Seed = Options.Seed, Tolerance = Slack, Threads = 1 };

    public SolveStatus? StopReason => Current.StopReason ?? (Nodes >= Options.NodeLimit ? SolveStatus.NodeLimit : null);

    public void Charge(SolveStep step, long work) => Current.Charge(step, work);

    public void PassTo(SolveMonitor monitor, SolverOptions limits) => (earlierWork, Current, Options, Nodes) = (Work, monitor, limits, 0);
}
