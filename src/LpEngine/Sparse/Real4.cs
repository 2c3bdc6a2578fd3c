using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LpEngine.Sparse;

/// <summary>Four doubles in a 256-bit vector.</summary>
internal readonly struct Real4(Vector256<double> lanes) : IReals<Real4>
{
    private readonly Vector256<double> lanes = lanes;

    public static int Width => 4;

    public double this[int lane] => lanes.GetElement(lane);

    public static Real4 operator +(Real4 left, Real4 right) => new(left.lanes + right.lanes);

    public static Real4 operator -(Real4 left, Real4 right) => new(left.lanes - right.lanes);

    public static Real4 operator *(Real4 left, Real4 right) => new(left.lanes * right.lanes);

    public static Real4 operator /(Real4 left, Real4 right) => new(left.lanes / right.lanes);

    public static Real4 Of(double value) => new(Vector256.Create(value));

    public static Real4 Load(ref double source) => new(Vector256.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real4 Widen(ref float source) => new(Vector256.WidenLower(Vector128.LoadUnsafe(ref source).ToVector256Unsafe()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real4 Gather(Unchecked<double> vector, Unchecked<int> indices, nint position) => new(Vector256.Create(
        vector[indices[position]], vector[indices[position + 1]], vector[indices[position + 2]], vector[indices[position + 3]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real4 AddProduct(Real4 value, Real4 left, Real4 right) =>
        new(Fused.MultiplyAdd(left.lanes, right.lanes, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real4 SubtractProduct(Real4 value, Real4 left, Real4 right) =>
        new(Fused.MultiplyAdd(-left.lanes, right.lanes, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Real4 value) => Vector128.Sum(value.lanes.GetLower() + value.lanes.GetUpper());

    public static Real4 Abs(Real4 value) => new(Vector256.Abs(value.lanes));

    public static Real4 Max(Real4 left, Real4 right) => new(Vector256.MaxNative(left.lanes, right.lanes));

    public static Real4 Min(Real4 left, Real4 right) => new(Vector256.MinNative(left.lanes, right.lanes));

    public static Real4 Sqrt(Real4 value) => new(Vector256.Sqrt(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Exceeds(Real4 left, Real4 right) => Vector256.GreaterThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real4 KeepWhereExceeds(Real4 value, Real4 left, Real4 right) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThan(left.lanes, right.lanes), value.lanes, Vector256<double>.Zero));

    public void Store(ref double destination) => lanes.StoreUnsafe(ref destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(ref float destination) => Vector256.Narrow(lanes, lanes).GetLower().StoreUnsafe(ref destination);
}
