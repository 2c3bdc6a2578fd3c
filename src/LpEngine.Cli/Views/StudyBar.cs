using LpEngine.Lab;

namespace LpEngine.Cli.Views;

/// <summary>How far a study has come, and what it is solving.</summary>
internal sealed class StudyBar(Terminal terminal) : StatusLine(terminal), IProgress<StudyProgress>
{
    private const int BarWidth = 24;

    /// <summary>A line that wraps cannot be redrawn.</summary>
    private const int LongestLine = 76;

    public void Report(StudyProgress value)
    {
        string line = Terminal.Printable($"{value.Done + 1}/{value.Total}  {value.Rule} on {value.Model}");
        string bar = new string('#', (int)((long)BarWidth * value.Done / value.Total)).PadRight(BarWidth, '-');
        Show(IsLive ? string.Concat($"[{bar}] {line}".Take(LongestLine)) : line);
    }
}
