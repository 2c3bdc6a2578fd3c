using LpEngine.Foundation;

namespace LpEngine.Integer;

/// <summary>When a search may stop and when it must, and how far it has come. It lasts through restarts.</summary>
internal sealed class SearchBudget(Incumbent incumbent, SearchMonitor monitor)
{
    /// <summary>Set for a heuristic's search, whose nodes are not counted and whose bound says nothing about the whole program.</summary>
    public long? WorkLimit { get; init; }

    public bool IsHeuristic => WorkLimit is not null;

    /// <summary>The best bound so far on solutions that are better than the incumbent.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The least bound of a presolved program's node that was closed by its completion, and not by that bound.</summary>
    public double LeafBound { get; private set; } = double.PositiveInfinity;

    /// <summary>The bound on the rest of the program, if this search is of one part only.</summary>
    public double OtherParts { get; init; } = double.PositiveInfinity;

    /// <summary>The bound on this part.</summary>
    public double Proved => Math.Min(Bound, LeafBound);

    public SearchState State => new(monitor.Nodes, incumbent.Objective, Overall >= incumbent.Target ? incumbent.Objective : Overall);

    public bool IsSpent =>
        IsHeuristic ? monitor.Work > WorkLimit || monitor.Current.StopReason is not null : monitor.StopReason is not null;

    private double Overall => Math.Min(Proved, OtherParts);

    public bool IsCloseEnough(double bound) => bound >= incumbent.Target || (State with { Bound = bound }).Gap <= monitor.Options.Gap;

    public double InUsersSense(double objective) => monitor.Current.ObjectiveSign * objective + 0.0;

    public void CountNode() => monitor.Nodes += IsHeuristic ? 0 : 1;

    public void NoteLeaf(IntegerProgram program, double bound) => LeafBound = program.IsPresolved ? Math.Min(LeafBound, bound) : LeafBound;

    public void Publish(double bound)
    {
        Bound = Math.Max(Bound, bound);
        if (IsHeuristic)
            return;
        monitor.Current.Search = State;
        if (monitor.Current.IsReportDue)
            monitor.Current.Report(SolvePhase.Search, null, 0);
        if (incumbent.Objective < incumbent.LoggedObjective)
        {
            incumbent.LoggedObjective = incumbent.Objective;
            Log($"Found a solution with the objective {InUsersSense(incumbent.Objective):G10} after {monitor.Nodes} nodes.");
        }
    }

    public void Log(FormattableString line)
    {
        if (!IsHeuristic)
            monitor.Options.Log?.Invoke(FormattableString.Invariant(line));
    }
}
