using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LpEngine.Sparse;

/// <summary>Two doubles in a 128-bit vector.</summary>
internal readonly struct Real2(Vector128<double> lanes) : IReals<Real2>
{
    private readonly Vector128<double> lanes = lanes;

    public static int Width => 2;

    public double this[int lane] => lanes.GetElement(lane);

    public static Real2 operator +(Real2 left, Real2 right) => new(left.lanes + right.lanes);

    public static Real2 operator -(Real2 left, Real2 right) => new(left.lanes - right.lanes);

    public static Real2 operator *(Real2 left, Real2 right) => new(left.lanes * right.lanes);

    public static Real2 operator /(Real2 left, Real2 right) => new(left.lanes / right.lanes);

    public static Real2 Of(double value) => new(Vector128.Create(value));

    public static Real2 Load(ref double source) => new(Vector128.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real2 Widen(ref float source) => new(Vector128.Create((double)source, Unsafe.Add(ref source, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real2 Gather(Unchecked<double> vector, Unchecked<int> indices, nint position) =>
        new(Vector128.Create(vector[indices[position]], vector[indices[position + 1]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real2 AddProduct(Real2 value, Real2 left, Real2 right) =>
        new(Fused.MultiplyAdd(left.lanes, right.lanes, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real2 SubtractProduct(Real2 value, Real2 left, Real2 right) =>
        new(Fused.MultiplyAdd(-left.lanes, right.lanes, value.lanes));

    public static double Sum(Real2 value) => Vector128.Sum(value.lanes);

    public static Real2 Abs(Real2 value) => new(Vector128.Abs(value.lanes));

    public static Real2 Max(Real2 left, Real2 right) => new(Vector128.MaxNative(left.lanes, right.lanes));

    public static Real2 Min(Real2 left, Real2 right) => new(Vector128.MinNative(left.lanes, right.lanes));

    public static Real2 Sqrt(Real2 value) => new(Vector128.Sqrt(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Exceeds(Real2 left, Real2 right) => Vector128.GreaterThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real2 KeepWhereExceeds(Real2 value, Real2 left, Real2 right) =>
        new(Vector128.ConditionalSelect(Vector128.GreaterThan(left.lanes, right.lanes), value.lanes, Vector128<double>.Zero));

    public void Store(ref double destination) => lanes.StoreUnsafe(ref destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(ref float destination) => (destination, Unsafe.Add(ref destination, 1)) = ((float)lanes[0], (float)lanes[1]);
}
