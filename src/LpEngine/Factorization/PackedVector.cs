namespace LpEngine.Factorization;

/// <summary>A sparse vector as a list of entries.</summary>
internal sealed class PackedVector(int capacity)
{
    /// <summary>Has one spare entry, which branch-free loops may write to.</summary>
    public Entry[] Storage { get; } = GC.AllocateUninitializedArray<Entry>(capacity + 1);

    public int Count { get; set; }

    public Span<Entry> Entries => Storage.AsSpan(0, Count);
}
