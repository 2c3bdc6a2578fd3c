using LpEngine.Formats;

namespace LpEngine.Cli.Views;

/// <summary>
/// Progress on standard error: one line that is redrawn for a person, or a line now and then for a log. A short solve shows none.
/// </summary>
internal sealed class ProgressLine(Terminal terminal) : StatusLine(terminal), IProgress<SolveProgress>
{
    private readonly TimeSpan interval = TimeSpan.FromSeconds(terminal.IsErrorLive ? 0.2 : 2);
    private TimeSpan lastShown;

    public void Report(SolveProgress value)
    {
        if (value.Elapsed - lastShown < interval)
            return;
        lastShown = value.Elapsed;
        string objective = value.Objective is double current ? $"  obj {Figures.Number(current)}" : "";
        string figures = value.Phase == SolvePhase.Search
            ? $"nodes {value.Nodes:N0}{objective}{(value.Bound is double bound ? $"  bound {Figures.Number(bound)}" : "")}"
                + (value.Gap is double gap ? $"  gap {Figures.Percent(gap)}" : "")
            : $"iter {value.Iterations:N0}{objective}  infeas {value.Infeasibility:g2}";
        Show($"{value.Elapsed.TotalSeconds:0.0} s  {Spelling.Kebab(value.Phase)}  {figures}");
    }
}
