using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LpEngine.Formats;

/// <summary>Vector kernels over a file's bytes. Every load is bounds-checked. Control characters count as blanks.</summary>
internal static class ByteScanner
{
    public const int BlockLength = 64;

    /// <summary>A bit for each of the first 64 bytes: whether it is a line feed, and whether it is part of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong LineFeeds, ulong Ink) Classify(ReadOnlySpan<byte> block) =>
        !Compile.IsPrecompiled && Vector512.IsHardwareAccelerated ? ClassifyWhole(block)
        : Vector256.IsHardwareAccelerated ? ClassifyHalves(block)
        : Vector128.IsHardwareAccelerated ? ClassifyNarrow(block)
        : ClassifyScalar(block);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong LineFeeds, ulong Ink) ClassifyWhole(ReadOnlySpan<byte> block)
    {
        var bytes = Vector512.Create(block);
        return (
            Vector512.Equals(bytes, Vector512.Create((byte)'\n')).ExtractMostSignificantBits(),
            Vector512.GreaterThan(bytes, Vector512.Create((byte)' ')).ExtractMostSignificantBits());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong LineFeeds, ulong Ink) ClassifyHalves(ReadOnlySpan<byte> block)
    {
        Vector256<byte> low = Vector256.Create(block), high = Vector256.Create(block[32..]);
        Vector256<byte> lineFeed = Vector256.Create((byte)'\n'), blank = Vector256.Create((byte)' ');
        return (
            Join(Vector256.Equals(low, lineFeed), Vector256.Equals(high, lineFeed)),
            Join(Vector256.GreaterThan(low, blank), Vector256.GreaterThan(high, blank)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Join(Vector256<byte> first, Vector256<byte> second) =>
            first.ExtractMostSignificantBits() | ((ulong)second.ExtractMostSignificantBits() << 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong LineFeeds, ulong Ink) ClassifyNarrow(ReadOnlySpan<byte> block)
    {
        (ulong lineFeeds, ulong ink) = (0, 0);
        for (int offset = 0; offset < BlockLength; offset += 16)
        {
            var bytes = Vector128.Create(block.Slice(offset, 16));
            lineFeeds |= (ulong)Vector128.Equals(bytes, Vector128.Create((byte)'\n')).ExtractMostSignificantBits() << offset;
            ink |= (ulong)Vector128.GreaterThan(bytes, Vector128.Create((byte)' ')).ExtractMostSignificantBits() << offset;
        }
        return (lineFeeds, ink);
    }

    public static (ulong LineFeeds, ulong Ink) ClassifyScalar(ReadOnlySpan<byte> block)
    {
        (ulong lineFeeds, ulong ink) = (0, 0);
        for (int offset = 0; offset < BlockLength; offset++)
        {
            lineFeeds |= (block[offset] == '\n' ? 1UL : 0) << offset;
            ink |= (block[offset] > ' ' ? 1UL : 0) << offset;
        }
        return (lineFeeds, ink);
    }

    /// <summary>The start of the first line, after the one in which the text begins, that has ink in its first column; or −1.</summary>
    [MethodImpl(Compile.Hot)]
    public static int FindUnindentedLine(ReadOnlySpan<byte> text)
    {
        int position = 0;
        for (; Vector.IsHardwareAccelerated && position + Vector<byte>.Count < text.Length; position += Vector<byte>.Count)
        {
            Vector<byte> found = Vector.Equals(new Vector<byte>(text[position..]), new Vector<byte>((byte)'\n'))
                & Vector.GreaterThan(new Vector<byte>(text[(position + 1)..]), new Vector<byte>((byte)' '));
            if (found != Vector<byte>.Zero)
                break;
        }
        for (; position + 1 < text.Length; position++)
        {
            if (text[position] == '\n' && text[position + 1] > ' ')
                return position + 1;
        }
        return -1;
    }

    /// <summary>Turns each carriage return that no line feed follows into a line feed.</summary>
    [MethodImpl(Compile.Hot)]
    public static void NormalizeLineEnds(Span<byte> text)
    {
        int position = 0;
        var lineFeed = new Vector<byte>((byte)'\n');
        for (; Vector.IsHardwareAccelerated && position + Vector<byte>.Count < text.Length; position += Vector<byte>.Count)
        {
            var bytes = new Vector<byte>(text[position..]);
            Vector<byte> lone = Vector.AndNot(
                Vector.Equals(bytes, new Vector<byte>((byte)'\r')), Vector.Equals(new Vector<byte>(text[(position + 1)..]), lineFeed));
            if (lone != Vector<byte>.Zero)
                Vector.ConditionalSelect(lone, lineFeed, bytes).CopyTo(text[position..]);
        }
        for (; position < text.Length; position++)
        {
            if (text[position] == '\r' && (position + 1 == text.Length || text[position + 1] != '\n'))
                text[position] = (byte)'\n';
        }
    }

    /// <summary>The text without blanks at either end.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        int first = text.IndexOfAnyExceptInRange((byte)0, (byte)' ');
        return first < 0 ? [] : text[first..(text.LastIndexOfAnyExceptInRange((byte)0, (byte)' ') + 1)];
    }

    /// <summary>Takes the first word off a text, and trims what is left.</summary>
    public static ReadOnlySpan<byte> TakeWord(scoped ref ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> trimmed = Trim(text);
        int end = trimmed.IndexOfAnyInRange((byte)0, (byte)' ');
        text = end < 0 ? [] : Trim(trimmed[end..]);
        return end < 0 ? trimmed : trimmed[..end];
    }
}
