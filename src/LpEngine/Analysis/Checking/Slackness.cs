using LpEngine.Certificates;
using LpEngine.Foundation;

namespace LpEngine.Analysis.Checking;

/// <summary>A row or column with a price, and the bound that this price pushes it against.</summary>
internal readonly record struct PricedLine(bool IsRow, int Index, double Level, double Bound, double Price)
{
    /// <summary>What its distance from the bound costs the objective. It is infinite if there is no such bound.</summary>
    public double Loss => Price * (Level - Bound);
}

/// <summary>
/// Complementary slackness between a point and duals. The losses of the priced lines add up to the gap between the objective
/// and the lower bound that the duals prove. An optimal point has no loss at any optimal duals, and every other point has some.
/// </summary>
internal sealed record Slackness(double[] Duals, double[] ReducedCosts, List<PricedLine> Lines)
{
    public double Gap => Lines.Sum(line => line.Loss);

    /// <param name="point">The point.</param>
    /// <param name="multipliers">Duals of the minimisation. One that needs a bound which its row lacks is dropped.</param>
    /// <param name="noise">A reduced cost counts as zero below this share of its largest term.</param>
    /// <param name="leastSize">No largest term counts as smaller than this.</param>
    public static Slackness Of(ClaimedPoint point, double[] multipliers, double noise, double leastSize)
    {
        LinearProgram program = point.Program;
        var slackness = new Slackness(new double[program.RowCount], new double[program.ColumnCount], []);
        for (int row = 0; row < program.RowCount; row++)
        {
            double dual = multipliers[row], bound = dual > 0 ? program.RowLower[row] : program.RowUpper[row];
            if (dual == 0 || double.IsInfinity(bound))
                continue;
            slackness.Duals[row] = dual;
            slackness.Lines.Add(new PricedLine(IsRow: true, row, point.Activities[row], bound, dual));
        }
        for (int column = 0; column < program.ColumnCount; column++)
        {
            (double sum, double largest) = RowSums.OfColumn(program.Matrix, column, slackness.Duals);
            double price = program.Cost[column] - sum, size = Math.Max(leastSize, Math.Max(largest, Math.Abs(program.Cost[column])));
            if (double.IsFinite(price) && Math.Abs(price) <= noise * size)
                continue;
            slackness.ReducedCosts[column] = price;
            double bound = price > 0 ? program.ColumnLower[column] : program.ColumnUpper[column];
            slackness.Lines.Add(new PricedLine(IsRow: false, column, point.Values[column], bound, price));
        }
        return slackness;
    }
}
