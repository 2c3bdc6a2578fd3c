using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace LpEngine.Modeling;

/// <summary>A name with its first eight bytes in one word. Most are no longer, and so can be handled without a loop.</summary>
internal readonly ref struct NameKey
{
    /// <summary>How many bytes must be readable from the start of a name, however short, for the quick constructor.</summary>
    public const int HeadLength = 8;

    /// <summary>A name within a text that has <see cref="HeadLength"/> bytes from its start on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NameKey(byte[] text, int start, int length)
    {
        Bytes = new ReadOnlySpan<byte>(text, start, length);
        Head = ReadHead(text, start, length);
    }

    private NameKey(ReadOnlySpan<byte> name)
    {
        Bytes = name;
        for (int position = Math.Min(name.Length, HeadLength) - 1; position >= 0; position--)
            Head = (Head << 8) | name[position];
    }

    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>The first bytes, the earliest lowest, padded with zeros.</summary>
    public ulong Head { get; }

    private static ReadOnlySpan<ulong> Masks =>
        [0, 0xFF, 0xFFFF, 0xFF_FFFF, 0xFFFF_FFFF, 0xFF_FFFF_FFFF, 0xFFFF_FFFF_FFFF, 0xFF_FFFF_FFFF_FFFF, 0xFFFF_FFFF_FFFF_FFFF];

    public static implicit operator NameKey(ReadOnlySpan<byte> name) => new(name);

    public static implicit operator NameKey(byte[] name) => new(name);

    /// <summary>Whether this name stands at a place in a padded text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAt(byte[] text, int start, int length) =>
        length == Bytes.Length && ReadHead(text, start, length) == Head
            && (length <= HeadLength || Bytes.SequenceEqual(text.AsSpan(start, length)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Hash(ulong seed)
    {
        ulong state = Mix(seed ^ Head);
        if (Bytes.Length > HeadLength)
            state = MixTail(state, Bytes);
        return (uint)((state * 0xD6E8FEB86659FD93) >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ReadHead(byte[] text, int start, int length)
    {
        // The least of the length and eight, without a branch that names of mixed lengths would mispredict.
        int excess = length - HeadLength;
        ulong mask = Masks[HeadLength + (excess & (excess >> 31))];
        return BinaryPrimitives.ReadUInt64LittleEndian(new ReadOnlySpan<byte>(text, start, HeadLength)) & mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value *= 0x9E3779B97F4A7C15;
        return value ^ (value >> 32);
    }

    private static ulong MixTail(ulong state, ReadOnlySpan<byte> name)
    {
        for (int offset = HeadLength; offset < name.Length - 8; offset += 8)
            state = Mix(state ^ BinaryPrimitives.ReadUInt64LittleEndian(name[offset..]));
        return Mix((state + (ulong)name.Length) ^ BinaryPrimitives.ReadUInt64LittleEndian(name[^8..]));
    }
}
