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

    /// <summary>The caller fills these before the first step.</summary>
    public Span<double> Column(int column) => values.AsSpan(column * stride, rows.Length);

    /// <summary>Eliminates the columns that have pivots. Returns false if so much work was not enough.</summary>
    public bool Advance(long work)
    {
        for (long end = log.Work + work; left < columns.Length && top < rows.Length; (top, left) = (top + swaps.Count, left + PanelWidth))
        {
            if (log.Work > end)
                return false;
            EliminatePanel(Math.Min(left + PanelWidth, columns.Length));
        }
        return true;
    }

    [MethodImpl(Compile.Hot)]
    private void EliminatePanel(int end)
    {
        swaps.Clear();
        for (int column = left; column < end; column++)
        {
            ApplyPanel(column, rows.Length);
            TryPivot(column);
        }
        for (int column = end; column < columns.Length; column++)
            ApplyPanel(column, top + swaps.Count);
        if (Simd.Width == 8)
            UpdateRest<Real8>(end);
        else if (Simd.Width == 4)
            UpdateRest<Real4>(end);
        else if (Simd.Width == 2)
            UpdateRest<Real2>(end);
        else
            UpdateRest<Real1>(end);
        (long height, long width) = (rows.Length - top, columns.Length - left);
        log.Work += height * (end - left) + swaps.Count * (12 * (height + width) + height * width / (5 * Simd.Width));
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

    /// <summary>Below the panel's rows, each later column loses the multipliers times its entries in those rows.</summary>
    [MethodImpl(Compile.Hot)]
    private void UpdateRest<T>(int firstColumn)
        where T : unmanaged, IReals<T>
    {
        (int depth, int tile) = (swaps.Count, TileProduct.MostVectors * T.Width);
        int firstRow = (top + depth) & -tile;
        for (int pivot = 0; pivot < depth; pivot++)
        {
            multipliers.AsSpan(pivot * stride, top + depth).Clear();
            for (int row = firstRow; row < stride; row += tile)
                multipliers.AsSpan(pivot * stride + row, tile).CopyTo(packed.AsSpan(row * depth + pivot * tile));
        }

        int* columnOffsets = stackalloc int[ColumnsAtOnce];
        for (int column = 0; column < ColumnsAtOnce; column++)
            columnOffsets[column] = column * stride;
        int* vectorOffsets = stackalloc int[] { 0, T.Width, 2 * T.Width, 3 * T.Width };
        var product = new TileProduct { LeftStride = stride, RightStride = tile, Depth = depth };
        product.RowOffsets = columnOffsets;
        product.VectorOffsets = vectorOffsets;
        fixed (double* matrix = values, tiles = packed)
        {
            for (int column = firstColumn; column < columns.Length; column += ColumnsAtOnce)
            {
                product.Left = matrix + column * stride + top;
                for (int row = firstRow; row < rows.Length; row += tile)
                {
                    product.Right = tiles + row * depth;
                    product.Target = matrix + column * stride + row;
                    product.Subtract<T>(0, Math.Min(ColumnsAtOnce, columns.Length - column), TileProduct.MostVectors);
                }
            }
        }
    }
}
