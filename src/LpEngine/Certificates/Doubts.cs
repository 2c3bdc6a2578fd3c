using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>
/// Reasons to solve again more tightly although a point, or an optimum, has passed its check. Each is a way in which an answer that is
/// right within the tolerances can be far from the true one. A doubt never fails an answer.
/// </summary>
internal static class Doubts
{
    /// <summary>The most that a row may really be off, beside its own size.</summary>
    private const double LargestRowError = 1e-5;

    public static bool AboutPoint(LinearProgram program, double[] values, FeasibilityCheck point) =>
        UsesTheTolerance(values, point) || HugeTermsHideAViolation(program, point);

    public static bool AboutOptimum(LinearProgram program, Answer answer, FeasibilityCheck point, OptimalityCheck proof) =>
        AboutPoint(program, answer.Values!, point)
        || (point.Violation > 0 && MagnifiesAViolation(program, answer.Values!, answer.Duals!, point))
        || HugeTermsHideAWrongSign(proof)
        || SmallUnitsHideAWrongSign(program, answer.Duals!, proof)
        || (answer.Basis is { } basis ? PricesABasicColumn(program, basis, answer.Duals!, proof) : LeavesAGapInside(proof));

    /// <summary>
    /// The violation is above rounding error, which grows with the basis and the values. In tiny units it can be the whole of a value,
    /// and in an ill-conditioned program it can move the optimum.
    /// </summary>
    private static bool UsesTheTolerance(double[] values, FeasibilityCheck point)
    {
        const double Least = 1e-12, Most = 2e-9, ForEachRowSquared = 1e-13, ShareOfLargestValue = 1e-14;
        if (point.Violation <= Least)
            return false;
        double rows = point.Activities.Length, largest = values.Length == 0 ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude<double>(values));
        return point.Violation > Math.Min(Most, Math.Max(ForEachRowSquared * rows * rows, ShareOfLargestValue * largest));
    }

    /// <summary>
    /// Some row holds only by the grace of huge terms that cancel. Such a point is right for a program that differs in the last digits,
    /// and comes from a pivot on rounding error more often than from the data.
    /// </summary>
    private static bool HugeTermsHideAViolation(LinearProgram program, FeasibilityCheck point)
    {
        const double Rounding = 2e-16;
        (double[] activities, double[] largestTerms, _) = point;
        for (int row = 0; row < activities.Length; row++)
        {
            double excess = double.MaxNative(program.RowLower[row] - activities[row], activities[row] - program.RowUpper[row]);
            if (excess + Rounding * largestTerms[row] > LargestRowError * double.MaxNative(1, Math.Abs(activities[row])))
                return true;
        }
        return false;
    }

    /// <summary>A large coefficient turns a column's violation into one that matters to a row or, at its price, to the objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool MagnifiesAViolation(LinearProgram program, double[] values, double[] duals, FeasibilityCheck point)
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
                if (shift > LargestRowError * double.MaxNative(1, point.LargestTerms[row]) || shift * Math.Abs(duals[row]) > largestGain)
                    return true;
            }
        }
        return false;
    }

    /// <summary>A reduced cost was taken for zero, but the rounding error of its terms is as large as a cost.</summary>
    private static bool HugeTermsHideAWrongSign(OptimalityCheck proof) => proof.LargestCancelled > 1e11 * proof.LargestCost;

    /// <summary>
    /// A price that is tiny only because of its units bounds nothing, and may even belong to a ray. So each wrong sign, of a reduced
    /// cost or of a dual within one, is measured against that column's own terms. The smallest cost stands in for a cost of zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool SmallUnitsHideAWrongSign(LinearProgram program, double[] duals, OptimalityCheck proof)
    {
        const double Noise = 1e-15, ShareOfOwnTerms = 1e-6;
        if (proof.WrongSign <= Noise * Math.Min(1, proof.LargestCost))
            return false;
        double smallestCost = 1;
        foreach (double cost in program.Cost)
            smallestCost = cost == 0 ? smallestCost : double.MinNative(smallestCost, Math.Abs(cost));
        for (int column = 0; column < program.ColumnCount; column++)
        {
            ReadOnlySpan<int> rows = program.Matrix.IndicesOf(column);
            ReadOnlySpan<double> entries = program.Matrix.ValuesOf(column);
            double price = program.Cost[column], size = double.MaxNative(Math.Abs(price), smallestCost), wrong = 0;
            for (int entry = 0; entry < rows.Length; entry++)
            {
                double dual = duals[rows[entry]], term = entries[entry] * dual;
                (price, size) = (price - term, double.MaxNative(size, Math.Abs(term)));
                if (dual != 0 && double.IsInfinity((dual > 0 ? program.RowLower : program.RowUpper)[rows[entry]]))
                    wrong += Math.Abs(term);
            }
            if (double.IsInfinity(price > 0 ? program.ColumnLower[column] : program.ColumnUpper[column]))
                wrong += Math.Abs(price);
            if (wrong > ShareOfOwnTerms * size)
                return true;
        }
        return false;
    }

    /// <summary>A basic column has a reduced cost. With the right sign that spoils no proof, but it shows a poor solve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool PricesABasicColumn(LinearProgram program, ProgramBasis basis, double[] duals, OptimalityCheck proof)
    {
        const double Tolerance = OptimalityCheck.SignTolerance;
        for (int column = 0; column < program.ColumnCount; column++)
        {
            double price = Math.Abs(proof.ReducedCosts[column]);
            if (price > Tolerance && basis.Columns[column] == BasisStatus.Basic
                && price > Tolerance * RowSums.OfColumn(program.Matrix, column, duals).LargestTerm)
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Tiny distances from bounds are rounding error at a vertex, but an interior point really keeps them.</summary>
    private static bool LeavesAGapInside(OptimalityCheck proof) => proof.ExcusedGap > OptimalityCheck.GapTolerance;
}
