using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Cholesky;

/// <summary>
/// Adds a multiple of v·vᵀ to an array, for a short sparse v whose products' addresses there were listed once. That both forms the
/// normal equations and eliminates a scalar column.
/// </summary>
internal static unsafe class OuterProduct
{
    public static long AddressCount(long length) => length * (length + 1) / 2;

    /// <summary>Writes the addresses for a vector with entries in these columns of the factor, and returns the room that is left.</summary>
    [MethodImpl(Compile.Hot)]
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

    /// <summary>
    /// Goes through the triangle in squares of four, whose loads need not wait for each other's stores. Returns the addresses of the
    /// next vector.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int* Add(double multiple, double* entries, nint length, int* addresses, double* values)
    {
        nint row = 0;
        for (; row + 1 < length; row += 2)
        {
            double upper = multiple * entries[row], lower = multiple * entries[row + 1];
            int* below = addresses + row + 1;
            for (nint column = 0; column < row; column += 2)
            {
                nint a = addresses[column], b = addresses[column + 1], c = below[column], d = below[column + 1];
                double left = entries[column], right = entries[column + 1];
                (values[a], values[b], values[c], values[d]) = (
                    Fused.MultiplyAdd(upper, left, values[a]), Fused.MultiplyAdd(upper, right, values[b]),
                    Fused.MultiplyAdd(lower, left, values[c]), Fused.MultiplyAdd(lower, right, values[d]));
            }
            nint first = addresses[row], mixed = below[row], second = below[row + 1];
            (values[first], values[mixed], values[second]) = (
                Fused.MultiplyAdd(upper, entries[row], values[first]),
                Fused.MultiplyAdd(lower, entries[row], values[mixed]),
                Fused.MultiplyAdd(lower, entries[row + 1], values[second]));
            addresses = below + row + 2;
        }
        if (row == length)
            return addresses;
        double last = multiple * entries[row];
        for (nint column = 0; column < length; column++)
        {
            double* target = values + addresses[column];
            *target = Fused.MultiplyAdd(last, entries[column], *target);
        }
        return addresses + length;
    }
}
