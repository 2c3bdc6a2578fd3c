using System.Runtime.CompilerServices;
#if !EIGHT_LANES
using System.Runtime.Intrinsics;
#endif

namespace LpEngine.Sparse;

/// <summary>The body of a loop over vectors, written once for every width.</summary>
internal interface IKernel
{
    /// <summary>Works on the <c>T.Width</c> entries that begin at the index.</summary>
    void Apply<T>(nint index)
        where T : unmanaged, IReals<T>;
}

/// <summary>Runs kernels. They go in and come back by value, so that their fields live in registers meanwhile.</summary>
internal static class Simd
{
    /// <summary>
    /// A precompiled library has no code for eight lanes, so it runs loops shorter than this with four. A small model then compiles no
    /// kernel, and a higher figure would slow larger ones.
    /// </summary>
    private const int ShortestWideLoop = 1024;

    /// <summary>
    /// The doubles in the widest vector that the hardware has: 1, 2, 4 or 8. It is a constant in optimised code. Every choice that can
    /// change a solve asks here, so that a build with <c>-p:EightLanes=true</c> makes those of AVX-512 on any processor, for the tests.
    /// </summary>
#if EIGHT_LANES
    public static int Width => 8;
#elif PRECOMPILED
    // Precompiled code that asked the hardware itself would be thrown away on a processor with wider vectors than it was made for.
    public static int Width { get; } = HardwareWidth();

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int HardwareWidth() =>
        Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;
#else
    public static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;
    }
#endif

    /// <summary>A vector pass over all entries beats a scalar pass over a list that holds more than one in this many.</summary>
    private static int DenseRatio
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Width == 8 ? 8 : Width == 4 ? 6 : 2;
    }

    public static bool IsDense(int count, int length) => (long)count * DenseRatio > length;

    /// <summary>The counted work of <see cref="Over{TKernel}(TKernel, ReadOnlySpan{int}, int)"/>.</summary>
    public static int Work(int count, int length) => Math.Min(count, length / DenseRatio);

    /// <summary>Runs over a range with the widest vectors that the hardware has, and a scalar tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TKernel Over<TKernel>(TKernel kernel, int start, int end)
        where TKernel : struct, IKernel, allows ref struct =>
        Width == 8 && (!Compile.IsPrecompiled || end - start >= ShortestWideLoop) ? AtWidth<TKernel, Real8>(kernel, start, end)
        : Width >= 4 ? AtWidth<TKernel, Real4>(kernel, start, end)
        : Width == 2 ? AtWidth<TKernel, Real2>(kernel, start, end)
        : AtWidth<TKernel, Real1>(kernel, start, end);

    /// <summary>Runs over the listed entries, or over all when that is quicker. The kernel must do no harm at unlisted ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TKernel Over<TKernel>(TKernel kernel, ReadOnlySpan<int> indices, int length)
        where TKernel : struct, IKernel, allows ref struct =>
        IsDense(indices.Length, length) ? Over(kernel, 0, length) : AtIndices(kernel, indices);

    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public static TKernel AtWidth<TKernel, T>(TKernel kernel, int start, int end)
        where TKernel : struct, IKernel, allows ref struct
        where T : unmanaged, IReals<T>
    {
        TKernel local = kernel;
        nint index = start;
        for (nint last = end - T.Width; index <= last; index += T.Width)
            local.Apply<T>(index);
        for (; index < end; index++)
            local.Apply<Real1>(index);
        return local;
    }

    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public static TKernel AtIndices<TKernel>(TKernel kernel, ReadOnlySpan<int> indices)
        where TKernel : struct, IKernel, allows ref struct
    {
        TKernel local = kernel;
        foreach (int index in indices)
            local.Apply<Real1>(index);
        return local;
    }
}
