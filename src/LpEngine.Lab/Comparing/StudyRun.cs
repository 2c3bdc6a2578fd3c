namespace LpEngine.Lab;

/// <summary>What one rule did on one model with one seed.</summary>
public sealed class StudyRun
{
    internal StudyRun()
    {
    }

    /// <summary>The model's name.</summary>
    public string Model => Key.Model;

    /// <summary>The rule's name.</summary>
    public string Rule => Key.Rule;

    /// <summary>The solver's seed.</summary>
    public int Seed => Key.Seed;

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>The objective at the last point, or null if that was not feasible.</summary>
    public double? Objective { get; internal init; }

    /// <inheritdoc cref="SolveStatistics.Iterations"/>
    public long Iterations { get; internal init; }

    /// <inheritdoc cref="SolveStatistics.DegeneratePivots"/>
    public long DegeneratePivots { get; internal init; }

    /// <inheritdoc cref="SolveStatistics.Factorizations"/>
    public long Factorizations { get; internal init; }

    /// <inheritdoc cref="SolveStatistics.CycleCount"/>
    public long CycleCount { get; internal init; }

    /// <inheritdoc cref="SolveStatistics.Work"/>
    public long Work { get; internal init; }

    /// <inheritdoc cref="SolveStatistics.Elapsed"/>
    public TimeSpan Elapsed { get; internal init; }

    internal RunKey Key { get; init; }

    /// <summary>The options that decide a result, in words. Only runs with the same settings can be compared.</summary>
    internal string Settings { get; init; } = "";

    internal Comparing.ModelShape Shape { get; init; }

    /// <summary>The objective at some iterations of phase 2.</summary>
    internal IReadOnlyList<(long Iteration, double Objective)> Trace { get; init; } = [];

    internal bool HasAnswer => Status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded;
}

internal readonly record struct RunKey(string Model, string Rule, int Seed);
