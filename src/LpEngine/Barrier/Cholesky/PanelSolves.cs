using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Cholesky;

/// <summary>A panel's part of a solve with L. The vector needs room for one more vector of finite values past its end.</summary>
internal readonly unsafe struct ForwardPanelSolve(double* values, int* allRows, double* vector) : IPanelTask
{
    [MethodImpl(Compile.Hot)]
    public void Run<T>(in Panel panel)
        where T : unmanaged, IReals<T>
    {
        double* entries = values + panel.Offset, own = vector + panel.First;
        int* rows = allRows + panel.RowStart;
        nint stride = panel.Stride;
        for (nint block = 0; block < panel.Width; block += T.Width)
        {
            nint end = Math.Min(block + T.Width, panel.Width);
            if (block > 0)
                SubtractDots<T>(entries + block * stride, stride, block, rows + block, end - block, own);
            for (nint row = block + 1; row < end; row++)
            {
                double sum = own[row];
                for (nint column = block; column < row; column++)
                    sum -= entries[row * stride + column] * own[column];
                own[row] = sum;
            }
        }
        SubtractDots<T>(entries + panel.Width * stride, stride, stride, rows + panel.Width, panel.RowCount - panel.Width, own);
    }

    [MethodImpl(Compile.Hot)]
    private void SubtractDots<T>(double* entries, nint stride, nint length, int* rows, nint count, double* own)
        where T : unmanaged, IReals<T>
    {
        double* target = vector;
        if (length == T.Width)
        {
            T known = *(T*)own;
            for (; count > 0; count--, rows++, entries += stride)
                target[*rows] -= T.Sum(*(T*)entries * known);
        }
        for (; count >= 4; count -= 4, rows += 4, entries += 4 * stride)
        {
            T a = default, b = default, c = default, d = default;
            double* upper = entries, lower = entries + 2 * stride;
            for (double* next = own, stop = own + length; next < stop; next += T.Width, upper += T.Width, lower += T.Width)
            {
                T known = *(T*)next;
                a = T.AddProduct(a, known, *(T*)upper);
                b = T.AddProduct(b, known, *(T*)(upper + stride));
                c = T.AddProduct(c, known, *(T*)lower);
                d = T.AddProduct(d, known, *(T*)(lower + stride));
            }
            target[rows[0]] -= T.Sum(a);
            target[rows[1]] -= T.Sum(b);
            target[rows[2]] -= T.Sum(c);
            target[rows[3]] -= T.Sum(d);
        }
        for (; count > 0; count--, rows++, entries += stride)
        {
            T sum = *(T*)entries * *(T*)own;
            for (nint column = T.Width; column < length; column += T.Width)
                sum = T.AddProduct(sum, *(T*)(entries + column), *(T*)(own + column));
            target[*rows] -= T.Sum(sum);
        }
    }
}

/// <summary>A panel's part of a solve with Lᵀ.</summary>
internal readonly unsafe struct BackwardPanelSolve(double* values, int* allRows, double* vector) : IPanelTask
{
    [MethodImpl(Compile.Hot)]
    public void Run<T>(in Panel panel)
        where T : unmanaged, IReals<T>
    {
        double* entries = values + panel.Offset, own = vector + panel.First;
        int* rows = allRows + panel.RowStart;
        nint stride = panel.Stride;
        SubtractRows<T>(entries, stride, stride, rows, panel.Width, panel.RowCount, own);
        for (nint block = stride - T.Width; block >= 0; block -= T.Width)
        {
            nint end = Math.Min(block + T.Width, panel.Width);
            for (nint column = end - 2; column >= block; column--)
            {
                double sum = own[column];
                for (nint row = end - 1; row > column; row--)
                    sum -= entries[row * stride + column] * own[row];
                own[column] = sum;
            }
            if (block > 0)
                SubtractRows<T>(entries, stride, block, rows, block, end, own);
        }
    }

    /// <summary>It goes from the last row to the first, so that the whole solve reads the factor in one direction.</summary>
    [MethodImpl(Compile.Hot)]
    private void SubtractRows<T>(double* entries, nint stride, nint length, int* rows, nint first, nint end, double* own)
        where T : unmanaged, IReals<T>
    {
        double* known = vector;
        if (length == T.Width)
        {
            T even = default, odd = default;
            for (; end - 2 >= first; end -= 2)
            {
                odd = T.AddProduct(odd, *(T*)(entries + (end - 1) * stride), T.Of(known[rows[end - 1]]));
                even = T.AddProduct(even, *(T*)(entries + (end - 2) * stride), T.Of(known[rows[end - 2]]));
            }
            *(T*)own -= even + odd;
        }
        for (; end - 4 >= first; end -= 4)
        {
            T a = T.Of(known[rows[end - 4]]), b = T.Of(known[rows[end - 3]]);
            T c = T.Of(known[rows[end - 2]]), d = T.Of(known[rows[end - 1]]);
            double* upper = entries + (end - 4) * stride, lower = upper + 2 * stride;
            for (nint column = length - T.Width; column >= 0; column -= T.Width)
            {
                T sum = T.AddProduct(a * *(T*)(upper + column), b, *(T*)(upper + stride + column));
                *(T*)(own + column) -= T.AddProduct(T.AddProduct(sum, c, *(T*)(lower + column)), d, *(T*)(lower + stride + column));
            }
        }
        while (--end >= first)
        {
            T factor = T.Of(known[rows[end]]);
            for (nint column = 0; column < length; column += T.Width)
                *(T*)(own + column) -= factor * *(T*)(entries + end * stride + column);
        }
    }
}
