using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LpEngine.Barrier.Ordering;
using LpEngine.Sparse;

namespace LpEngine.Barrier;

/// <summary>
/// Sparse lines that are stored for taking the inner product of every one with a vector. Four lines of about one length are
/// interleaved in a <i>slice</i>, and padded with zeros. Their sums do not wait for each other, and they share one loop.
/// </summary>
internal sealed unsafe class SlicedMatrix
{
    private const int Lanes = 4;

    /// <summary>The line in each lane. The first slice is filled up by repeating a line.</summary>
    private readonly int[] lines;
    private readonly int[] lengths;
    private readonly int[] indices;
    private readonly double[] values;

    /// <summary>Takes the columns of a matrix as its lines.</summary>
    [MethodImpl(Compile.Hot)]
    public SlicedMatrix(CompressedMatrix matrix)
    {
        int[] keys = new int[matrix.ColumnCount];
        int longest = 0, total = 0;
        for (int line = 0; line < keys.Length; line++)
            longest = Math.Max(longest, keys[line] = matrix.Length(line));
        int[] order = Permutations.SortByKey(keys, longest + 1);
        lines = [.. Enumerable.Repeat(order.FirstOrDefault(), -order.Length & (Lanes - 1)), .. order];
        lengths = new int[lines.Length / Lanes];
        for (int slice = 0; slice < lengths.Length; slice++)
            total = checked(total + Lanes * (lengths[slice] = keys[lines[Lanes * slice + Lanes - 1]]));

        (indices, values) = (new int[total], new double[total]);
        for (int slice = 0, start = 0; slice < lengths.Length; start += Lanes * lengths[slice++])
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                int line = lines[Lanes * slice + lane], place = start + lane;
                for (int entry = matrix.Starts[line], end = entry + keys[line]; entry < end; entry++, place += Lanes)
                    (indices[place], values[place]) = (matrix.Indices[entry], matrix.Values[entry]);
            }
        }
    }

    /// <summary>Sets each line's entry of the result to the line's inner product with the vector.</summary>
    [MethodImpl(Compile.Hot)]
    public void Multiply(double[] vector, double[] result)
    {
        fixed (double* firstValue = values, known = vector, sums = result)
        fixed (int* firstIndex = indices, firstLine = lines)
        {
            double* value = firstValue;
            int* index = firstIndex, line = firstLine;
            foreach (int length in lengths)
            {
                Vector128<double> low = default, high = default;
                for (int* end = index + Lanes * (nint)length; index < end; index += Lanes, value += Lanes)
                {
                    low = Fused.MultiplyAdd(Vector128.Create(known[index[0]], known[index[1]]), Vector128.Load(value), low);
                    high = Fused.MultiplyAdd(
                        Vector128.Create(known[index[2]], known[index[3]]), Vector128.Load(value + 2), high);
                }
                sums[line[0]] = low[0];
                sums[line[1]] = low[1];
                sums[line[2]] = high[0];
                sums[line[3]] = high[1];
                line += Lanes;
            }
        }
    }
}
