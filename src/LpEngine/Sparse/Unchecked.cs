using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LpEngine.Sparse;

/// <summary>
/// A view of an array whose bounds are checked in debug builds only. It is for inner loops whose indices
/// the engine made itself, and never for a user's bytes.
/// </summary>
internal readonly ref struct Unchecked<T>
{
    private readonly ref T first;
#if DEBUG
    private readonly int length;
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Unchecked(ref T first, int length)
    {
        this.first = ref first;
#if DEBUG
        this.length = length;
#endif
    }

    public ref T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
#if DEBUG
            Debug.Assert(index >= 0 && index < length, "Index out of range.");
#endif
            return ref Unsafe.Add(ref first, index);
        }
    }
}

internal static class UncheckedExtensions
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this T[] array)
    {
        Debug.Assert(array is not null, "The array has not been allocated.");
        return new(ref MemoryMarshal.GetArrayDataReference(array), array.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this ReadOnlySpan<T> span) => new(ref MemoryMarshal.GetReference(span), span.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this Span<T> span) => new(ref MemoryMarshal.GetReference(span), span.Length);
}
