using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;

namespace LpEngine.Sparse;

/// <summary>
/// Target −= Left·Right, where nearly all the time of a large factorisation goes. A tile of six rows by up to four vectors stays in
/// registers for the whole depth. Left is read in place, an entry at a time; Right was packed to match the target's vectors.
/// </summary>
internal unsafe struct TileProduct
{
    /// <summary>The rows of a tile. Left is read, but not used, up to the end of its last tile.</summary>
    public const int Rows = 6;

    public double* Left;
    public nint LeftStride;
    public double* Right;
    public nint RightStride;
    public nint Depth;
    public double* Target;

    /// <summary>Where each row of the product begins in the target.</summary>
    public int* RowOffsets;

    /// <summary>Where each vector of the product lies within a row of the target.</summary>
    public int* VectorOffsets;

    private interface ICount
    {
        static abstract int Value { get; }
    }

    /// <summary>Four vectors a row take 24 registers for the sums, which needs a processor that has 32.</summary>
    public static int MostVectors => Simd.Width == 8 || AdvSimd.Arm64.IsSupported ? 4 : 2;

    /// <summary>Subtracts the rows of the product from the first up to the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Subtract<T>(nint first, nint end, int vectors)
        where T : unmanaged, IReals<T>
    {
        if (vectors == 1)
            Subtract<T, One>(first, end);
        else if (vectors == 2)
            Subtract<T, Two>(first, end);
        else if (vectors == 3)
            Subtract<T, Three>(first, end);
        else
            Subtract<T, Four>(first, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<T, TCount>(double left, T first, T second, T third, T fourth, ref T a, ref T b, ref T c, ref T d)
        where T : unmanaged, IReals<T>
        where TCount : struct, ICount
    {
        T factor = T.Of(left);
        a = T.AddProduct(a, factor, first);
        if (TCount.Value > 1)
            b = T.AddProduct(b, factor, second);
        if (TCount.Value > 2)
            c = T.AddProduct(c, factor, third);
        if (TCount.Value > 3)
            d = T.AddProduct(d, factor, fourth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Finish<T, TCount>(double* row, int* offsets, T a, T b, T c, T d)
        where T : unmanaged, IReals<T>
        where TCount : struct, ICount
    {
        *(T*)(row + offsets[0]) -= a;
        if (TCount.Value > 1)
            *(T*)(row + offsets[1]) -= b;
        if (TCount.Value > 2)
            *(T*)(row + offsets[2]) -= c;
        if (TCount.Value > 3)
            *(T*)(row + offsets[3]) -= d;
    }

    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    private readonly void Subtract<T, TCount>(nint row, nint end)
        where T : unmanaged, IReals<T>
        where TCount : struct, ICount
    {
        for (nint stride = LeftStride, twice = 2 * stride, rightStride = RightStride; row < end; row += Rows)
        {
            T a0 = default, a1 = default, a2 = default, a3 = default, a4 = default, a5 = default;
            T b0 = default, b1 = default, b2 = default, b3 = default, b4 = default, b5 = default;
            T c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default;
            T d0 = default, d1 = default, d2 = default, d3 = default, d4 = default, d5 = default;
            double* upper = Left + row * stride, lower = upper + 3 * stride, right = Right;
            for (double* stop = upper + Depth; upper < stop; upper++, lower++, right += rightStride)
            {
                T first = *(T*)right, second = TCount.Value > 1 ? ((T*)right)[1] : default;
                T third = TCount.Value > 2 ? ((T*)right)[2] : default, fourth = TCount.Value > 3 ? ((T*)right)[3] : default;
                Step<T, TCount>(*upper, first, second, third, fourth, ref a0, ref b0, ref c0, ref d0);
                Step<T, TCount>(upper[stride], first, second, third, fourth, ref a1, ref b1, ref c1, ref d1);
                Step<T, TCount>(upper[twice], first, second, third, fourth, ref a2, ref b2, ref c2, ref d2);
                Step<T, TCount>(*lower, first, second, third, fourth, ref a3, ref b3, ref c3, ref d3);
                Step<T, TCount>(lower[stride], first, second, third, fourth, ref a4, ref b4, ref c4, ref d4);
                Step<T, TCount>(lower[twice], first, second, third, fourth, ref a5, ref b5, ref c5, ref d5);
            }
            double* target = Target;
            int* rows = RowOffsets + row, vectors = VectorOffsets;
            Finish<T, TCount>(target + rows[0], vectors, a0, b0, c0, d0);
            if (row + 1 < end)
                Finish<T, TCount>(target + rows[1], vectors, a1, b1, c1, d1);
            if (row + 2 < end)
                Finish<T, TCount>(target + rows[2], vectors, a2, b2, c2, d2);
            if (row + 3 < end)
                Finish<T, TCount>(target + rows[3], vectors, a3, b3, c3, d3);
            if (row + 4 < end)
                Finish<T, TCount>(target + rows[4], vectors, a4, b4, c4, d4);
            if (row + 5 < end)
                Finish<T, TCount>(target + rows[5], vectors, a5, b5, c5, d5);
        }
    }

    private struct One : ICount
    {
        public static int Value => 1;
    }

    private struct Two : ICount
    {
        public static int Value => 2;
    }

    private struct Three : ICount
    {
        public static int Value => 3;
    }

    private struct Four : ICount
    {
        public static int Value => 4;
    }
}
