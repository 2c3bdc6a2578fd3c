using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Cholesky;

/// <summary>
/// One thread's share of a left-looking factorisation: it applies to a panel the updates of all earlier ones, in a fixed order, and
/// then eliminates it. The result does not depend on which thread does so.
/// </summary>
internal sealed unsafe class PanelWorker : IPanelTask
{
    /// <summary>So many rows of a source stay in the second-level cache while every vector of the target passes over them.</summary>
    private const int RowsAtOnce = 16 * TileProduct.Rows;

    /// <summary>A few milliseconds' worth. One panel of a large factor can take seconds.</summary>
    private const long ProductsBetweenChecks = 20_000_000;

    private readonly FactorLayout layout;
    private readonly AlignedBuffer factor;
    private readonly Pivots pivots;
    private readonly PanelSchedule schedule;
    private readonly AlignedBuffer packing;

    /// <summary>Where each row of the matrix begins in the current panel.</summary>
    private readonly int[] offsetOfRow;
    private readonly int[] rowOffsets;
    private readonly int[] vectorOffsets = new int[Panel.MostColumns];

    /// <summary>For each packed vector, the first row of the source that it holds. Rows above that lie above the diagonal.</summary>
    private readonly int[] firstRows = new int[Panel.MostColumns];
    private int current;
    private bool isFinished;

    public PanelWorker(FactorLayout layout, AlignedBuffer factor, Pivots pivots, PanelSchedule schedule)
    {
        (this.layout, this.factor, this.pivots, this.schedule) = (layout, factor, pivots, schedule);
        int widest = 0, tallest = 0;
        foreach (Panel panel in layout.Panels)
            (widest, tallest) = (Math.Max(widest, panel.Stride), Math.Max(tallest, panel.RowCount));
        packing = new AlignedBuffer((widest + 1) * (widest + 8 * TileProduct.MostVectors));
        (offsetOfRow, rowOffsets) = (new int[layout.Size - layout.ScalarCount], new int[tallest]);
    }

    /// <summary>Returns false if the schedule stopped it between two updates. Any worker can then go on with the panel.</summary>
    public bool Factorize(int panel)
    {
        PanelWorker task = this;
        isFinished = false;
        layout.Panels[current = panel].Run(ref task);
        return isFinished;
    }

    [MethodImpl(Compile.Hot)]
    public void Run<T>(in Panel panel)
        where T : unmanaged, IReals<T>
    {
        fixed (double* values = factor.Span, packed = packing.Span)
        fixed (int* rows = layout.Rows, map = offsetOfRow, offsets = rowOffsets, vectors = vectorOffsets)
        {
            int* offsetOf = map - layout.ScalarCount;
            for (int place = 0; place < panel.RowCount; place++)
                offsetOf[rows[panel.RowStart + place]] = place * panel.Stride;

            var product = new TileProduct { Target = values + panel.Offset, RowOffsets = offsets };
            (int applied, long products) = (schedule.UpdatesApplied[current], 0);
            foreach (PanelUpdate update in layout.UpdatesOf(current)[applied..])
            {
                ref readonly Panel source = ref layout.Panels[update.Source];
                int* sourceRows = rows + source.RowStart + update.First;
                int rowCount = source.RowCount - update.First;
                for (int place = 0; place < rowCount; place++)
                    offsets[place] = offsetOf[sourceRows[place]];
                bool isCheckDue = products > ProductsBetweenChecks;
                if ((isCheckDue && schedule.MustStop) || !schedule.WaitFor(update.Source))
                {
                    schedule.UpdatesApplied[current] = applied;
                    return;
                }
                (applied, products) = (applied + 1, (isCheckDue ? 0 : products) + (long)rowCount * update.Count * source.Width);
                product.Left = values + source.Offset + update.First * source.Stride;
                product.LeftStride = source.Stride;
                product.Depth = source.Width;
                int vectorCount = Pack<T>(source, product.Left, new ReadOnlySpan<int>(sourceRows, update.Count), panel.First, packed);
                Subtract<T>(ref product, rowCount, vectorCount, packed, vectors);
            }

            for (int place = 0; place < panel.RowCount; place++)
                offsets[place] = place * panel.Stride;
            new PanelElimination(values + panel.Offset, offsets, packed, pivots).Run<T>(panel);
            isFinished = true;
        }
    }

    /// <summary>
    /// Transposes the source's rows of L·D into the lanes that they have in the target, with zeros in the other lanes. Vectors that
    /// would be all zero are left out. Returns how many are not.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private int Pack<T>(in Panel source, double* entries, ReadOnlySpan<int> rows, int firstColumn, double* packed)
        where T : unmanaged, IReals<T>
    {
        ReadOnlySpan<double> scales = pivots.Values.AsSpan(source.First, source.Width);
        int count = 0, offset = -1, pitch = TileProduct.MostVectors * T.Width;
        double* vector = null;
        for (int place = 0; place < rows.Length; place++, entries += source.Stride)
        {
            int column = rows[place] - firstColumn;
            if ((column & -T.Width) != offset)
            {
                int within = count & (TileProduct.MostVectors - 1);
                vector = packed + ((count - within) * scales.Length + within) * T.Width;
                (vectorOffsets[count], firstRows[count++]) = (offset = column & -T.Width, place);
                for (int depth = 0; depth < scales.Length; depth++)
                    *(T*)(vector + depth * pitch) = default;
            }
            double* lane = vector + (column - offset);
            for (int depth = 0; depth < scales.Length; depth++, lane += pitch)
                *lane = entries[depth] * scales[depth];
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract<T>(ref TileProduct product, int rowCount, int vectorCount, double* packed, int* vectors)
        where T : unmanaged, IReals<T>
    {
        product.RightStride = TileProduct.MostVectors * T.Width;
        for (int first = 0; first < rowCount; first += RowsAtOnce)
        {
            for (int vector = 0; vector < vectorCount; vector += TileProduct.MostVectors)
            {
                product.Right = packed + vector * T.Width * product.Depth;
                product.VectorOffsets = vectors + vector;
                int count = Math.Min(TileProduct.MostVectors, vectorCount - vector);
                product.Subtract<T>(Math.Max(first, firstRows[vector]), Math.Min(first + RowsAtOnce, rowCount), count);
            }
        }
    }
}
