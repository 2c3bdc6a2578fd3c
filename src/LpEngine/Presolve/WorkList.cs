using System.Runtime.CompilerServices;

namespace LpEngine.Presolve;

/// <summary>A first-in, first-out queue of the rows or columns that have changed. Each is in it at most once.</summary>
internal sealed class WorkList
{
    private readonly int[] ring;
    private readonly bool[] waiting;
    private int head;
    private int tail;

    /// <summary>Starts with every index waiting.</summary>
    public WorkList(int count)
    {
        ring = GC.AllocateUninitializedArray<int>(count + 1);
        waiting = new bool[count];
        for (int index = 0; index < count; index++)
            Add(index);
    }

    public bool IsEmpty => head == tail;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index)
    {
        if (waiting[index])
            return;
        waiting[index] = true;
        ring[tail] = index;
        tail = tail + 1 == ring.Length ? 0 : tail + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        int index = ring[head];
        head = head + 1 == ring.Length ? 0 : head + 1;
        waiting[index] = false;
        return index;
    }
}
