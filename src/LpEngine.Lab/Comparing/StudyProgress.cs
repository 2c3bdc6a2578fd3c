namespace LpEngine.Lab;

/// <summary>A report from a running study, made before each solve.</summary>
public sealed record StudyProgress
{
    /// <summary>The runs that are behind it, with those that were saved earlier.</summary>
    public int Done { get; init; }

    /// <summary>The runs of the whole study, or of this shard.</summary>
    public int Total { get; init; }

    /// <summary>The model that is about to be solved.</summary>
    public string Model { get; init; } = "";

    /// <summary>The rule that is about to run.</summary>
    public string Rule { get; init; } = "";
}
