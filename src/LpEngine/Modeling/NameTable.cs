using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace LpEngine.Modeling;

/// <summary>
/// Searches a <see cref="NameIndex"/>, until that next grows. In a table of 2^k slots a position needs only k bits, so the rest of a slot
/// holds bits of the hash and a miss rarely touches the names. A thread with its own copy reads no field that another one writes.
/// </summary>
internal readonly struct NameTable(uint[] slots, uint mask, ulong seed, byte[] bytes, int[] starts)
{
    /// <summary>How many names ahead of its probes a loop should <see cref="Warm"/>.</summary>
    public const int WarmAhead = 16;

    private readonly int shift = BitOperations.LeadingZeroCount(mask);

    /// <summary>This stays right when the index grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Hash(NameKey name) => name.Hash(seed);

    /// <summary>The name's position in the pool, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(NameKey name) => Probe(name, Hash(name), out _);

    /// <summary>
    /// Asks for a hash's slot ahead of its probe, so that cache misses overlap. A load would not do: the compiler drops an unused one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Warm(uint hash)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref slots[hash >> shift]));
    }

    /// <summary>Asks for the end of the name that a warm slot points to, which is mostly the one that its probe will compare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void WarmName(uint hash)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref bytes[starts[slots[hash >> shift] & mask]]));
    }

    /// <summary>The name's position and the slot that holds it; or −1 and the empty slot where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Probe(NameKey name, uint hash, out uint slot)
    {
        uint tag = Tag(hash);
        for (slot = hash >> shift; slots[slot] is not 0 and uint entry; slot = (slot + 1) & mask)
        {
            int position = (int)(entry ^ tag) - 1;
            if ((entry ^ tag) <= mask && name.IsAt(bytes, starts[position], starts[position + 1] - starts[position]))
                return position;
        }
        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(uint slot, uint hash, int position) => slots[slot] = Tag(hash) | (uint)(position + 1);

    /// <summary>The top bits of a hash choose the slot, and the others are kept in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Tag(uint hash) => hash << -shift;
}
