using System.Runtime.CompilerServices;
using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>
/// How well duals prove a point optimal. By weak duality each price (a dual or a reduced cost) times the bound that it pushes
/// against adds up to a lower bound on the objective. The gap to it is the sum of price·(value − bound), and a price that pushes
/// against an infinite bound has the wrong sign.
/// </summary>
internal readonly record struct OptimalityCheck(double[] ReducedCosts, double WrongSign, double Gap)
{
    public const double SignTolerance = 1e-7;
    public const double GapTolerance = 2e-8;

    /// <summary>A sum this much smaller than its largest term is rounding error.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The gap from distances that were taken for rounding error, as at a vertex they are.</summary>
    public double ExcusedGap { get; private init; }

    public double LargestCost { get; private init; }

    /// <summary>The largest term of a reduced cost that was taken for zero.</summary>
    public double LargestCancelled { get; private init; }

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
        return new OptimalityCheck(reducedCosts, wrongSign, tally.Gap / scale)
        {
            ExcusedGap = tally.Excused / scale,
            LargestCost = largestCost,
            LargestCancelled = largestCancelled,
        };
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
