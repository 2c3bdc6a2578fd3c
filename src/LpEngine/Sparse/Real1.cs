using System.Runtime.CompilerServices;

namespace LpEngine.Sparse;

/// <summary>One double: the scalar twin of the vector widths.</summary>
internal readonly struct Real1(double value) : IReals<Real1>
{
    private readonly double value = value;

    public static int Width => 1;

    public double this[int lane] => value;

    public static Real1 operator +(Real1 left, Real1 right) => new(left.value + right.value);

    public static Real1 operator -(Real1 left, Real1 right) => new(left.value - right.value);

    public static Real1 operator *(Real1 left, Real1 right) => new(left.value * right.value);

    public static Real1 operator /(Real1 left, Real1 right) => new(left.value / right.value);

    public static Real1 Of(double value) => new(value);

    public static Real1 Load(ref double source) => new(source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real1 Widen(ref float source) => new(source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real1 Gather(Unchecked<double> vector, Unchecked<int> indices, nint position) => new(vector[indices[position]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real1 AddProduct(Real1 value, Real1 left, Real1 right) =>
        new(Fused.MultiplyAdd(left.value, right.value, value.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real1 SubtractProduct(Real1 value, Real1 left, Real1 right) =>
        new(Fused.MultiplyAdd(-left.value, right.value, value.value));

    public static double Sum(Real1 value) => value.value;

    public static Real1 Abs(Real1 value) => new(Math.Abs(value.value));

    public static Real1 Max(Real1 left, Real1 right) => new(double.MaxNative(left.value, right.value));

    public static Real1 Min(Real1 left, Real1 right) => new(double.MinNative(left.value, right.value));

    public static Real1 Sqrt(Real1 value) => new(Math.Sqrt(value.value));

    public static uint Exceeds(Real1 left, Real1 right) => left.value > right.value ? 1u : 0u;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real1 KeepWhereExceeds(Real1 value, Real1 left, Real1 right) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value.value) & -(long)Exceeds(left, right)));

    public void Store(ref double destination) => destination = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(ref float destination) => destination = (float)value;
}
