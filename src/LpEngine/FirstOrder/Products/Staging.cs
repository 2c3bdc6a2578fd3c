using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using LpEngine.Sparse;

namespace LpEngine.FirstOrder.Products;

/// <summary>
/// Cache blocking for a matrix whose entries are scattered over a vector that outgrows the cache (propagation blocking; Beamer,
/// Asanović and Patterson, 2017). Before a product, the vector is read one <i>panel</i> at a time, and each block is dealt a <i>tile</i>
/// with the entries that it needs of that panel. A block's tiles lie together, so both steps jump about only within the cache.
/// </summary>
internal sealed class Staging
{
    /// <summary>A panel has 2¹⁵ entries, which fit the second cache. Smaller ones make the tiles too short to stream.</summary>
    private const int PanelShift = 15, PanelSize = 1 << PanelShift;

    /// <summary>Staging moves each entry twice, which only pays if the vector is several times the size of the second cache.</summary>
    private const int LeastRange = 1 << 18;

    /// <summary>
    /// A larger matrix is staged in <i>rounds</i> of about this many entries, or of twice the vector's if that is more. Smaller rounds
    /// need less memory, and read the vector more often.
    /// </summary>
    private const int LeastRound = 1 << 23;

    /// <summary>Tiles are padded to whole cache lines, which can be written without first being read.</summary>
    private const int EntriesPerCacheLine = 8;

    private readonly BlockedMatrix matrix;
    private readonly int blockCount;

    /// <summary>For each tile, panel by panel: where it begins in the staged copy, and in the offsets.</summary>
    private readonly int[] targets, starts;

    /// <summary>Where each block's tiles lie in the staged copy.</summary>
    private readonly Range[] blockTiles;

    /// <summary>For each entry of a tile, its place in the panel.</summary>
    private ushort[] offsets = [];

    private Staging(BlockedMatrix matrix, int length, long spareBytes)
    {
        (this.matrix, blockCount, PanelCount) = (matrix, matrix.Layout.Blocks.Length, PanelsOf(length));
        (targets, starts) = (new int[PanelCount * blockCount], new int[PanelCount * blockCount + 1]);
        blockTiles = new Range[blockCount];
        long room = (spareBytes - OffsetBytes(matrix)) / sizeof(double);
        long rounds = matrix.Indices.Length / Math.Min(Math.Max(LeastRound, 2L * length), room) + 1;
        BlocksPerRound = (int)((blockCount + rounds - 1) / rounds);
    }

    public int PanelCount { get; }

    /// <summary>The staged copy holds so many blocks at a time.</summary>
    public int BlocksPerRound { get; }

    /// <summary>The length of the staged copy.</summary>
    public int Length { get; private set; }

    /// <summary>About what staging needs if both sides have it: their offsets, and a copy for a quarter of the entries.</summary>
    public static long LeastBytes(BlockedMatrix matrix) => OffsetBytes(matrix) + sizeof(double) * (matrix.Indices.Length / 4L + 1);

    /// <summary>
    /// Whether most entries of a sample of blocks read a cache line of their own, in a long vector, and would fill their tiles.
    /// </summary>
    public static bool WouldPay(BlockedMatrix matrix, int length)
    {
        const int Samples = 8;
        long padding = (long)EntriesPerCacheLine * PanelsOf(length) * matrix.Layout.Blocks.Length;
        if (length < LeastRange || padding > matrix.Indices.Length || padding + matrix.Indices.Length > Array.MaxLength)
            return false;
        (long entries, long cacheLines) = (0, 0);
        ReadOnlySpan<Block> blocks = matrix.Layout.Blocks;
        int[] lastReader = new int[length / EntriesPerCacheLine + 1];
        for (int sample = 1; sample <= Samples; sample++)
        {
            Block block = blocks[(2 * sample - 1) * blocks.Length / (2 * Samples)];
            foreach (int index in matrix.Indices.AsSpan(block.FirstEntry, Math.Min(block.EntryCount, PanelSize)))
            {
                ref int reader = ref lastReader[index / EntriesPerCacheLine];
                (entries, cacheLines, reader) = (entries + 1, cacheLines + (reader == sample ? 0 : 1), sample);
            }
        }
        return 2 * cacheLines > entries;
    }

    /// <summary>Points the matrix at a staged copy of the vector. Each step gives its counted work.</summary>
    public static IEnumerable<long> Install(BlockedMatrix matrix, int length, long spareBytes)
    {
        var staging = new Staging(matrix, length, spareBytes);
        for (int block = 0; block < staging.blockCount; block++)
            yield return staging.CountTiles(block);
        for (int tile = 0; tile < staging.targets.Length; tile++)
            staging.starts[tile + 1] += staging.starts[tile];
        staging.offsets = new ushort[staging.starts[^1]];
        for (int block = 0; block < staging.blockCount; block++)
            yield return staging.FillTiles(block);
        matrix.Staging = staging;
    }

    /// <summary>Deals one panel of a vector to the blocks of a round. The stores bypass the cache, so that the panel stays in it.</summary>
    /// <param name="panel">The panel.</param>
    /// <param name="firstBlock">The first block of the round.</param>
    /// <param name="vector">The whole vector.</param>
    /// <param name="copy">The staged copy, which must begin at a cache line.</param>
    [MethodImpl(Compile.Hot)]
    public unsafe void Deal(int panel, int firstBlock, double[] vector, Span<double> copy)
    {
        ReadOnlySpan<double> entries = vector.AsSpan(panel * PanelSize, Math.Min(PanelSize, vector.Length - panel * PanelSize));
        Preload(entries);
        var source = entries.Unchecked();
        var places = offsets.Unchecked();
        int firstTile = panel * blockCount + firstBlock;
        for (int tile = firstTile; tile < firstTile + Math.Min(BlocksPerRound, blockCount - firstBlock); tile++)
        {
            fixed (double* first = copy.Slice(targets[tile], starts[tile + 1] - starts[tile]))
            {
                double* target = first;
                for (nint entry = starts[tile], end = starts[tile + 1]; entry < end; entry += 4, target += 4)
                {
                    Vector128.Create(source[places[entry]], source[places[entry + 1]]).StoreAlignedNonTemporal(target);
                    Vector128.Create(source[places[entry + 2]], source[places[entry + 3]]).StoreAlignedNonTemporal(target + 2);
                }
            }
        }
        if (Sse.IsSupported)
            Sse.StoreFence();
    }

    /// <summary>A block's tiles, which are then in the cache.</summary>
    public ReadOnlySpan<double> Fetch(int block, ReadOnlySpan<double> copy)
    {
        ReadOnlySpan<double> tiles = copy[blockTiles[block]];
        Preload(tiles);
        return tiles;
    }

    private static long OffsetBytes(BlockedMatrix matrix) => 2L * sizeof(ushort) * matrix.Indices.Length;

    private static int PanelsOf(int length) => (length - 1) / PanelSize + 1;

    /// <summary>Reads each cache line in order, which memory serves far faster than it would the scattered reads that follow.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    private static long Preload(ReadOnlySpan<double> entries)
    {
        long seen = 0;
        for (int entry = 0; entry < entries.Length; entry += EntriesPerCacheLine)
            seen |= BitConverter.DoubleToInt64Bits(entries[entry]);
        return seen;
    }

    private Span<int> IndicesOf(int block) =>
        matrix.Indices.AsSpan(matrix.Layout.Blocks[block].FirstEntry, matrix.Layout.Blocks[block].EntryCount);

    [MethodImpl(Compile.Hot)]
    private long CountTiles(int block)
    {
        int[] sizes = new int[PanelCount];
        foreach (int index in IndicesOf(block))
            sizes[index >> PanelShift]++;
        int start = block % BlocksPerRound == 0 ? 0 : blockTiles[block - 1].End.Value, target = start;
        for (int panel = 0; panel < PanelCount; panel++)
        {
            int size = (sizes[panel] + EntriesPerCacheLine - 1) / EntriesPerCacheLine * EntriesPerCacheLine;
            (targets[panel * blockCount + block], starts[panel * blockCount + block + 1]) = (target, size);
            target += size;
        }
        (blockTiles[block], Length) = (start..target, Math.Max(Length, target));
        return IndicesOf(block).Length;
    }

    [MethodImpl(Compile.Hot)]
    private long FillTiles(int block)
    {
        var next = new (int Offset, int Target)[PanelCount];
        for (int panel = 0; panel < PanelCount; panel++)
            next[panel] = (starts[panel * blockCount + block], targets[panel * blockCount + block] - blockTiles[block].Start.Value);
        foreach (ref int index in IndicesOf(block))
        {
            ref var tile = ref next[index >> PanelShift];
            offsets[tile.Offset++] = (ushort)(index & (PanelSize - 1));
            index = tile.Target++;
        }
        return 3L * IndicesOf(block).Length;
    }
}
