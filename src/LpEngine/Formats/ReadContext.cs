namespace LpEngine.Formats;

/// <summary>The kinds of warning. Each is reported once, with its first line and a count.</summary>
internal enum WarningKind
{
    SenseInComment,
    LaterRightHandSideSet,
    LaterRangeSet,
    LaterBoundSet,
    DuplicateEntry,
    DuplicateRowValue,
    ConflictingBound,
    SplitColumn,
    RangeOnFreeRow,
    NegativeUpperBound,
    HugeCoefficient,
    OptionalRows,
    CommentLikeEntry,
    TextAfterEnd,
    ConstantOnLeft,
    DuplicateRowName,
    UnusedVariable,
    BoundsOnBinary,
    NameLikeArithmetic,
    NameLikeKeyword,
    NumberBeforeName,
    ConstantInComment,
    TextAfterComment,
    RenamedVariable,
    RenamedConstraint,
    SplitRange,
    NegatedObjective,
    UnlistedVariable,
    RoundedValues,
}

/// <summary>Gathers warnings, on one thread at a time.</summary>
internal sealed class WarningList(string? fileName)
{
    private readonly Dictionary<WarningKind, (long Line, string Cause, long Count)> found = [];

    public void Add(WarningKind kind, long line, string cause)
    {
        bool isKnown = found.TryGetValue(kind, out var first);
        found[kind] = isKnown && first.Line <= line ? first with { Count = first.Count + 1 } : (line, cause, first.Count + 1);
    }

    public void Report(Action<FileWarning>? listener)
    {
        if (listener is null || found.Count == 0)
            return;
        foreach ((_, var warning) in found.OrderBy(pair => (pair.Value.Line, pair.Key)))
            listener(new FileWarning(fileName, warning.Line, warning.Cause, warning.Count));
    }
}

/// <summary>What every part of a reader needs: the options, and a way to complain.</summary>
internal sealed class ReadContext(ReadOptions options, string? fileName, CancellationToken cancellation)
{
    public ReadOptions Options => options;

    public string? FileName => fileName;

    public CancellationToken Cancellation => cancellation;

    public WarningList Warnings { get; } = new(fileName);

    public int Threads => options.Threads ?? Environment.ProcessorCount;

    /// <summary>How much text is parsed at a time. Small chunks touch less memory, and larger ones make threads meet less often.</summary>
    public int ChunkSize => options.ChunkSize ?? (Threads > 1 ? 128 << 10 : 32 << 10);

    public ModelFormatException Error(long line, string cause, Exception? inner = null) => new(fileName, line, cause, inner);

    /// <summary>Refuses to go past one of the <see cref="Limits"/>.</summary>
    public void CheckLimit(long count, long limit, string things, long line)
    {
        if (count > limit)
            throw Error(line, $"the model has more than {limit} {things}, which is the limit");
    }
}
