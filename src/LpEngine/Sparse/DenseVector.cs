using System.Numerics;
using System.Runtime.CompilerServices;

namespace LpEngine.Sparse;

/// <summary>
/// The arithmetic on whole vectors that every solve needs. <c>TensorPrimitives</c> has it too, but its package is not precompiled, and
/// compiling these few operations takes as long as all the rest of a small first solve.
/// </summary>
/// <remarks>Reductions use at most four lanes, so that they are precompiled for processors with eight too.</remarks>
internal static class DenseVector
{
    /// <summary>0, 1, 2 and so on.</summary>
    [MethodImpl(Compile.Hot)]
    public static int[] EveryIndex(int length)
    {
        int[] indices = new int[length];
        for (int index = 0; index < indices.Length; index++)
            indices[index] = index;
        return indices;
    }

    public static void Negate(ReadOnlySpan<double> source, Span<double> target) =>
        Simd.Over(new NegateKernel(source, target[..source.Length]), 0, source.Length);

    public static void Subtract(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> target) =>
        Simd.Over(new SubtractKernel(left, right[..left.Length], target[..left.Length]), 0, left.Length);

    /// <summary>Multiplies each entry by its own factor.</summary>
    public static void Scale(Span<double> target, ReadOnlySpan<double> factors) =>
        Simd.Over(new ScaleKernel(target, factors[..target.Length]), 0, target.Length);

    public static double SumOfSquares(ReadOnlySpan<double> vector) => Dot(vector, vector);

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right) =>
        Simd.Width >= 4 ? Dot<Real4>(left, right) : Simd.Width == 2 ? Dot<Real2>(left, right) : Dot<Real1>(left, right);

    /// <summary>It passes over NaN, and is zero for an empty vector.</summary>
    public static double LargestMagnitude(ReadOnlySpan<double> vector) =>
        Simd.Width >= 4 ? LargestMagnitude<Real4>(vector)
        : Simd.Width == 2 ? LargestMagnitude<Real2>(vector)
        : LargestMagnitude<Real1>(vector);

    [MethodImpl(Compile.Hot)]
    public static ushort Least(ReadOnlySpan<ushort> counts)
    {
        (ushort least, int index) = (ushort.MaxValue, 0);
        if (Vector.IsHardwareAccelerated && counts.Length >= Vector<ushort>.Count)
        {
            // The last vector may overlap the one before it, which does a minimum no harm.
            var lanes = new Vector<ushort>(counts[^Vector<ushort>.Count..]);
            for (; index < counts.Length - Vector<ushort>.Count; index += Vector<ushort>.Count)
                lanes = Vector.Min(lanes, new Vector<ushort>(counts[index..]));
            for (int lane = 0; lane < Vector<ushort>.Count; lane++)
                least = Math.Min(least, lanes[lane]);
            return least;
        }
        foreach (ushort count in counts)
            least = Math.Min(least, count);
        return least;
    }

    /// <summary>Four sums run side by side, since each addition has to wait for the one before it.</summary>
    [MethodImpl(Compile.Hot)]
    private static double Dot<T>(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
        where T : unmanaged, IReals<T>
    {
        var x = left.Unchecked();
        var y = right[..left.Length].Unchecked();
        T first = T.Of(0), second = first, third = first, fourth = first;
        nint index = 0;
        for (nint last = left.Length - 4 * T.Width; index <= last; index += 4 * T.Width)
        {
            first = T.AddProduct(first, T.Load(ref x[index]), T.Load(ref y[index]));
            second = T.AddProduct(second, T.Load(ref x[index + T.Width]), T.Load(ref y[index + T.Width]));
            third = T.AddProduct(third, T.Load(ref x[index + 2 * T.Width]), T.Load(ref y[index + 2 * T.Width]));
            fourth = T.AddProduct(fourth, T.Load(ref x[index + 3 * T.Width]), T.Load(ref y[index + 3 * T.Width]));
        }
        for (nint last = left.Length - T.Width; index <= last; index += T.Width)
            first = T.AddProduct(first, T.Load(ref x[index]), T.Load(ref y[index]));
        double sum = T.Sum(first + second + (third + fourth));
        for (; index < left.Length; index++)
            sum += x[index] * y[index];
        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private static double LargestMagnitude<T>(ReadOnlySpan<double> vector)
        where T : unmanaged, IReals<T>
    {
        var entries = vector.Unchecked();
        T zero = T.Of(0), lanes = zero;
        nint index = 0;
        for (nint last = vector.Length - T.Width; index <= last; index += T.Width)
        {
            T size = T.Abs(T.Load(ref entries[index]));
            lanes = T.Max(lanes, T.KeepWhereExceeds(size, size, zero));
        }
        double largest = 0;
        for (int lane = 0; lane < T.Width; lane++)
            largest = double.MaxNative(largest, lanes[lane]);
        for (; index < vector.Length; index++)
            largest = Math.Abs(entries[index]) > largest ? Math.Abs(entries[index]) : largest;
        return largest;
    }

    private readonly ref struct NegateKernel(ReadOnlySpan<double> source, Span<double> target) : IKernel
    {
        private readonly Unchecked<double> source = source.Unchecked(), target = target.Unchecked();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply<T>(nint index)
            where T : unmanaged, IReals<T> => (T.Of(-1) * T.Load(ref source[index])).Store(ref target[index]);
    }

    private readonly ref struct SubtractKernel(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> target) : IKernel
    {
        private readonly Unchecked<double> left = left.Unchecked(), right = right.Unchecked(), target = target.Unchecked();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply<T>(nint index)
            where T : unmanaged, IReals<T> => (T.Load(ref left[index]) - T.Load(ref right[index])).Store(ref target[index]);
    }

    private readonly ref struct ScaleKernel(Span<double> target, ReadOnlySpan<double> factors) : IKernel
    {
        private readonly Unchecked<double> target = target.Unchecked(), factors = factors.Unchecked();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply<T>(nint index)
            where T : unmanaged, IReals<T> => (T.Load(ref target[index]) * T.Load(ref factors[index])).Store(ref target[index]);
    }
}
