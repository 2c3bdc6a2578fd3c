using System.Runtime.CompilerServices;

namespace LpEngine.Modeling;

/// <summary>
/// A list of plain values whose array can be handed on without a copy. Spare room is left uninitialised,
/// so that the operating system need not back it with memory until it is used.
/// </summary>
internal sealed class Growable<T>
    where T : unmanaged
{
    private T[] items = [];

    public int Count { get; private set; }

    /// <summary>The backing array, which may be longer than <see cref="Count"/>.</summary>
    public T[] Items => items;

    public Span<T> Span => items.AsSpan(0, Count);

    public ref T this[int index] => ref items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        int count = Count;
        if (count == items.Length)
            Reserve(count + 1L);
        items[count] = item;
        Count = count + 1;
    }

    public void AddRange(ReadOnlySpan<T> range) => range.CopyTo(Extend(range.Length));

    /// <summary>Lengthens the list, and returns the new part for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int length)
    {
        int count = Count;
        if (length > items.Length - count)
            Reserve((long)count + length);
        Count = count + length;
        return items.AsSpan(count, length);
    }

    public void Truncate(int count) => Count = count;

    public void Clear() => Count = 0;

    /// <summary>Makes room for more items. If the list must move, it takes room for that many again to come so many more times.</summary>
    public void Expect(int more, double repeats)
    {
        if (more > items.Length - Count)
            Reserve(Growable.Forecast(Count, more, repeats));
    }

    /// <summary>Makes room for this many items in all. The array at least doubles whenever it grows.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Reserve(long capacity)
    {
        if (capacity <= items.Length)
            return;
        if (capacity > Array.MaxLength)
            throw new InvalidOperationException($"A model cannot hold more than {Array.MaxLength} items of one kind.");
        T[] larger = GC.AllocateUninitializedArray<T>((int)Math.Clamp(2L * items.Length, Math.Max(capacity, 8), Array.MaxLength));
        Span.CopyTo(larger);
        items = larger;
    }
}

internal static class Growable
{
    /// <summary>How long a list will become. The guess is capped, since the rest of a file may be nothing but comments.</summary>
    public static long Forecast(int count, int more, double repeats)
    {
        const double Generous = 1 << 21;
        long needed = (long)count + more;
        long toCome = (long)Math.Clamp(1.1 * more * repeats, 0, Math.Max(7.0 * needed, Generous));
        return Math.Max(needed, Math.Min(needed + toCome, Array.MaxLength));
    }
}
