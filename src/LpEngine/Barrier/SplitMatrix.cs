using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier;

/// <summary>A = S + L, the short columns and the long ones, for products with either side. Most products need only S.</summary>
internal sealed class SplitMatrix
{
    private readonly CompressedMatrix whole;

    [MethodImpl(Compile.Hot)]
    public SplitMatrix(CompressedMatrix whole, int longestShort)
    {
        this.whole = whole;
        List<int> longColumns = [];
        int[] starts = new int[whole.ColumnCount + 1];
        for (int column = 0; column < whole.ColumnCount; column++)
        {
            int length = whole.Length(column);
            starts[column + 1] = starts[column] + (length > longestShort ? 0 : length);
            if (length > longestShort)
                longColumns.Add(column);
        }
        LongColumns = [.. longColumns];
        Short = LongColumns.Length == 0 ? whole : KeepEntries(starts);
        (ShortColumns, ShortRows) = (new SlicedMatrix(Short), new SlicedMatrix(Short.Transpose()));
    }

    public int[] LongColumns { get; }

    /// <summary>S, in which the long columns are empty.</summary>
    public CompressedMatrix Short { get; }

    /// <summary>For Sᵀy.</summary>
    public SlicedMatrix ShortColumns { get; }

    /// <summary>For Sx.</summary>
    public SlicedMatrix ShortRows { get; }

    /// <summary>result = side − A·vector.</summary>
    [MethodImpl(Compile.Hot)]
    public void Subtract(double[] side, double[] vector, double[] result)
    {
        ShortRows.Multiply(vector, result);
        foreach (int column in LongColumns)
            whole.AddColumn(column, vector[column], result);
        TensorPrimitives.Subtract<double>(side, result, result);
    }

    /// <summary>result = side − Aᵀ·vector.</summary>
    [MethodImpl(Compile.Hot)]
    public void SubtractTransposed(double[] side, double[] vector, double[] result)
    {
        ShortColumns.Multiply(vector, result);
        foreach (int column in LongColumns)
            result[column] = whole.Dot(column, vector);
        TensorPrimitives.Subtract<double>(side, result, result);
    }

    private CompressedMatrix KeepEntries(int[] starts)
    {
        var kept = new CompressedMatrix(whole.RowCount, whole.ColumnCount, starts, new int[starts[^1]], new double[starts[^1]]);
        for (int column = 0; column < whole.ColumnCount; column++)
        {
            whole.IndicesOf(column)[..kept.Length(column)].CopyTo(kept.Indices.AsSpan(starts[column]));
            whole.ValuesOf(column)[..kept.Length(column)].CopyTo(kept.Values.AsSpan(starts[column]));
        }
        return kept;
    }
}
