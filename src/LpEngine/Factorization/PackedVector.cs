using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>A sparse vector as a list of entries.</summary>
internal sealed class PackedVector(int capacity)
{
    /// <summary>Has one spare entry, which branch-free loops may write to.</summary>
    public Entry[] Storage { get; } = GC.AllocateUninitializedArray<Entry>(capacity + 1);

    public int Count { get; set; }

    public Span<Entry> Entries => Storage.AsSpan(0, Count);

    public void Pack(IndexedVector source)
    {
        int count = 0;
        foreach (int index in source.Pattern)
            Storage[count++] = new Entry(index, source[index]);
        Count = count;
    }

    public void Unpack(IndexedVector target)
    {
        target.Clear();
        int count = 0;
        foreach ((int index, double value) in Entries)
            (target.Indices[count++], target.Values[index]) = (index, value);
        target.SetListed(count);
    }
}
