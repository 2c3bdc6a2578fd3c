using static System.FormattableString;

namespace LpEngine.Foundation;

/// <summary>Writes a solve's reports to its log as a timed line every few seconds, and passes all of them on to any listener.</summary>
internal sealed class ProgressLog(Action<string> log, IProgress<SolveProgress>? listener) : IProgress<SolveProgress>
{
    /// <summary>More often would bury the other lines of a long solve, and less often would make it look stuck.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2), LongestSilence = TimeSpan.FromSeconds(4);

    private readonly int solvingThread = Environment.CurrentManagedThreadId;
    private TimeSpan lastLine;

    public static string Timed(TimeSpan elapsed, string text) => Invariant($"{elapsed.TotalSeconds,8:0.00} s  {text}");

    public void Report(SolveProgress value)
    {
        // The barrier method writes a line for each iteration itself.
        if (value.Phase == SolvePhase.Barrier)
            lastLine = value.Elapsed;
        else if (value.Elapsed - lastLine >= Interval)
            Write(value.Elapsed, Describe(value));
        listener?.Report(value);
    }

    /// <summary>Shows that a step with no figures to report, such as an ordering or a factorisation, is still running.</summary>
    public void BreakSilence(SolveMonitor monitor)
    {
        if (Environment.CurrentManagedThreadId != solvingThread || monitor.Elapsed - lastLine < LongestSilence)
            return;
        Write(monitor.Elapsed, monitor.Search is null ? "Still working" : Describe(monitor.Snapshot(SolvePhase.Search, null, 0)));
    }

    private static string Describe(SolveProgress report) => report.Phase switch
    {
        SolvePhase.Presolve => "Presolve",
        SolvePhase.DualPhase1 => Iterating("Dual simplex, phase 1", report, "infeasibility"),
        SolvePhase.DualPhase2 => Iterating("Dual simplex", report, "infeasibility"),
        SolvePhase.PrimalPhase1 => Iterating("Primal simplex, phase 1", report, "infeasibility"),
        SolvePhase.PrimalPhase2 => Iterating("Primal simplex", report, "dual infeasibility"),
        SolvePhase.FirstOrder => Iterating("First-order method", report, "relative error"),
        SolvePhase.Crossover => Invariant($"Crossover  iterations {report.Iterations}  left to do {report.Infeasibility:g6}"),
        _ => Invariant($"Search  nodes {report.Nodes}  iterations {report.Iterations}")
            + $"  bound {Number(report.Bound)}  incumbent {Number(report.Objective)}"
            + (report.Gap is double gap ? Invariant($"  gap {100 * gap:0.00}%") : ""),
    };

    private static string Iterating(string method, SolveProgress report, string measure)
    {
        string objective = report.Objective is null ? "" : $"  objective {Number(report.Objective)}";
        return Invariant($"{method}  iterations {report.Iterations}{objective}  {measure} {report.Infeasibility:g3}");
    }

    private static string Number(double? value) => value is double number ? Invariant($"{number + 0.0:g10}") : "none";

    private void Write(TimeSpan elapsed, string text)
    {
        lastLine = elapsed;
        log(Timed(elapsed, text));
    }
}
