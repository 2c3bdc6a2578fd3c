using System.Runtime.CompilerServices;
using LpEngine.Barrier.Cholesky;
using LpEngine.Sparse;

namespace LpEngine.Barrier;

/// <summary>
/// Forms S·Θ·Sᵀ as a sum of outer products. Most entries receive many terms, so they are added up in a compact array, which stays in
/// the cache where the factor would not, and each goes to the factor once.
/// </summary>
internal sealed unsafe class NormalMatrix
{
    private readonly CompressedMatrix matrix;

    /// <summary>The sum to which each product belongs, in the order of <see cref="OuterProduct"/>, column after column.</summary>
    private readonly int[] slots;

    /// <summary>Where each sum goes in the factor.</summary>
    private readonly int[] addresses;
    private readonly double[] sums;

    [MethodImpl(Compile.Hot)]
    public NormalMatrix(CompressedMatrix matrix, FactorLayout layout)
    {
        this.matrix = matrix;
        (int[] starts, Run[] runs, int productCount) = ListRuns(matrix);
        slots = GC.AllocateUninitializedArray<int>(productCount);
        int[] slotOfRow = new int[matrix.RowCount], others = new int[matrix.RowCount + 1], positions = layout.Positions;
        Array.Fill(slotOfRow, -1);
        var found = new List<int>(2 * matrix.RowCount);
        var rows = matrix.Indices.Unchecked();
        var latest = slotOfRow.Unchecked();
        var slotOfProduct = slots.Unchecked();
        var otherRows = others.Unchecked();
        for (int row = 0; row < matrix.RowCount; row++)
        {
            int first = found.Count, count = first;
            foreach (Run run in runs.AsSpan(starts[row]..starts[row + 1]))
            {
                for (nint step = 0; step < run.Length; step++)
                {
                    int other = otherRows[count - first] = rows[run.Entry + step], known = latest[other], isNew = (known - first) >> 31;
                    slotOfProduct[run.Product + step] = latest[other] = known + ((count - known) & isNew);
                    count -= isNew;
                }
            }
            foreach (int other in others.AsSpan(0, count - first))
                found.Add(layout.AddressOf(positions[row], positions[other]));
        }
        (addresses, sums) = ([.. found], new double[found.Count]);
    }

    [MethodImpl(Compile.Hot)]
    public void AddTo(Span<double> factor, double[] weights)
    {
        Sum(weights);
        (int[] places, double[] totals) = (addresses, sums);
        for (int entry = 0; entry < places.Length; entry++)
            factor[places[entry]] += totals[entry];
    }

    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    private void Sum(double[] weights)
    {
        Array.Clear(sums);
        fixed (double* entries = matrix.Values, weight = weights, sum = sums)
        fixed (int* starts = matrix.Starts, firstSlot = slots)
        {
            int* slot = firstSlot;
            for (nint column = 0, count = matrix.ColumnCount; column < count; column++)
                slot = OuterProduct.Add(weight[column], entries + starts[column], starts[column + 1] - starts[column], slot, sum);
        }
    }

    /// <summary>A run for each entry of the matrix, by rows.</summary>
    [MethodImpl(Compile.Hot)]
    private static (int[] Starts, Run[] Runs, int ProductCount) ListRuns(CompressedMatrix matrix)
    {
        int[] starts = new int[matrix.RowCount + 2];
        foreach (int row in matrix.Indices.AsSpan(0, matrix.NonzeroCount))
            starts[row + 2]++;
        for (int row = 0; row < matrix.RowCount; row++)
            starts[row + 2] += starts[row + 1];
        Run[] runs = GC.AllocateUninitializedArray<Run>(matrix.NonzeroCount);
        int product = 0;
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            int length = 0, entry = matrix.Starts[column];
            foreach (int row in matrix.IndicesOf(column))
            {
                runs[starts[row + 1]++] = new Run(entry, ++length, product);
                product = checked(product + length);
            }
        }
        return (starts, runs, product);
    }

    /// <summary>The products of one entry with those of its column up to itself: where those entries and products begin.</summary>
    private readonly record struct Run(int Entry, int Length, int Product);
}
