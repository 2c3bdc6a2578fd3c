using System.Numerics;
using System.Runtime.CompilerServices;

namespace LpEngine.Modeling;

/// <summary>
/// Finds names in a <see cref="NamePool"/> by open addressing with linear probing. In a table of 2^k slots a position needs only k bits,
/// so the rest of a slot holds bits of the hash and a miss rarely touches the pool. Any number of threads may search while nobody adds.
/// </summary>
internal sealed class NameIndex(NamePool names)
{
    /// <summary>A table up to this size is kept nearly empty: it costs little memory, and a collision is a mispredicted branch.</summary>
    private const int SmallTable = 1 << 15;

    // A random seed keeps a crafted file from piling its names onto one slot. Nothing observable depends on it.
    private readonly ulong seed = (ulong)Random.Shared.NextInt64();
    private uint[] slots = new uint[16];
    private uint mask = 15;
    private int shift = 28;
    private int capacity = 4;
    private int entered;

    public NamePool Names => names;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Hash(NameKey name) => name.Hash(seed);

    /// <summary>The name's position in the pool, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(NameKey name) => Probe(name, Hash(name), out _);

    /// <summary>The name's position, after adding it to the pool if it was not there.</summary>
    public int GetOrAdd(NameKey name) => GetOrAdd(name, Hash(name));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetOrAdd(NameKey name, uint hash)
    {
        int position = Probe(name, hash, out uint slot);
        if (position >= 0)
            return position;
        names.Add(name);
        Occupy(slot, hash);
        return entered - 1;
    }

    /// <summary>Enters the next name that was put in the pool directly, in place of any equal one. Returns that one's position, or −1.</summary>
    public int EnterNext()
    {
        NameKey name = names.KeyAt(entered);
        uint hash = Hash(name);
        int displaced = Probe(name, hash, out uint slot);
        Occupy(slot, hash);
        return displaced;
    }

    /// <summary>Reads the slot for a hash. A loop of these overlaps cache misses that the probes would otherwise meet one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Warm(uint hash) => Volatile.Read(in slots[hash >> shift]);

    /// <summary>Makes room for more names of so many bytes in all, as <see cref="Growable{T}.Expect"/> does.</summary>
    public void Expect(int count, int length, double repeats)
    {
        names.Expect(count, length, repeats);
        Reserve(entered + count, Growable.Forecast(entered, count, repeats));
    }

    /// <summary>Makes room for this many names in all. If the table must move, it takes untouched room to grow in place to the expected size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reserve(int count, long expected = 0)
    {
        int length = LengthFor(count);
        if (length <= mask + 1)
            return;
        length = (int)Math.Clamp(LengthFor(expected / 2), length, 4L * length);
        if (length > slots.Length)
            slots = GC.AllocateUninitializedArray<uint>(Math.Max(length, LengthFor(expected)));
        slots.AsSpan(0, length).Clear();
        (mask, shift) = ((uint)length - 1, 32 - BitOperations.Log2((uint)length));
        capacity = length < SmallTable ? length / 4 : (int)(length * 2L / 3);

        const int Batch = 32;
        for (int first = 0; first < entered; first += Batch)
        {
            int end = Math.Min(first + Batch, entered);
            for (int position = first; length > 8 * SmallTable && position < end; position++)
                Warm(Hash(names.KeyAt(position)));
            for (int position = first; position < end; position++)
            {
                NameKey name = names.KeyAt(position);
                uint hash = Hash(name);
                Probe(name, hash, out uint slot);
                slots[slot] = Tag(hash) | (uint)(position + 1);
            }
        }
    }

    private static int LengthFor(long count) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(Math.Max(Math.Min(4 * count, SmallTable), count + (count / 2) + 1), 1 << 30));

    /// <summary>The top bits of a hash choose the slot, and the others are kept in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Tag(uint hash) => hash << -shift;

    /// <summary>The name's position and the slot that holds it; or −1 and the empty slot where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Probe(NameKey name, uint hash, out uint slot)
    {
        uint tag = Tag(hash);
        for (slot = hash >> shift; slots[slot] is not 0 and uint entry; slot = (slot + 1) & mask)
        {
            if ((entry ^ tag) <= mask && names.Holds((int)(entry ^ tag) - 1, name))
                return (int)(entry ^ tag) - 1;
        }
        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Occupy(uint slot, uint hash)
    {
        slots[slot] = Tag(hash) | (uint)++entered;
        if (entered > capacity)
            Reserve(entered);
    }
}
