namespace LpEngine.Formats;

/// <summary>A solution, with whatever else is known of its run and belongs in a solution file.</summary>
internal sealed record SolveReport(Solution Solution)
{
    public TimeSpan ReadTime { get; init; }

    /// <summary>Everything after reading, which includes any analysis.</summary>
    public TimeSpan SolveTime { get; init; } = Solution.Statistics.Elapsed;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Ranging? Ranging { get; init; }

    public Conflict? Conflict { get; init; }

    public SolveReport WithWarning(string warning) => this with { Warnings = [.. Warnings, warning] };
}
