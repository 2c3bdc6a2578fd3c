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
    public static Real8 AddProduct(Real8 value, Real8 left, Real8 right) =>
        new(Vector512.MultiplyAddEstimate(left.lanes, right.lanes, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real8 SubtractProduct(Real8 value, Real8 left, Real8 right) =>
        new(Vector512.MultiplyAddEstimate(-left.lanes, right.lanes, value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Real8 value) => Real4.Sum(new(value.lanes.GetLower() + value.lanes.GetUpper()));

    public static Real8 Abs(Real8 value) => new(Vector512.Abs(value.lanes));

    public static Real8 Max(Real8 left, Real8 right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Exceeds(Real8 left, Real8 right) =>
        (uint)Vector512.GreaterThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real8 KeepWhereExceeds(Real8 value, Real8 left, Real8 right) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(left.lanes, right.lanes), value.lanes, Vector512<double>.Zero));

    public void Store(ref double destination) => lanes.StoreUnsafe(ref destination);
}
