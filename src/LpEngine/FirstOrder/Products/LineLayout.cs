using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LpEngine.Sparse;

namespace LpEngine.FirstOrder.Products;

/// <summary>Neighbouring lines, which one thread multiplies in one go.</summary>
/// <param name="Start">The place of the first line.</param>
/// <param name="Count">The lines.</param>
/// <param name="ShortCount">So many of them, the first, lie in slices.</param>
/// <param name="FirstEntry">Where the block's entries begin in the storage.</param>
/// <param name="EntryCount">Its entries, with the padding.</param>
/// <param name="FirstRun">Where the lengths of its slices and long lines begin.</param>
internal readonly record struct Block(int Start, int Count, int ShortCount, int FirstEntry, int EntryCount, int FirstRun);

/// <summary>
/// Where the lines of a matrix, its rows or its columns, are stored: the sliced ELLPACK format with local sorting (SELL-C-σ; Kreutzer
/// and others, 2014). The lines are cut into blocks, and sorted by length within each, which keeps neighbours near. Short lines are
/// interleaved in <i>slices</i>, a line to a lane, so that their sums share one loop. A long line is spread over all lanes.
/// Either is a <i>run</i> of packs of <see cref="Lanes"/> entries, padded with zeros.
/// </summary>
internal sealed class LineLayout
{
    /// <summary>A line up to this long lies in a slice. Longer ones would need more padding there than a sum across lanes costs.</summary>
    private const int LongestShort = 48;

    /// <summary>
    /// The entries of a block, with each line counted as a few more. Small blocks share out evenly among threads and keep their sums in
    /// the first cache. A huge matrix has larger ones, so that <see cref="Staging"/> has few enough.
    /// </summary>
    private const int LeastBlockSize = 16384, MostBlockSize = 1 << 16, UsualBlockCount = 256, EntriesPerLine = 4;

    private readonly List<Block> blocks = [];
    private readonly List<int> runs = [];
    private readonly long blockSize;

    /// <summary>Makes an empty layout, to which <see cref="AddBlock"/> adds the lines.</summary>
    public LineLayout(int lineCount, int entryCount)
    {
        Order = GC.AllocateUninitializedArray<int>(lineCount);
        blockSize = Math.Clamp((entryCount + (long)EntriesPerLine * lineCount) / UsualBlockCount, LeastBlockSize, MostBlockSize);
    }

    /// <summary>Two vectors, whose sums do not wait for each other.</summary>
    public static int Lanes => 2 * Simd.Width;

    /// <summary>The line at each place. Every vector of the method is in this order.</summary>
    public int[] Order { get; }

    public ReadOnlySpan<Block> Blocks => CollectionsMarshal.AsSpan(blocks);

    /// <summary>The entries of each run, with the padding.</summary>
    public ReadOnlySpan<int> Runs => CollectionsMarshal.AsSpan(runs);

    public int EntryCount { get; private set; }

    /// <summary>The room that the sums of any block need.</summary>
    public int MostSums { get; private set; }

    public bool IsComplete => NextLine == Order.Length;

    private int NextLine => blocks.Count == 0 ? 0 : blocks[^1].Start + blocks[^1].Count;

    /// <param name="starts">The entries before each line, and after the last.</param>
    [MethodImpl(Compile.Hot)]
    public void AddBlock(int[] starts)
    {
        (int start, int end, long size) = (NextLine, NextLine, 0);
        while (end < Order.Length && (size < blockSize || end % Lanes != 0))
            size += LengthOf(starts, end++) + EntriesPerLine;
        int shortEnd = SortByLength(starts, start, end);

        (int firstEntry, int firstRun) = (EntryCount, runs.Count);
        for (int slice = start; slice < shortEnd; slice += Lanes)
            AddRun(LengthOf(starts, Order[Math.Min(slice + Lanes, shortEnd) - 1]) * Lanes);
        foreach (int line in Order.AsSpan(shortEnd, end - shortEnd))
            AddRun((LengthOf(starts, line) + Lanes - 1) / Lanes * Lanes);
        blocks.Add(new Block(start, end - start, shortEnd - start, firstEntry, EntryCount - firstEntry, firstRun));
        MostSums = Math.Max(MostSums, end - start + Lanes);
    }

    /// <summary>Gives a cursor for each of a block's lines, in their order.</summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<Cursor> FindCursors(in Block block, Cursor[] room)
    {
        for (int line = 0, run = block.FirstRun, address = block.FirstEntry; line < block.Count; address += runs[run++])
        {
            (int count, int stride) = line < block.ShortCount ? (Math.Min(Lanes, block.ShortCount - line), Lanes) : (1, 1);
            for (int lane = 0; lane < count; lane++, line++)
                room[line] = new Cursor { Place = block.Start + line, Address = address + lane, Stride = stride };
        }
        return room.AsSpan(0, block.Count);
    }

    private static int LengthOf(int[] starts, int line) => starts[line + 1] - starts[line];

    private void AddRun(int length)
    {
        runs.Add(length);
        EntryCount = length <= Array.MaxLength - EntryCount ? EntryCount + length : throw new InsufficientMemoryException();
    }

    /// <summary>A counting sort, in which all long lines are alike. Returns where they begin.</summary>
    [MethodImpl(Compile.Hot)]
    private int SortByLength(int[] starts, int start, int end)
    {
        int[] places = new int[LongestShort + 3];
        places[0] = start;
        for (int line = start; line < end; line++)
            places[Math.Min(LengthOf(starts, line), LongestShort + 1) + 1]++;
        for (int length = 1; length < places.Length; length++)
            places[length] += places[length - 1];
        for (int line = start; line < end; line++)
            Order[places[Math.Min(LengthOf(starts, line), LongestShort + 1)]++] = line;
        return places[LongestShort];
    }
}

/// <summary>A line's place, where its next entry goes, and how far on the one after that.</summary>
internal struct Cursor
{
    public int Place, Address, Stride;
}
