using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Certificates;

/// <summary>Ax, and for each row its largest term, which is the scale of the rounding error in its sum.</summary>
internal readonly record struct RowSums(double[] Sums, double[] LargestTerms)
{
    [MethodImpl(Compile.Hot)]
    public static RowSums Of(CompressedMatrix matrix, double[] vector, double[]? roomForLargestTerms = null)
    {
        double[] sums = new double[matrix.RowCount], largest = roomForLargestTerms ?? new double[matrix.RowCount];
        Array.Clear(largest);
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            double value = vector[column];
            if (value == 0)
                continue;
            for (int entry = matrix.Starts[column], end = matrix.Starts[column + 1]; entry < end; entry++)
            {
                (int row, double term) = (matrix.Indices[entry], matrix.Values[entry] * value);
                sums[row] += term;
                largest[row] = double.MaxNative(largest[row], Math.Abs(term));
            }
        }
        return new RowSums(sums, largest);
    }

    /// <summary>The same for one column's inner product with a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Sum, double LargestTerm) OfColumn(CompressedMatrix matrix, int column, double[] vector)
    {
        ReadOnlySpan<int> rows = matrix.IndicesOf(column);
        var values = matrix.ValuesOf(column).Unchecked();
        double sum = 0, largest = 0;
        for (int entry = 0; entry < rows.Length; entry++)
        {
            double term = values[entry] * vector[rows[entry]];
            (sum, largest) = (sum + term, double.MaxNative(largest, Math.Abs(term)));
        }
        return (sum, largest);
    }
}
