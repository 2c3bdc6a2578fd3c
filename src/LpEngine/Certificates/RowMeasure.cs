using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Certificates;

/// <summary>A row at a point.</summary>
internal struct RowMeasure
{
    public DoubleDouble Activity;

    /// <summary>The largest term, which is the scale of the rounding error in the row's data.</summary>
    public double Size;

    /// <summary>How far the activity could move if each column were brought within its bounds.</summary>
    public double Spill;

    /// <summary>Measures every row, in the given array if there is one.</summary>
    [MethodImpl(Compile.Hot)]
    public static RowMeasure[] Of(LinearProgram program, double[] values, RowMeasure[]? room = null)
    {
        RowMeasure[] rows = room ?? new RowMeasure[program.RowCount];
        Array.Clear(rows);
        (int[] starts, int[] indices, double[] entries) = (program.Matrix.Starts, program.Matrix.Indices, program.Matrix.Values);
        (double[] lower, double[] upper) = (program.ColumnLower, program.ColumnUpper);
        for (int column = 0; column < program.ColumnCount; column++)
        {
            double value = values[column];
            double excess = double.MaxNative(lower[column] - value, value - upper[column]);
            if (value == 0 && excess <= 0)
                continue;
            (int start, int end) = (starts[column], starts[column + 1]);
            for (int entry = start; entry < end; entry++)
            {
                ref RowMeasure row = ref rows[indices[entry]];
                row.Activity = row.Activity.PlusProduct(entries[entry], value);
                row.Size = double.MaxNative(row.Size, Math.Abs(entries[entry] * value));
            }
            for (int entry = start; excess > 0 && entry < end; entry++)
                rows[indices[entry]].Spill += Math.Abs(entries[entry]) * excess;
        }
        return rows;
    }
}
