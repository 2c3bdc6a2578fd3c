namespace LpEngine.Properties.Generation;

internal enum EditKind
{
    ColumnBounds,
    RowBounds,
    Cost,
    Coefficient,
    AddRow,
    AddColumn,
    RemoveRow,
    RemoveColumn,
    Sense,
    Constant,

    /// <summary>Starts from statuses drawn at random, which are seldom a basis.</summary>
    RandomBasis,

    /// <summary>Solves for a few iterations only.</summary>
    Interrupt,
    OtherSettings,
}

/// <summary>Something that a user does between solves. Its seed picks the place and the numbers, so it fits any problem.</summary>
internal sealed record Edit(EditKind Kind, int Seed, bool IsFollowedBySolve)
{
    /// <summary>Bounds and costs come up more often, because those edits keep the most warm state.</summary>
    public static IReadOnlyList<EditKind> Kinds { get; } =
    [
        .. Enum.GetValues<EditKind>(),
        EditKind.ColumnBounds, EditKind.ColumnBounds, EditKind.RowBounds, EditKind.RowBounds, EditKind.Cost, EditKind.Cost,
    ];
}
