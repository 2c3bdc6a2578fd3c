using System.Runtime.CompilerServices;
using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>How far a point is from feasible, with each row summed in doubled precision.</summary>
/// <param name="Activities">Ax.</param>
/// <param name="Rows">More about each row.</param>
/// <param name="Violation">The most by which a bound or a row is missed, in the model's own units.</param>
/// <param name="Grade">How good that is.</param>
internal readonly record struct FeasibilityCheck(double[] Activities, RowMeasure[] Rows, double Violation, Grade Grade)
{
    /// <summary>Whether every bound and row is met within the tolerance and the rounding error of its data.</summary>
    public bool Holds => Grade >= Grade.Acceptable;

    [MethodImpl(Compile.Hot)]
    public static FeasibilityCheck Of(LinearProgram program, double[] values, double tolerance, RowMeasure[]? room = null)
    {
        var errors = new ErrorTally(tolerance, program.RowCount);
        for (int column = 0; column < values.Length; column++)
        {
            // The differences are NaN for an infinite value, which the tally refuses.
            double value = values[column];
            errors.AddViolation(program.ColumnLower[column] - value, Math.Abs(value));
            errors.AddViolation(value - program.ColumnUpper[column], Math.Abs(value));
        }

        RowMeasure[] rows = RowMeasure.Of(program, values, room);
        double[] activities = new double[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            ref RowMeasure measure = ref rows[row];
            (double high, double low) = measure.Activity;
            activities[row] = measure.Activity.Value;
            measure.Size = double.MaxNative(measure.Size, Math.Abs(high));

            // Near a bound the first subtraction is exact.
            double violation = double.MaxNative(program.RowLower[row] - high - low, high - program.RowUpper[row] + low);
            errors.AddViolation(violation, measure.Size);
            errors.AddBackwardError(violation + measure.Spill, measure.Size);
        }
        return new FeasibilityCheck(activities, rows, errors.Violation, errors.Grade);
    }
}
