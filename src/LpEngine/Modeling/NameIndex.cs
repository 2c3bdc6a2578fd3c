using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace LpEngine.Modeling;

/// <summary>
/// Finds names in a <see cref="NamePool"/> by open addressing with linear probing. A slot holds a name's hash beside its position,
/// so a miss rarely touches the pool and growth never does. Any number of threads may search while nobody adds.
/// </summary>
internal sealed class NameIndex(NamePool names)
{
    // A random seed keeps a crafted file from piling its names onto one slot. Nothing observable depends on it.
    private readonly ulong seed = (ulong)Random.Shared.NextInt64();
    private ulong[] slots = new ulong[16];
    private int shift = 28;
    private int count;

    public NamePool Names => names;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Hash(ReadOnlySpan<byte> name)
    {
        ulong state = seed + (ulong)name.Length;
        ulong last;
        if (name.Length >= 8)
        {
            for (int offset = 0; offset < name.Length - 8; offset += 8)
                state = Mix(state ^ BinaryPrimitives.ReadUInt64LittleEndian(name[offset..]));
            last = BinaryPrimitives.ReadUInt64LittleEndian(name[^8..]);
        }
        else if (name.Length >= 4)
        {
            last = BinaryPrimitives.ReadUInt32LittleEndian(name) | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(name[^4..]) << 32);
        }
        else
        {
            last = name.IsEmpty ? 0 : ((ulong)name[0] << 8) | ((ulong)name[name.Length / 2] << 16) | ((ulong)name[^1] << 24);
        }
        return (uint)((Mix(state ^ last) * 0xD6E8FEB86659FD93) >> 32);
    }

    /// <summary>The name's position in the pool, or −1.</summary>
    public int Find(ReadOnlySpan<byte> name) => (int)slots[Probe(name, Hash(name))] - 1;

    /// <summary>The name's position, after adding it to the pool if it was not there.</summary>
    public int GetOrAdd(ReadOnlySpan<byte> name) => GetOrAdd(name, Hash(name));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetOrAdd(ReadOnlySpan<byte> name, uint hash)
    {
        int slot = Probe(name, hash);
        if (slots[slot] != 0)
            return (int)slots[slot] - 1;
        names.Add(name);
        Occupy(slot, hash, names.Count - 1);
        return names.Count - 1;
    }

    /// <summary>Enters a name that the pool already holds, in place of any equal name. Returns the position it displaced, or −1.</summary>
    public int Enter(int position)
    {
        uint hash = Hash(names[position]);
        int slot = Probe(names[position], hash);
        int displaced = (int)slots[slot] - 1;
        Occupy(slot, hash, position);
        return displaced;
    }

    /// <summary>Makes room for this many names in all.</summary>
    public void Reserve(int capacity)
    {
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(capacity + (capacity / 2L), 1 << 30));
        if (length <= slots.Length)
            return;

        // Slots are addressed by the top bits of the hash, so this copy walks both tables in order.
        ulong[] larger = new ulong[length];
        shift = 32 - BitOperations.Log2((uint)length);
        foreach (ulong entry in slots)
        {
            if (entry == 0)
                continue;
            int slot = (int)(entry >> 32 >> shift);
            while (larger[slot] != 0)
                slot = (slot + 1) & (length - 1);
            larger[slot] = entry;
        }
        slots = larger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value *= 0x9E3779B97F4A7C15;
        return value ^ (value >> 32);
    }

    /// <summary>The slot that holds the name, or the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Probe(ReadOnlySpan<byte> name, uint hash)
    {
        ulong[] table = slots;
        for (int slot = (int)(hash >> shift); ; slot = (slot + 1) & (table.Length - 1))
        {
            ulong entry = table[slot];
            if (entry == 0 || ((uint)(entry >> 32) == hash && names[(int)entry - 1].SequenceEqual(name)))
                return slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Occupy(int slot, uint hash, int position)
    {
        bool wasEmpty = slots[slot] == 0;
        slots[slot] = ((ulong)hash << 32) | (uint)(position + 1);
        if (wasEmpty && ++count + (count / 2) > slots.Length)
            Reserve(count);
    }
}
