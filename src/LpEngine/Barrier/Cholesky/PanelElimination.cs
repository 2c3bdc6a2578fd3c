using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Cholesky;

/// <summary>Factorises a panel that has received all its updates, in blocks of one vector's worth of columns.</summary>
/// <param name="values">The panel's values.</param>
/// <param name="rowOffsets">Where each of its rows begins.</param>
/// <param name="packed">Room for a strip for each block: its rows of L·D, transposed, then its own triangle and inverse pivots.</param>
/// <param name="pivots">Receives the pivots.</param>
internal readonly unsafe struct PanelElimination(double* values, int* rowOffsets, double* packed, Pivots pivots)
{
    /// <summary>So many rows of the widest panel stay in the first-level cache while every block passes over them.</summary>
    private const int RowsAtOnce = 4 * TileProduct.Rows;

    [MethodImpl(Compile.Hot)]
    public void Run<T>(in Panel panel)
        where T : unmanaged, IReals<T>
    {
        for (int block = 0; block < panel.Width; block += T.Width)
        {
            int end = Math.Min(block + T.Width, panel.Width);
            PackRows<T>(panel, block, end);
            SubtractEarlierBlocks<T>(panel, block, block, panel.Width);
            FactorizeTriangle<T>(panel, block, end);
            Substitute<T>(panel, block, end, panel.Width);
        }
        for (int first = panel.Width; first < panel.RowCount; first += RowsAtOnce)
        {
            int end = Math.Min(first + RowsAtOnce, panel.RowCount);
            for (int block = 0; block < panel.Width; block += T.Width)
            {
                SubtractEarlierBlocks<T>(panel, block, first, end);
                Substitute<T>(panel, block, first, end);
            }
        }
    }

    private double* StripOf(in Panel panel, int block) => packed + block * (panel.Stride + 1);

    [MethodImpl(Compile.Hot)]
    private void PackRows<T>(in Panel panel, int block, int end)
        where T : unmanaged, IReals<T>
    {
        double* strip = StripOf(panel, block);
        for (int column = end - block < T.Width ? 0 : block; column <= block + T.Width; column++)
            ((T*)strip)[column] = default;
        ReadOnlySpan<double> scales = pivots.Values.AsSpan(panel.First, block);
        for (int row = block; row < end; row++)
        {
            double* source = values + row * panel.Stride, lane = strip + (row - block);
            for (int column = 0; column < scales.Length; column++, lane += T.Width)
                *lane = source[column] * scales[column];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SubtractEarlierBlocks<T>(in Panel panel, int block, int first, int end)
        where T : unmanaged, IReals<T>
    {
        if (block == 0)
            return;
        int offset = block;
        new TileProduct
        {
            Left = values,
            LeftStride = panel.Stride,
            Right = StripOf(panel, block),
            RightStride = T.Width,
            Depth = block,
            Target = values,
            RowOffsets = rowOffsets,
            VectorOffsets = &offset,
        }.Subtract<T>(first, end, 1);
    }

    [MethodImpl(Compile.Hot)]
    private void FactorizeTriangle<T>(in Panel panel, int block, int end)
        where T : unmanaged, IReals<T>
    {
        double* triangle = StripOf(panel, block) + block * T.Width, corner = values + block * (panel.Stride + 1);
        nint stride = panel.Stride, size = end - block;
        for (int column = 0; column < size; column++)
        {
            double inverse =
                triangle[T.Width * T.Width + column] = pivots.Accept(panel.First + block + column, corner[column * (stride + 1)]);
            double* multipliers = triangle + column * T.Width;
            for (nint row = column + 1; row < size; row++)
            {
                double* entries = corner + row * stride;
                double entry = entries[column];
                entries[column] = multipliers[row] = entry * inverse;
                for (nint other = column + 1; other <= row; other++)
                    entries[other] -= entry * multipliers[other];
            }
        }
    }

    /// <summary>Solves rows with the block's triangle, and divides them by its pivots.</summary>
    [MethodImpl(Compile.Hot)]
    private void Substitute<T>(in Panel panel, int block, int first, int end)
        where T : unmanaged, IReals<T>
    {
        T* triangle = (T*)StripOf(panel, block) + block;
        nint stride = panel.Stride;
        for (double* row = values + first * stride + block, stop = values + end * stride + block; row < stop; row += stride)
        {
            // The lanes are written out, because only a constant one can be read from a register.
            T solved = *(T*)row;
            if (T.Width > 1)
                solved = T.SubtractProduct(solved, T.Of(*row), triangle[0]);
            if (T.Width > 2)
            {
                solved = T.SubtractProduct(solved, T.Of(solved[1]), triangle[1]);
                solved = T.SubtractProduct(solved, T.Of(solved[2]), triangle[2]);
            }
            if (T.Width > 4)
            {
                solved = T.SubtractProduct(solved, T.Of(solved[3]), triangle[3]);
                solved = T.SubtractProduct(solved, T.Of(solved[4]), triangle[4]);
                solved = T.SubtractProduct(solved, T.Of(solved[5]), triangle[5]);
                solved = T.SubtractProduct(solved, T.Of(solved[6]), triangle[6]);
            }
            *(T*)row = solved * triangle[T.Width];
        }
    }
}
