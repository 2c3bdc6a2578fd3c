namespace LpEngine.Modeling;

internal enum EditKind : byte
{
    /// <summary>The bounds or cost of one variable.</summary>
    Column,

    /// <summary>The bounds of one constraint.</summary>
    Row,

    /// <summary>A coefficient in the column of one variable.</summary>
    Coefficient,

    /// <summary>The whole objective, or its sense.</summary>
    Objective,

    /// <summary>Something that no linear program holds, such as a special ordered set.</summary>
    Logic,
}

/// <summary>
/// The latest edits of a model, in a ring. The model does not know its readers: each remembers the count that it last saw, and one
/// that has fallen further behind than the ring reaches compares everything, which by then costs little for each edit.
/// </summary>
internal sealed class EditLog
{
    private const int Capacity = 1024;

    private (EditKind Kind, int Id)[]? ring;

    public long Count { get; private set; }

    /// <summary>How many of the edits were of coefficients.</summary>
    public long CoefficientCount { get; private set; }

    public (EditKind Kind, int Id) this[long position] => ring![position % Capacity];

    public bool Reaches(long position) => Count - position <= Capacity;

    public void Record(EditKind kind, int id = 0)
    {
        ring ??= new (EditKind, int)[Capacity];
        ring[Count++ % Capacity] = (kind, id);
        if (kind == EditKind.Coefficient)
            CoefficientCount++;
    }
}
