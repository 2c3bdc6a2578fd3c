using System.Numerics;
using System.Runtime.CompilerServices;

namespace LpEngine.Modeling;

/// <summary>
/// Finds names in a <see cref="NamePool"/> by open addressing with linear probing. Any number of threads may search while nobody adds.
/// </summary>
internal sealed class NameIndex(NamePool names)
{
    /// <summary>A table up to this size is kept nearly empty: it costs little memory, and a collision is a mispredicted branch.</summary>
    private const int SmallTable = 1 << 15;

    // A random seed keeps a crafted file from piling its names onto one slot. Nothing observable depends on it.
    private readonly ulong seed = (ulong)Random.Shared.NextInt64();
    private uint[] slots = new uint[16];
    private uint mask = 15;
    private int capacity = 4;
    private int entered;

    public NamePool Names => names;

    public NameTable Table
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => names.TableOf(slots, mask, seed);
    }

    /// <summary>The name's position in the pool, or −1.</summary>
    public int Find(NameKey name) => Table.Find(name);

    /// <summary>The name's position, after adding it to the pool if it was not there.</summary>
    public int GetOrAdd(NameKey name) => GetOrAdd(name, Table.Hash(name));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetOrAdd(NameKey name, uint hash)
    {
        int position = Table.Probe(name, hash, out uint slot);
        if (position >= 0)
            return position;
        names.Add(name);
        Occupy(slot, hash);
        return entered - 1;
    }

    /// <summary>
    /// Enters the next name that was put in the pool directly, in place of any equal one. Returns that one's position, or −1.
    /// </summary>
    public int EnterNext()
    {
        NameKey name = names.KeyAt(entered);
        uint hash = Table.Hash(name);
        int displaced = Table.Probe(name, hash, out uint slot);
        Occupy(slot, hash);
        return displaced;
    }

    /// <summary>Makes room for more names of so many bytes in all, as <see cref="Growable{T}.Expect"/> does.</summary>
    public void Expect(int count, int length, double repeats)
    {
        names.Expect(count, length, repeats);
        Reserve(entered + count, Growable.Forecast(entered, count, repeats));
    }

    /// <summary>
    /// Makes room for this many names in all. If the table must move, it takes untouched room to grow in place to the expected size.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void Reserve(int count, long expected = 0)
    {
        int length = LengthFor(count);
        if (length <= mask + 1)
            return;
        length = (int)Math.Clamp(LengthFor(expected / 2), length, 4L * length);
        if (length > slots.Length)
            slots = GC.AllocateUninitializedArray<uint>(Math.Max(length, LengthFor(expected)));
        slots.AsSpan(0, length).Clear();
        mask = (uint)length - 1;
        capacity = length < SmallTable ? length / 4 : (int)(length * 2L / 3);

        const int Batch = 32;
        NameTable table = Table;
        for (int first = 0; first < entered; first += Batch)
        {
            int end = Math.Min(first + Batch, entered);
            for (int position = first; length > 8 * SmallTable && position < end; position++)
                table.Warm(table.Hash(names.KeyAt(position)));
            for (int position = first; position < end; position++)
            {
                NameKey name = names.KeyAt(position);
                uint hash = table.Hash(name);
                table.Probe(name, hash, out uint slot);
                table.Store(slot, hash, position);
            }
        }
    }

    private static int LengthFor(long count) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(Math.Max(Math.Min(4 * count, SmallTable), count + (count / 2) + 1), 1 << 30));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Occupy(uint slot, uint hash)
    {
        Table.Store(slot, hash, entered++);
        if (entered > capacity)
            Reserve(entered);
    }
}
