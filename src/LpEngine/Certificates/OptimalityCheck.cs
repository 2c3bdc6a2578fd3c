using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Certificates;

/// <summary>
/// How well duals prove a point optimal. By weak duality each price (a dual or a reduced cost) times the bound that it pushes
/// against adds up to a lower bound on the objective. The <i>gap</i> to it is the sum of price·(value − bound). A price has the
/// <i>wrong sign</i> if that bound is infinite or, at a vertex, if the basis does not hold its line there.
/// </summary>
/// <param name="ReducedCosts">c − Aᵀy, without what is only the noise of its terms.</param>
/// <param name="Violation">The largest price of the wrong sign, in the model's own units.</param>
/// <param name="Gap">What the gap has beyond the noise of the objective, in the model's own units.</param>
/// <param name="IsBlurred">Whether the bound is lost when the user sums the proof in plain doubles.</param>
/// <param name="LosesObjective">Whether the objective is lost in the rounding error of its own terms.</param>
/// <param name="Grade">How good the signs and the gap are.</param>
internal readonly record struct OptimalityCheck(
    double[] ReducedCosts, double Violation, double Gap, bool IsBlurred, bool LosesObjective, Grade Grade)
{
    /// <summary>A reduced cost below this share of its size is given as zero, if that is within the tolerance.</summary>
    private const double Cancellation = 1e-12;

    /// <summary>A plain sum serves while its size's rounding error is below this share of the tolerance.</summary>
    private const double PlainShare = 1e-4;

    [MethodImpl(Compile.Hot)]
    public static OptimalityCheck Of(LinearProgram program, Answer answer, FeasibilityCheck point, double tolerance)
    {
        (double[] values, double[] duals, RowMeasure[] rows) = (answer.Values!, answer.Duals!, point.Rows);
        var tally = new Tally(tolerance, rows.Length);
        double weight = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            // From here on, a row's spill is the part of its dual that has the wrong sign.
            double dual = duals[row], bound = dual > 0 ? program.RowLower[row] : program.RowUpper[row];
            rows[row].Spill = dual == 0 ? 0
                : tally.Add(dual, Math.Abs(dual), rows[row].Activity.Minus(bound), rows[row].Size, answer.Basis?.Rows[row]);
            weight += Math.Abs(dual) * rows[row].Size;
        }

        double[] reducedCosts = new double[program.ColumnCount];
        (double[] costs, double[] lower, double[] upper) = (program.Cost, program.ColumnLower, program.ColumnUpper);
        (BasisStatus[]? statuses, var columns) = (answer.Basis?.Columns, new Columns(program.Matrix, duals, rows));
        double blur = 0, huge = HugeTerm(program, tolerance), plain = PlainShare * tolerance / Accuracy.Rounding;
        double objective = 0, objectiveSize = 0, largestSize = 0;
        for (int column = 0; column < reducedCosts.Length; column++)
        {
            (double cost, double value) = (costs[column], values[column]);
            (double price, double size, double spill) = columns.PriceOf(column, cost);
            if (size > plain)
                price = program.Matrix.Residual(column, cost, duals).Value;
            (objective, objectiveSize) = (objective + cost * value, double.MaxNative(objectiveSize, Math.Abs(cost * value)));

            double bound = price > 0 ? lower[column] : upper[column], magnitude = Math.Abs(price);
            bool isNoise = magnitude <= double.MinNative(Cancellation * size, Accuracy.Allowance(tolerance, size));
            reducedCosts[column] = isNoise ? 0 : price;
            largestSize = double.MaxNative(largestSize, size);

            // Most columns have no error at all: their price is zero, or holds them exactly at a bound.
            bool isHeld = value == bound && statuses?[column] != BasisStatus.Basic;
            if ((isHeld || (price == 0 && double.IsFinite(value))) && spill <= magnitude && size + magnitude <= plain)
                continue;
            double wrong = tally.Add(price, size, value - bound, Math.Abs(value), statuses?[column], isNoise);
            if (size > huge && magnitude <= Accuracy.Rounding * size)
                blur += Accuracy.Rounding * size * Reach(program, column, value);
            tally.Signs.AddBackwardError(wrong > 0 ? wrong + spill : spill - magnitude, size);
        }
        tally.Signs.AddBackwardError(0, largestSize);

        // The gap must be small beside the objective both with and without its constant.
        double scale = Math.Min(Math.Abs(objective), Math.Abs(objective + program.Offset)), atLeastOne = Math.Max(1, scale);
        double fullGap = tally.FullGap - Accuracy.Rounding * (weight + objectiveSize);
        Grade gapGrade = !(tally.Gap <= Accuracy.AcceptableGap * atLeastOne) ? Grade.Failed
            : fullGap <= Accuracy.CleanGap * scale ? Grade.Clean
            : fullGap <= Accuracy.GapOfViolations(tolerance) * atLeastOne ? Grade.Acceptable
            : Grade.Rough;
        bool isBlurred = blur > Accuracy.RoughShare * atLeastOne;
        Grade grade = Accuracy.Worse(tally.Signs.Grade, gapGrade);
        bool losesObjective = Accuracy.Rounding * objectiveSize > Accuracy.RoughShare * Math.Max(1, Math.Abs(objective));
        return new OptimalityCheck(
            reducedCosts, tally.Signs.Violation, tally.FullGap - Accuracy.CleanGap * scale, isBlurred, losesObjective, grade);
    }

    /// <summary>
    /// The size from which a term of a reduced cost is both amplified, and so large that its rounding exceeds the tolerance.
    /// </summary>
    private static double HugeTerm(LinearProgram program, double tolerance) => Math.Max(
        Math.Max(tolerance, Accuracy.DefaultTolerance) / Accuracy.Rounding,
        Accuracy.Amplification * DenseVector.LargestMagnitude(program.Cost));

    /// <summary>What a reduced cost of either sign may be multiplied by. A missing bound counts as the value, or as one.</summary>
    private static double Reach(LinearProgram program, int column, double value)
    {
        return Math.Max(SizeOf(program.ColumnLower[column]), SizeOf(program.ColumnUpper[column]));

        double SizeOf(double bound) => double.IsFinite(bound) ? Math.Abs(bound) : Math.Max(1, Math.Abs(value));
    }

    private readonly struct Columns(CompressedMatrix matrix, double[] multipliers, RowMeasure[] measures)
    {
        private readonly int[] starts = matrix.Starts, indices = matrix.Indices;
        private readonly double[] entries = matrix.Values;

        /// <summary>A reduced cost, its size, and how far it could move if the duals of the wrong sign were zero.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Price, double Size, double Spill) PriceOf(int column, double cost)
        {
            double price = cost, size = Math.Abs(cost), spill = 0;
            for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++)
            {
                (int row, double coefficient) = (indices[entry], entries[entry]);
                double term = coefficient * multipliers[row];
                (price, size) = (price - term, double.MaxNative(size, Math.Abs(term)));
                spill += Math.Abs(coefficient) * measures[row].Spill;
            }
            return (price, size, spill);
        }
    }

    private struct Tally(double tolerance, int rowCount)
    {
        public ErrorTally Signs = new(tolerance, rowCount);

        /// <summary>The gap from the distances that the tolerance does not cover, and from all.</summary>
        public double Gap, FullGap;

        /// <summary>
        /// Takes a price with the distance to the bound that it pushes against. Returns its size if it ought to be zero, which that of a
        /// basic line ought even where its sign is right.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Add(double price, double priceSize, double distance, double valueSize, BasisStatus? status, bool isNoise = false)
        {
            (price, distance) = (Math.Abs(price), Math.Abs(distance));

            // What a vertex keeps from its bounds is the noise of a solve, but an interior point really keeps it.
            double atBound = status is null ? 0 : tolerance + Cancellation * valueSize;
            bool isAway = !(distance <= atBound);
            if (!isNoise && double.IsFinite(distance))
                (Gap, FullGap) = (Gap + (isAway ? price * distance : 0), FullGap + price * distance);
            bool isWrong = double.IsInfinity(distance) || (isAway && status is not null) || !double.IsFinite(price);
            if (isWrong)
                Signs.AddViolation(price, priceSize);
            return isWrong || status == BasisStatus.Basic ? price : 0;
        }
    }
}
