using System.Runtime.CompilerServices;
using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>
/// How far a point is from feasible. Each violation is relative to its value or largest term, where that is more than one.
/// </summary>
internal readonly record struct FeasibilityCheck(double[] Activities, double[] LargestTerms, double Violation)
{
    public const double Tolerance = 1e-7;

    public bool Holds => Violation <= Tolerance;

    public static FeasibilityCheck Of(LinearProgram program, double[] values, double[]? rowScratch = null)
    {
        (double[] activities, double[] largestTerms) = RowSums.Of(program.Matrix, values, rowScratch);
        double violation = Math.Max(
            Worst(values, values, program.ColumnLower, program.ColumnUpper),
            Worst(activities, largestTerms, program.RowLower, program.RowUpper));
        return new FeasibilityCheck(activities, largestTerms, violation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Worst(double[] values, double[] sizes, double[] lower, double[] upper)
    {
        double worst = 0;
        for (int index = 0; index < values.Length; index++)
        {
            if (!double.IsFinite(values[index]))
                return double.PositiveInfinity;
            double violation = double.MaxNative(lower[index] - values[index], values[index] - upper[index]);
            if (violation > worst)
                worst = Math.Max(worst, violation / Math.Max(1, Math.Abs(sizes[index])));
        }
        return worst;
    }
}
