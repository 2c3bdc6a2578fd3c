using System.Numerics;
using System.Runtime.CompilerServices;

namespace LpEngine.Formats;

/// <summary>Where a field is in a chunk's text.</summary>
internal readonly record struct Field(int Start, int Length);

/// <summary>
/// One line of MPS data, split into fields. The free reading splits at blanks: with a bit for each byte that has ink, the edges of
/// the words are the bits that differ from the one before. The fixed reading splits at the card columns, and so lets names hold spaces.
/// </summary>
internal struct MpsLine
{
    /// <summary>More than any line may have. Further words are not counted.</summary>
    private const int MostFields = 7;

    // Zero-based card columns: the type at 1, names at 4, 14 and 39, numbers at 24 and 49. Numbers may run a little over.
    private const ulong Gaps = (1UL << 0) | (1UL << 3) | (3UL << 12) | (3UL << 22) | (1UL << 38) | (3UL << 47);
    private const ulong FirstName = 0xFFUL << 4;
    private const ulong SecondName = 0xFFUL << 14;
    private const ulong ThirdName = 0xFFUL << 39;

    private Edges edges;
    private ulong ink;

    public int Start { get; private set; }

    /// <summary>The position of the line feed.</summary>
    public int End { get; set; }

    public int Count { get; set; }

    /// <summary>Whether the line keeps to the card columns and has two words where a card has its first name.</summary>
    public readonly bool MayHaveSpacedFirstName => (ink & Gaps) == 0 && WithoutLowest(WordStarts & FirstName) != 0;

    /// <summary>The same for a card's later names. Those refer to rows and columns that have been declared.</summary>
    public readonly bool MayHaveSpacedReference
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (ink & Gaps) == 0 && (WithoutLowest(WordStarts & SecondName) | WithoutLowest(WordStarts & ThirdName)) != 0;
    }

    private readonly ulong WordStarts => ink & ~(ink << 1);

    private static ReadOnlySpan<int> CardColumns => [1, 4, 14, 24, 39, 49];

    public readonly Field this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            // Through a writable reference the compiler indexes in place; through a read-only one it calls a helper.
            ref Edges own = ref Unsafe.AsRef(in edges);
            return new Field(own[2 * index], own[(2 * index) + 1] - own[2 * index]);
        }
    }

    /// <summary>Whether a field starts in the column of a card's second name or later, so that the first name was left blank.</summary>
    public readonly bool FollowsBlankName(int index) => this[index].Start - Start >= 14;

    /// <summary>
    /// Splits the line that starts here at its blanks, and returns where the next starts. A line feed must come, with a block of padding
    /// after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SplitFree(ReadOnlySpan<byte> text, int start)
    {
        (ulong lineFeeds, ulong words) = ByteScanner.Classify(text.Slice(start, ByteScanner.BlockLength));
        words &= lineFeeds ^ (lineFeeds - 1);
        (Start, ink) = (start, words);
        ulong changes = words ^ (words << 1);
        int count = BitOperations.PopCount(changes);
        if (lineFeeds == 0 || count > 10)
        {
            SplitLong(text);
            return End + 1;
        }

        // Writing all ten edges, needed or not, is cheaper than the mispredicted end of a loop.
        int end = start + BitOperations.TrailingZeroCount(lineFeeds);
        (End, Count) = (end, count >> 1);
        (edges[0], edges[1]) = (TakeEdge(ref changes, start), TakeEdge(ref changes, start));
        (edges[2], edges[3]) = (TakeEdge(ref changes, start), TakeEdge(ref changes, start));
        (edges[4], edges[5]) = (TakeEdge(ref changes, start), TakeEdge(ref changes, start));
        (edges[6], edges[7]) = (TakeEdge(ref changes, start), TakeEdge(ref changes, start));
        (edges[8], edges[9]) = (TakeEdge(ref changes, start), TakeEdge(ref changes, start));
        return end + 1;
    }

    /// <summary>
    /// Splits the same line at the card columns, leaving out blank fields. It fails if a word crosses from one into the next.
    /// </summary>
    /// <param name="text">The chunk.</param>
    /// <param name="isUtf8">Whether a column is a UTF-8 character rather than a byte.</param>
    /// <param name="fields">How many of the card's six fields to read. The last takes the rest of the line only if it is the sixth.</param>
    public bool TrySplitFixed(ReadOnlySpan<byte> text, bool isUtf8, int fields = 6)
    {
        if (text[Start] != ' ' || ByteScanner.Trim(text[Start..End]).Contains((byte)'\t'))
            return false;
        Count = 0;
        for (int field = 0; field < fields; field++)
        {
            int from = Offset(text, CardColumns[field], isUtf8);
            int to = field == 5 ? End : Offset(text, CardColumns[field + 1], isUtf8);
            if (from < End && text[from - 1] != ' ' && text[from] > ' ')
                return false;
            ReadOnlySpan<byte> content = ByteScanner.Trim(text[from..to]);
            if (content.IsEmpty)
                continue;
            edges[2 * Count] = from + text[from..to].IndexOf(content[0]);
            edges[(2 * Count) + 1] = edges[2 * Count] + content.Length;
            Count++;
        }
        return Count > 0;
    }

    /// <summary>What to add to a complaint about a line whose blanks only look like blanks, as in text from a web page.</summary>
    public static string RemarkOnSpaces(ReadOnlySpan<byte> line) => TextEncoding.Decode(line).Contains('\u00A0', StringComparison.Ordinal)
        ? "; the line has a no-break space, which does not separate fields"
        : "";

    /// <summary>A card without its sequence number, which stands in columns 73 to 80 and apart from the fields.</summary>
    public static ReadOnlySpan<byte> WithoutSequenceNumber(ReadOnlySpan<byte> card) =>
        card.TrimEnd(" \r\n"u8).Length is > 72 and <= 80 && !card[61..72].ContainsAnyExcept((byte)' ') ? card[..72] : card;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WithoutLowest(ulong bits) => bits & (bits - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeEdge(ref ulong changes, int origin)
    {
        int edge = origin + BitOperations.TrailingZeroCount(changes);
        changes = WithoutLowest(changes);
        return edge;
    }

    private readonly int Offset(ReadOnlySpan<byte> text, int column, bool isUtf8)
    {
        int position = Start;
        for (; column > 0 && position < End; column--)
        {
            position++;
            while (isUtf8 && (text[position] & 0xC0) == 0x80)
                position++;
        }
        return position;
    }

    [MethodImpl(Compile.Hot)]
    private void SplitLong(ReadOnlySpan<byte> text)
    {
        int count = 0;
        ulong carry = 0;
        for (int block = Start; ; block += ByteScanner.BlockLength)
        {
            (ulong lineFeeds, ulong words) = ByteScanner.Classify(text.Slice(block, ByteScanner.BlockLength));
            words &= lineFeeds ^ (lineFeeds - 1);
            for (ulong changes = words ^ ((words << 1) | carry); changes != 0 && count < 2 * MostFields;)
                edges[count++] = TakeEdge(ref changes, block);
            carry = words >> 63;
            if (lineFeeds != 0)
            {
                (End, Count) = (block + BitOperations.TrailingZeroCount(lineFeeds), count >> 1);
                return;
            }
        }
    }

    [InlineArray(2 * MostFields)]
    private struct Edges
    {
        private int first;
    }
}
