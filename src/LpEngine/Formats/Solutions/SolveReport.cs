namespace LpEngine.Formats;

/// <summary>A solution, with whatever else is known of its run and belongs in a solution file.</summary>
internal sealed record SolveReport(Solution Solution)
{
    private const long MostBitsToWrite = 50_000_000;

    public TimeSpan ReadTime { get; init; }

    /// <summary>Everything after reading, which includes any analysis.</summary>
    public TimeSpan SolveTime { get; init; } = Solution.Statistics.Elapsed;

    public IReadOnlyList<string> Warnings { get; init; } = Solution.Warnings;

    public Ranging? Ranging { get; init; }

    public Conflict? Conflict { get; init; }

    public ElasticRepair? Repair { get; init; }

    public bool WantsExact { get; init; }

    public ExactSolution? Exact { get; init; }

    /// <summary>The exact solution, unless its fractions are too long to reduce and write in a few seconds.</summary>
    public ExactSolution? Fractions => Exact?.Answer.BitCount <= MostBitsToWrite ? Exact : null;

    public SolveReport WithWarning(string warning) => this with { Warnings = [.. Warnings, warning] };
}
