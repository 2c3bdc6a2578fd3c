using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LpEngine.Sparse;

/// <summary>Eight doubles in a 512-bit vector.</summary>
internal readonly struct Real8(Vector512<double> lanes) : IReals<Real8>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Width => 8;

    public double this[int lane] => lanes.GetElement(lane);

    public static Real8 operator +(Real8 left, Real8 right) => new(left.lanes + right.lanes);

    public static Real8 operator -(Real8 left, Real8 right) => new(left.lanes - right.lanes);

    public static Real8 operator *(Real8 left, Real8 right) => new(left.lanes * right.lanes);

    public static Real8 operator /(Real8 left, Real8 right) => new(left.lanes / right.lanes);

    public static Real8 Of(double value) => new(Vector512.Create(value));

    public static Real8 Load(ref double source) => new(Vector512.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real8 Widen(ref float source) => new(Vector512.WidenLower(Vector256.LoadUnsafe(ref source).ToVector512Unsafe()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real8 Gather(Unchecked<double> vector, Unchecked<int> indices, nint position) => new(Vector512.Create(
        vector[indices[position]], vector[indices[position + 1]], vector[indices[position + 2]], vector[indices[position + 3]],
        vector[indices[position + 4]], vector[indices[position + 5]], vector[indices[position + 6]], vector[indices[position + 7]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real8 AddProduct(Real8 value, Real8 left, Real8 right) =>
        new(Fused.MultiplyAdd(left.lanes, right.lanes, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real8 SubtractProduct(Real8 value, Real8 left, Real8 right) =>
        new(Fused.MultiplyAdd(-left.lanes, right.lanes, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Real8 value) => Real4.Sum(new(value.lanes.GetLower() + value.lanes.GetUpper()));

    public static Real8 Abs(Real8 value) => new(Vector512.Abs(value.lanes));

    public static Real8 Max(Real8 left, Real8 right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    public static Real8 Min(Real8 left, Real8 right) => new(Vector512.MinNative(left.lanes, right.lanes));

    public static Real8 Sqrt(Real8 value) => new(Vector512.Sqrt(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Exceeds(Real8 left, Real8 right) =>
        (uint)Vector512.GreaterThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real8 KeepWhereExceeds(Real8 value, Real8 left, Real8 right) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(left.lanes, right.lanes), value.lanes, Vector512<double>.Zero));

    public void Store(ref double destination) => lanes.StoreUnsafe(ref destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Narrow(ref float destination) => Vector512.Narrow(lanes, lanes).GetLower().StoreUnsafe(ref destination);
}
