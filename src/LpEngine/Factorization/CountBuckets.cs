using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>Rows or columns in doubly linked lists by their number of entries, so that the shortest are at hand.</summary>
internal sealed class CountBuckets
{
    /// <summary>The lines come first, and then a head for each count; each list is a ring through its head.</summary>
    private (int Next, int Previous)[] links = [];
    private int size;

    public void Reset(int lineCount)
    {
        size = lineCount;
        if (links.Length < 2 * size + 1)
            links = new (int, int)[4 * size + 1];
        for (int head = size; head <= 2 * size; head++)
            links[head] = (head, head);
    }

    public int First(int count) => links[size + count].Next;

    public int Next(int line) => links[line].Next;

    public bool IsLine(int link) => link < size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int line, int count)
    {
        var ring = links.Unchecked();
        int head = size + count, next = ring[head].Next;
        ring[line] = (next, head);
        ring[next].Previous = line;
        ring[head].Next = line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int line)
    {
        var ring = links.Unchecked();
        (int next, int previous) = ring[line];
        ring[previous].Next = next;
        ring[next].Previous = previous;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int line, int count)
    {
        Remove(line);
        Add(line, count);
    }
}
