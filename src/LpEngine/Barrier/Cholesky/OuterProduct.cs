using System.Runtime.CompilerServices;

namespace LpEngine.Barrier.Cholesky;

/// <summary>
/// Adds a multiple of v·vᵀ to a factor's storage, for a short sparse v whose addresses there were listed once. That both forms the
/// normal equations and eliminates a scalar column.
/// </summary>
internal static unsafe class OuterProduct
{
    public static long AddressCount(long length) => length * (length + 1) / 2;

    /// <summary>Writes the addresses for a vector with entries in these columns of the factor, and returns the room that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<int> ListAddresses(FactorLayout layout, ReadOnlySpan<int> columns, Span<int> addresses)
    {
        int count = 0;
        for (int first = 0; first < columns.Length; first++)
        {
            for (int second = 0; second <= first; second++)
                addresses[count++] = layout.AddressOf(columns[first], columns[second]);
        }
        return addresses[count..];
    }

    /// <summary>Returns the addresses of the next vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int* Add(double multiple, double* entries, nint length, int* addresses, double* values)
    {
        for (nint first = 0; first < length; addresses += ++first)
        {
            double factor = multiple * entries[first];
            for (nint second = 0; second <= first; second++)
            {
                double* target = values + addresses[second];
                *target = double.MultiplyAddEstimate(factor, entries[second], *target);
            }
        }
        return addresses;
    }
}
