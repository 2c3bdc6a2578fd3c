using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>
/// How far a point is from feasible. Each violation is relative to its value or largest term, where that is more than one.
/// </summary>
internal readonly record struct FeasibilityCheck(double[] Activities, double[] LargestTerms, double Violation)
{
    public const double Tolerance = 1e-7;

    /// <summary>The most that a row may be off, beside its bound, before a second opinion is wanted.</summary>
    private const double LargestDoubt = 1e-5;
    private const double Rounding = 2e-16;

    /// <summary>A violation above this is a use of the tolerance, which a tighter one may avoid.</summary>
    private const double Noticeable = 2e-9;

    public bool Holds => Violation <= Tolerance;

    /// <summary>
    /// Whether the violation is above rounding error, which grows with the basis and the values. In an ill-conditioned program even
    /// that little can move an optimum.
    /// </summary>
    public bool IsInexact(double[] values) =>
        Violation > 1e-12 && values.Length > 0
        && Violation > 1e-13 * Activities.Length * Activities.Length
        && Violation > 1e-14 * Math.Abs(TensorPrimitives.MaxMagnitude<double>(values));

    /// <summary>
    /// Whether some row holds only by the grace of huge terms that cancel. Such a point is right for a program that differs in the
    /// last digits, and comes from a pivot on rounding error more often than from the data. Or whether the point uses
    /// its tolerance, which in tiny units can be the whole of a value.
    /// </summary>
    public bool IsDoubtful(LinearProgram program)
    {
        for (int row = 0; row < Activities.Length; row++)
        {
            double excess = double.MaxNative(program.RowLower[row] - Activities[row], Activities[row] - program.RowUpper[row]);
            if (excess + Rounding * LargestTerms[row] > LargestDoubt * double.MaxNative(1, Math.Abs(Activities[row])))
                return true;
        }
        return Violation > Noticeable;
    }

    /// <summary>
    /// Whether an optimum leans on a column's tolerance: a large coefficient turns that violation into one that matters to a row or,
    /// at the row's price, to the objective.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MagnifiesAViolation(LinearProgram program, double[] values, double[] duals)
    {
        double? largestGain = null;
        for (int column = 0; column < values.Length; column++)
        {
            double excess = double.MaxNative(program.ColumnLower[column] - values[column], values[column] - program.ColumnUpper[column]);
            if (excess <= 0)
                continue;
            largestGain ??= OptimalityCheck.GapTolerance * Math.Max(1, Math.Abs(program.ObjectiveAt(values)));
            for (int entry = program.Matrix.Starts[column]; entry < program.Matrix.Starts[column + 1]; entry++)
            {
                (int row, double shift) = (program.Matrix.Indices[entry], excess * Math.Abs(program.Matrix.Values[entry]));
                if (shift > LargestDoubt * double.MaxNative(1, LargestTerms[row]) || shift * Math.Abs(duals[row]) > largestGain)
                    return true;
            }
        }
        return false;
    }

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
