using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.FirstOrder.Products;

/// <summary>A matrix by columns, for Aᵀy, and by rows, for Ax. Each takes its vector in the other's order.</summary>
internal sealed class MatrixPair(CompressedMatrix matrix)
{
    private bool fitsSingles = true;
    private AlignedBuffer? staged;

    public BlockedMatrix Columns { get; private set; } = null!;

    public BlockedMatrix Rows { get; private set; } = null!;

    /// <summary>Room for the staged copy of a vector, which the two share.</summary>
    public Span<double> Staged => staged is { } buffer ? buffer.Span : [];

    /// <summary>Builds both in short steps, each of which gives its counted work.</summary>
    /// <param name="spareBytes">What may be spent on staging.</param>
    public IEnumerable<long> Build(long spareBytes) => BuildLines().Concat(Stage(spareBytes));

    private IEnumerable<long> BuildLines()
    {
        var columns = new LineLayout(matrix.ColumnCount, matrix.NonzeroCount);
        var rows = new LineLayout(matrix.RowCount, matrix.NonzeroCount);
        int[] rowStarts = new int[matrix.RowCount + 1];
        while (!columns.IsComplete)
        {
            columns.AddBlock(matrix.Starts);
            yield return Survey(columns.Blocks[^1], rowStarts);
        }
        for (int row = 0; row < matrix.RowCount; row++)
            rowStarts[row + 1] += rowStarts[row];
        while (!rows.IsComplete)
        {
            rows.AddBlock(rowStarts);
            yield return 8L * rows.Blocks[^1].Count;
        }

        (Columns, Rows) = (new BlockedMatrix(columns, fitsSingles), new BlockedMatrix(rows, fitsSingles));
        (var rowCursors, var room) = (new Cursor[matrix.RowCount], new Cursor[Math.Max(columns.MostSums, rows.MostSums)]);
        for (int block = 0; block < rows.Blocks.Length; block++)
        {
            Rows.Clear(rows.Blocks[block]);
            foreach (Cursor cursor in rows.FindCursors(rows.Blocks[block], room))
                rowCursors[rows.Order[cursor.Place]] = cursor;
            yield return 4L * rows.Blocks[block].Count;
        }
        for (int block = 0; block < columns.Blocks.Length; block++)
        {
            Columns.Clear(columns.Blocks[block]);
            Fill(columns.FindCursors(columns.Blocks[block], room), rowCursors);
            yield return 8L * columns.Blocks[block].EntryCount;
        }
    }

    private IEnumerable<long> Stage(long spareBytes)
    {
        foreach ((BlockedMatrix lines, int length) in new[] { (Rows, matrix.ColumnCount), (Columns, matrix.RowCount) })
        {
            if (Staging.LeastBytes(lines) > spareBytes || !Staging.WouldPay(lines, length))
                continue;
            foreach (long work in Staging.Install(lines, length, spareBytes))
                yield return work;
        }
        if (Math.Max(Rows.Staging?.Length ?? 0, Columns.Staging?.Length ?? 0) is > 0 and int longest)
            staged = new AlignedBuffer(longest);
    }

    /// <summary>Counts the rows' entries in a block of columns, and sees whether singles hold them exactly.</summary>
    [MethodImpl(Compile.Hot)]
    private long Survey(Block block, int[] rowStarts)
    {
        (int start, int end, int[] rows, double[] values) =
            (matrix.Starts[block.Start], matrix.Starts[block.Start + block.Count], matrix.Indices, matrix.Values);
        bool fits = fitsSingles;
        for (int entry = start; entry < end; entry++)
        {
            rowStarts[rows[entry] + 1]++;
            fits &= (float)values[entry] == values[entry];
        }
        fitsSingles = fits;
        return 2L * (end - start) + 8L * block.Count;
    }

    [MethodImpl(Compile.Hot)]
    private void Fill(ReadOnlySpan<Cursor> columnCursors, Cursor[] rowCursors)
    {
        (int[] order, int[] rows, double[] values) = (Columns.Layout.Order, matrix.Indices, matrix.Values);
        foreach (Cursor first in columnCursors)
        {
            (Cursor cursor, int column) = (first, order[first.Place]);
            for (int entry = matrix.Starts[column], end = matrix.Starts[column + 1]; entry < end; entry++)
            {
                ref Cursor row = ref rowCursors[rows[entry]];
                Columns.Append(ref cursor, row.Place, values[entry]);
                Rows.Append(ref row, cursor.Place, values[entry]);
            }
        }
    }
}
