namespace LpEngine;

/// <summary>How a model file is read.</summary>
public sealed record ReadOptions
{
    /// <summary>The format, or null to tell it from the content.</summary>
    public ModelFormat? Format { get; init; }

    /// <summary>The name by which messages call the input. The default is its path, if it has one.</summary>
    public string? FileName { get; init; }

    /// <summary>The most threads to use, or null for one a processor. The model and the messages do not depend on it.</summary>
    public int? Threads
    {
        get;
        init => field = value < 1 ? throw new ArgumentOutOfRangeException(nameof(Threads), value, "It must be positive.") : value;
    }

    /// <summary>Is given each warning, in the order of the lines, on the caller's thread and before the model is returned.</summary>
    public Action<FileWarning>? OnWarning { get; init; }

    /// <summary>
    /// Whether the model remembers the decimals that were written where a double cannot, so that an exact solve can use them.
    /// </summary>
    public bool KeepExactDecimals { get; init; }

    /// <summary>The most bytes of text to accept, after unpacking. The default is 64 GiB; lower it for files from strangers.</summary>
    public long MaxBytes
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxBytes), value, "It must be positive.");
    } = 64L << 30;

    /// <summary>Overrides how much text is parsed at a time. Tests make it tiny, so that boundaries are common.</summary>
    internal int? ChunkSize { get; init; }
}
