using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// Gaussian elimination with partial pivoting, for a large active matrix that is so full that no choice of pivots could save fill. It
/// eliminates a <i>panel</i> of columns, and then updates all the others in one matrix product, which runs at the processor's peak and
/// not at the speed of its memory.
/// </summary>
internal sealed unsafe class BlockedElimination
{
    /// <summary>A wider panel reads the matrix less often, and leaves more to the slower work within it.</summary>
    private const int PanelWidth = 48;

    /// <summary>The product goes down this many columns at once, which the processor's prefetching can still follow.</summary>
    private const int ColumnsAtOnce = 2 * TileProduct.Rows;

    /// <summary>Every column is padded to whole tiles of the widest vectors.</summary>
    private const int TileLength = 32;

    private readonly EliminationLog log;
    private readonly int[] rows;
    private readonly int[] columns;
    private readonly int stride;

    /// <summary>By columns, with room for those that a product's last tile reads.</summary>
    private readonly double[] values;

    /// <summary>The multipliers of each of the panel's pivots, as a column with zeros down to the pivot; and the same in tiles.</summary>
    private readonly double[] multipliers, packed;

    /// <summary>For each of the panel's pivots, the row that changed places with the one on top.</summary>
    private readonly List<int> swaps = [];

    /// <summary>The first row and the first column of the present panel.</summary>
    private int top, left;

    /// <summary>The first column that the present panel has not reached.</summary>
    private int next;

    /// <param name="log">Takes the steps.</param>
    /// <param name="rows">The log's number for each row. It is permuted.</param>
    /// <param name="columns">The log's number for each column.</param>
    public BlockedElimination(EliminationLog log, int[] rows, int[] columns)
    {
        (this.log, this.rows, this.columns, stride) = (log, rows, columns, (rows.Length + TileLength - 1) & -TileLength);
        values = new double[checked((columns.Length + TileProduct.Rows) * stride)];
        (multipliers, packed) = (new double[PanelWidth * stride], new double[PanelWidth * stride]);
    }

    public long Bytes => (long)sizeof(double) * values.Length;

    /// <summary>The rows that one product covers.</summary>
    private static int Tile => TileProduct.MostVectors * Simd.Width;

    private int FirstTileRow => (top + swaps.Count) & -Tile;

    /// <summary>The caller fills these before the first step.</summary>
    public Span<double> Column(int column) => values.AsSpan(column * stride, rows.Length);

    /// <summary>Eliminates the columns that have pivots. Returns false if so much work was not enough.</summary>
    public bool Advance(long work)
    {
        for (long end = log.Work + work; left < columns.Length && top < rows.Length;)
        {
            if (log.Work > end)
                return false;
            if (next == left)
                EliminatePanel();
            else if (next < columns.Length)
                UpdateNextColumns();
            else
                (top, left, next) = (top + swaps.Count, left + PanelWidth, left + PanelWidth);
        }
        return true;
    }

    [MethodImpl(Compile.Hot)]
    private void EliminatePanel()
    {
        swaps.Clear();
        for (int end = Math.Min(left + PanelWidth, columns.Length); next < end; next++)
        {
            ApplyPanel(next, rows.Length);
            TryPivot(next);
        }
        for (int pivot = 0; pivot < swaps.Count; pivot++)
        {
            // The product starts on a whole tile, and must leave the rows of the pivots alone.
            for (int row = FirstTileRow; row < stride; row += Tile)
            {
                Span<double> tile = packed.AsSpan(row * swaps.Count + pivot * Tile, Tile);
                multipliers.AsSpan(pivot * stride + row, Tile).CopyTo(tile);
                tile[..Math.Max(0, top + swaps.Count - row)].Clear();
            }
        }
        log.Work += (rows.Length - top) * (next - left + 12L * swaps.Count);
    }

    [MethodImpl(Compile.Hot)]
    private void UpdateNextColumns()
    {
        int count = Math.Min(ColumnsAtOnce, columns.Length - next);
        for (int column = next; column < next + count; column++)
            ApplyPanel(column, top + swaps.Count);
        if (Simd.Width == 8)
            SubtractProduct<Real8>(count);
        else if (Simd.Width == 4)
            SubtractProduct<Real4>(count);
        else if (Simd.Width == 2)
            SubtractProduct<Real2>(count);
        else
            SubtractProduct<Real1>(count);
        next += count;
        log.Work += (long)count * swaps.Count * (12 + (rows.Length - top) / (5 * Simd.Width));
    }

    /// <summary>Applies the panel's pivots so far to a column's rows above an end, and logs its entries in their rows.</summary>
    [MethodImpl(Compile.Hot)]
    private void ApplyPanel(int column, int end)
    {
        Span<double> entries = Column(column);
        for (int pivot = 0; pivot < swaps.Count; pivot++)
            (entries[top + pivot], entries[swaps[pivot]]) = (entries[swaps[pivot]], entries[top + pivot]);
        for (int pivot = 0, step = log.StepCount - swaps.Count; pivot < swaps.Count; pivot++, step++)
        {
            double factor = entries[top + pivot];
            if (Math.Abs(factor) <= Triangle.Negligible)
            {
                entries[top + pivot] = 0;
                continue;
            }
            log.PivotRows.Append(step, new Entry(columns[column], factor));
            Simd.Over(new SubtractMultipleKernel(entries, factor, multipliers.AsSpan(pivot * stride)), top + pivot + 1, end);
        }
    }

    /// <summary>A column without a pivot depends on earlier ones, and is left out.</summary>
    [MethodImpl(Compile.Hot)]
    private void TryPivot(int column)
    {
        Span<double> entries = Column(column);
        (int place, int best, double largest) = (top + swaps.Count, -1, EliminationLog.SmallestPivot);
        for (int row = place; row < entries.Length; row++)
        {
            if (Math.Abs(entries[row]) >= largest)
                (best, largest) = (row, Math.Abs(entries[row]));
        }
        if (best < 0)
            return;

        (entries[place], entries[best], rows[place], rows[best]) = (entries[best], entries[place], rows[best], rows[place]);
        for (int start = 0; start < swaps.Count * stride; start += stride)
            (multipliers[start + place], multipliers[start + best]) = (multipliers[start + best], multipliers[start + place]);
        Span<double> own = multipliers.AsSpan(swaps.Count * stride, stride);
        own.Clear();
        swaps.Add(best);

        int step = log.BeginStep(rows[place], columns[column], entries[place], columns.Length - column - 1, rows.Length - place - 1);
        for (int row = place + 1; row < entries.Length; row++)
        {
            if (Math.Abs(entries[row]) > Triangle.Negligible)
                log.Multipliers.Append(step, new Entry(rows[row], own[row] = entries[row] / entries[place]));
        }
    }

    /// <summary>Below the panel's rows, each of the next columns loses the multipliers times its entries in those rows.</summary>
    [MethodImpl(Compile.Hot)]
    private void SubtractProduct<T>(int count)
        where T : unmanaged, IReals<T>
    {
        int* columnOffsets = stackalloc int[ColumnsAtOnce];
        for (int column = 0; column < ColumnsAtOnce; column++)
            columnOffsets[column] = column * stride;
        int* vectorOffsets = stackalloc int[] { 0, T.Width, 2 * T.Width, 3 * T.Width };
        var product = new TileProduct { LeftStride = stride, RightStride = Tile, Depth = swaps.Count };
        product.RowOffsets = columnOffsets;
        product.VectorOffsets = vectorOffsets;
        fixed (double* matrix = values, tiles = packed)
        {
            product.Left = matrix + next * stride + top;
            for (int row = FirstTileRow; row < rows.Length; row += Tile)
            {
                product.Right = tiles + row * swaps.Count;
                product.Target = matrix + next * stride + row;
                product.Subtract<T>(0, count, TileProduct.MostVectors);
            }
        }
    }
}
