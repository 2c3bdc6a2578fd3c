using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>Sets of positions as arrays of bits, in groups of eight words that one vector test can skip.</summary>
internal static class PositionSet
{
    public const int GroupWords = 8;

    public static int WordsFor(int positions) => (positions + 63) >> 6;

    public static ulong[] Create(int positions) => new ulong[(WordsFor(positions) + GroupWords) & -GroupWords];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(this Unchecked<ulong> set, nint position) => set[position >> 6] |= 1UL << (int)position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(this Unchecked<ulong> set, nint position) => set[position >> 6] &= ~(1UL << (int)position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsGroupEmpty(this Unchecked<ulong> set, nint firstWord) =>
        (HalfGroup(set, firstWord) | HalfGroup(set, firstWord + 4)) == Vector256<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsGroupDisjoint(this Unchecked<ulong> set, Unchecked<ulong> other, nint firstWord) =>
        ((HalfGroup(set, firstWord) & HalfGroup(other, firstWord)) | (HalfGroup(set, firstWord + 4) & HalfGroup(other, firstWord + 4)))
        == Vector256<ulong>.Zero;

    /// <summary>A 512-bit vector would keep every sparse solve from being precompiled for processors that have them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> HalfGroup(Unchecked<ulong> set, nint firstWord) => Vector256.LoadUnsafe(ref set[firstWord]);
}
