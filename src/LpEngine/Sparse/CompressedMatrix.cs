using System.Runtime.CompilerServices;

namespace LpEngine.Sparse;

/// <summary>
/// A read-only matrix in compressed sparse columns. It wraps arrays without copying, so it can share those of a
/// CSparse matrix. A column holds each row at most once, in any order; the arrays may be longer than needed.
/// </summary>
internal sealed class CompressedMatrix(int rowCount, int columnCount, int[] starts, int[] indices, double[] values)
{
    public int RowCount { get; } = rowCount;

    public int ColumnCount { get; } = columnCount;

    /// <summary>Column j owns the entries from <c>Starts[j]</c> up to <c>Starts[j + 1]</c>.</summary>
    public int[] Starts { get; } = starts;

    public int[] Indices { get; } = indices;

    public double[] Values { get; } = values;

    public int NonzeroCount => Starts[ColumnCount];

    public int Length(int column) => Starts[column + 1] - Starts[column];

    public ReadOnlySpan<int> IndicesOf(int column) => Indices.AsSpan(Starts[column], Length(column));

    public ReadOnlySpan<double> ValuesOf(int column) => Values.AsSpan(Starts[column], Length(column));

    /// <summary>The inner product of a column with a dense vector that has an entry for each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int column, ReadOnlySpan<double> dense)
    {
        var indices = Indices.Unchecked();
        var values = Values.Unchecked();
        var vector = dense.Unchecked();
        double sum = 0;
        for (nint entry = Starts[column], end = Starts[column + 1]; entry < end; entry++)
            sum += values[entry] * vector[indices[entry]];
        return sum;
    }

    /// <summary>A number less that inner product, in doubled precision.</summary>
    [MethodImpl(Compile.Hot)]
    public DoubleDouble Residual(int column, double start, double[] dense)
    {
        var sum = new DoubleDouble(start);
        for (int entry = Starts[column], end = Starts[column + 1]; entry < end; entry++)
            sum = sum.PlusProduct(-Values[entry], dense[Indices[entry]]);
        return sum;
    }

    /// <summary>Adds a multiple of a column to a dense vector that has an entry for each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddColumn(int column, double multiple, Span<double> dense)
    {
        var indices = Indices.Unchecked();
        var values = Values.Unchecked();
        var vector = dense.Unchecked();
        for (nint entry = Starts[column], end = Starts[column + 1]; entry < end; entry++)
            vector[indices[entry]] += multiple * values[entry];
    }

    /// <summary>Returns Ax.</summary>
    public double[] Multiply(ReadOnlySpan<double> vector)
    {
        double[] product = new double[RowCount];
        for (int column = 0; column < ColumnCount; column++)
        {
            if (vector[column] != 0)
                AddColumn(column, vector[column], product);
        }
        return product;
    }

    public CompressedMatrix SelectColumns(ReadOnlySpan<int> columns)
    {
        int[] starts = new int[columns.Length + 1];
        for (int place = 0; place < columns.Length; place++)
            starts[place + 1] = starts[place] + Length(columns[place]);
        int[] indices = GC.AllocateUninitializedArray<int>(starts[^1]);
        double[] values = GC.AllocateUninitializedArray<double>(starts[^1]);
        for (int place = 0; place < columns.Length; place++)
        {
            IndicesOf(columns[place]).CopyTo(indices.AsSpan(starts[place]));
            ValuesOf(columns[place]).CopyTo(values.AsSpan(starts[place]));
        }
        return new CompressedMatrix(RowCount, columns.Length, starts, indices, values);
    }

    /// <summary>This matrix, and after it a column for each given row with a one in that row.</summary>
    public CompressedMatrix AppendUnitColumns(int[] rows) => rows.Length == 0 ? this : new(
        RowCount,
        ColumnCount + rows.Length,
        [.. Starts.AsSpan(0, ColumnCount), .. Enumerable.Range(NonzeroCount, rows.Length + 1)],
        [.. Indices.AsSpan(0, NonzeroCount), .. rows],
        [.. Values.AsSpan(0, NonzeroCount), .. Enumerable.Repeat(1.0, rows.Length)]);

    /// <summary>The transpose, which is also the matrix by rows. Its indices ascend within each column.</summary>
    public CompressedMatrix Transpose()
    {
        int count = NonzeroCount;
        int[] starts = new int[RowCount + 2];
        foreach (int row in Indices.AsSpan(0, count))
            starts[row + 2]++;
        for (int row = 0; row < RowCount; row++)
            starts[row + 2] += starts[row + 1];

        // Filling advances starts[row + 1] from the row's start to its end, which is the next row's start.
        int[] indices = GC.AllocateUninitializedArray<int>(count);
        double[] values = GC.AllocateUninitializedArray<double>(count);
        for (int column = 0; column < ColumnCount; column++)
        {
            for (int entry = Starts[column], end = Starts[column + 1]; entry < end; entry++)
            {
                int target = starts[Indices[entry] + 1]++;
                indices[target] = column;
                values[target] = Values[entry];
            }
        }
        return new CompressedMatrix(ColumnCount, RowCount, starts, indices, values);
    }
}
