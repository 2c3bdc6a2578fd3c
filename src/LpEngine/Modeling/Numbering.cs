namespace LpEngine.Modeling;

/// <summary>
/// Which variables, or constraints, a model had at one moment. Each gets an id when it is added and keeps it for ever; its index is
/// its rank among the ids still present. Ids ascend with the index, and equal it until something is removed. A value of this type
/// never changes, and copying it is a snapshot.
/// </summary>
internal readonly record struct Numbering
{
    private readonly int[]? ids;

    public Numbering(int count) => Count = count;

    private Numbering(int[] ids, int count) => (this.ids, Count) = (ids, count);

    public int Count { get; }

    public bool IsIdentity => ids is null;

    public int IdAt(int index) => ids is null ? index : ids[index];

    /// <summary>The index of an id, or −1 if it is absent.</summary>
    public int IndexOf(int id) => ids is null ? (id < Count ? id : -1) : Math.Max(ids.AsSpan(0, Count).BinarySearch(id), -1);

    /// <summary>Only for the newest numbering: it writes past the part of the array that older ones see.</summary>
    public Numbering Append(int id)
    {
        if (ids is null)
            return new Numbering(Count + 1);
        int[] longer = ids;
        if (Count == longer.Length)
            Array.Resize(ref longer, Math.Max(8, 2 * Count));
        longer[Count] = id;
        return new Numbering(longer, Count + 1);
    }

    /// <summary>Drops the ids that are marked.</summary>
    public Numbering Without(ReadOnlySpan<bool> isRemoved)
    {
        int[] kept = GC.AllocateUninitializedArray<int>(Count);
        int count = 0;
        for (int index = 0; index < Count; index++)
        {
            int id = IdAt(index);
            if (!isRemoved[id])
                kept[count++] = id;
        }
        return new Numbering(kept, count);
    }

    /// <summary>For each index here, the index of the same id in another numbering, or −1.</summary>
    public int[] MapTo(Numbering other)
    {
        int[] map = new int[Count];
        int position = 0;
        for (int index = 0; index < Count; index++)
        {
            int id = IdAt(index);
            while (position < other.Count && other.IdAt(position) < id)
                position++;
            map[index] = position < other.Count && other.IdAt(position) == id ? position : -1;
        }
        return map;
    }

    /// <summary>Copies values that are stored by id into the order of the indices.</summary>
    public T[] Gather<T>(Growable<T> byId)
        where T : unmanaged
    {
        if (ids is null)
            return byId.Span[..Count].ToArray();
        T[] gathered = new T[Count];
        for (int index = 0; index < Count; index++)
            gathered[index] = byId[ids[index]];
        return gathered;
    }
}
