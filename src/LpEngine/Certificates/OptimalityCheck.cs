using System.Runtime.CompilerServices;
using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>
/// How well duals prove a point optimal. By weak duality each price (a dual or a reduced cost) times the bound that it pushes
/// against adds up to a lower bound on the objective. The gap to it is the sum of price·(value − bound), and a price that pushes
/// against an infinite bound has the wrong sign.
/// </summary>
internal readonly record struct OptimalityCheck(double[] ReducedCosts, double WrongSign, double Gap, bool IsDoubtful)
{
    public const double SignTolerance = 1e-7;
    public const double GapTolerance = 2e-8;

    /// <summary>A sum this much smaller than its largest term is rounding error.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Terms this much larger than every cost have a rounding error that could hide a wrong sign.</summary>
    private const double DoubtfulSize = 1e11;

    /// <summary>Wrong signs below this, beside the costs, are not worth a second look.</summary>
    private const double Noise = 1e-15;

    /// <summary>A wrong sign that is this share of its own terms is no rounding error, however small they are.</summary>
    private const double DoubtfulShare = 1e-6;

    /// <summary>The gap from distances that were taken for rounding error, as at a vertex they are.</summary>
    public double ExcusedGap { get; private init; }

    public bool Holds => WrongSign <= SignTolerance && Gap <= GapTolerance;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static OptimalityCheck Of(LinearProgram program, double[] values, FeasibilityCheck point, double[] duals)
    {
        var tally = default(Tally);
        double largestDual = 0;
        for (int row = 0; row < program.RowCount; row++)
        {
            tally.Add(duals[row], 1, point.Activities[row], point.LargestTerms[row], program.RowLower[row], program.RowUpper[row]);
            largestDual = Math.Max(largestDual, Math.Abs(duals[row]));
        }

        double[] reducedCosts = new double[program.ColumnCount];
        double objective = 0, largestCost = 0, largestCancelled = 0;
        for (int column = 0; column < program.ColumnCount; column++)
        {
            (double sum, double largest) = RowSums.OfColumn(program.Matrix, column, duals);
            double cost = program.Cost[column], size = double.MaxNative(largest, Math.Abs(cost));
            objective += cost * values[column];
            largestCost = double.MaxNative(largestCost, Math.Abs(cost));
            if (Math.Abs(cost - sum) <= Rounding * size)
            {
                largestCancelled = double.MaxNative(largestCancelled, size);
                continue;
            }
            reducedCosts[column] = cost - sum;
            tally.Add(cost - sum, size, values[column], Math.Abs(values[column]), program.ColumnLower[column], program.ColumnUpper[column]);
        }

        // The gap must be small beside the objective both with and without its constant.
        double scale = Math.Max(1, Math.Min(Math.Abs(objective), Math.Abs(objective + program.Offset)));
        double wrongSign = double.IsFinite(largestDual) ? tally.WrongSign : double.PositiveInfinity;
        bool isDoubtful = largestCancelled > DoubtfulSize * largestCost
            || (wrongSign > Noise * Math.Min(1, largestCost) && SmallUnitsHideAWrongSign(program, duals));
        return new OptimalityCheck(reducedCosts, wrongSign, tally.Gap / scale, isDoubtful) { ExcusedGap = tally.Excused / scale };
    }

    /// <summary>Whether a basic column has a reduced cost. With the right sign that spoils no proof, but it shows a poor solve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool PricesABasicColumn(LinearProgram program, ProgramBasis basis, double[] duals)
    {
        for (int column = 0; column < ReducedCosts.Length; column++)
        {
            double price = Math.Abs(ReducedCosts[column]);
            if (price > SignTolerance && basis.Columns[column] == BasisStatus.Basic
                && price > SignTolerance * RowSums.OfColumn(program.Matrix, column, duals).LargestTerm)
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// A price that is tiny only because of its units bounds nothing, and may even belong to a ray. So each wrong sign, of a reduced
    /// cost or of a dual within one, is measured against that column's own terms. The smallest cost stands in for a cost of zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool SmallUnitsHideAWrongSign(LinearProgram program, double[] duals)
    {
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
            if (wrong > DoubtfulShare * size)
                return true;
        }
        return false;
    }

    private struct Tally
    {
        public double WrongSign;
        public double Gap;
        public double Excused;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double price, double priceSize, double value, double valueSize, double lower, double upper)
        {
            double distance = Math.Abs(value - (price > 0 ? lower : upper));
            if (price == 0)
                return;
            if (distance <= Rounding * valueSize)
                Excused += Math.Abs(price) * distance;
            else if (double.IsFinite(distance))
                Gap += Math.Abs(price) * distance;
            else
                WrongSign = Math.Max(WrongSign, Math.Abs(price) / Math.Max(1, priceSize));
        }
    }
}
