using LpEngine.Certificates;
using LpEngine.Foundation;

namespace LpEngine.Analysis;

/// <summary>
/// The bounds that have a nonzero price at an optimal basis. By complementary slackness every optimum rests on them, so fixing them
/// leaves the optimal face. A price that may be noise does not count, and the face that is left may therefore be too large.
/// </summary>
internal sealed class PricedBounds
{
    /// <summary>
    /// A price counts above this share of the largest cost, and of each term that it is summed with. A lower share could take noise
    /// for a price and cut optima off, and a higher one would fix less.
    /// </summary>
    private const double LeastShare = 1e-7;

    public PricedBounds(LinearProgram program, Answer optimum)
    {
        (double[] duals, double[] reducedCosts, ProgramBasis basis) = (optimum.Duals!, optimum.ReducedCosts!, optimum.Basis!);
        double largestCost = program.Cost.Select(Math.Abs).DefaultIfEmpty().Max();
        bool[] dualCounts = new bool[program.RowCount];
        for (int column = 0; column < program.ColumnCount; column++)
        {
            double noise = LeastShare * Math.Max(largestCost, RowSums.OfColumn(program.Matrix, column, duals).LargestTerm);
            if (Math.Abs(reducedCosts[column]) > noise && RestsOnBound(basis.Columns[column], reducedCosts[column]))
                Columns.Add((column, reducedCosts[column] > 0 ? program.ColumnLower[column] : program.ColumnUpper[column]));

            ReadOnlySpan<int> rows = program.Matrix.IndicesOf(column);
            ReadOnlySpan<double> entries = program.Matrix.ValuesOf(column);
            for (int entry = 0; entry < rows.Length; entry++)
                dualCounts[rows[entry]] |= Math.Abs(entries[entry] * duals[rows[entry]]) > noise;
        }
        for (int row = 0; row < program.RowCount; row++)
        {
            if (dualCounts[row] && RestsOnBound(basis.Rows[row], duals[row]))
                Rows.Add((row, duals[row] > 0 ? program.RowLower[row] : program.RowUpper[row]));
        }
    }

    public List<(int Index, double Bound)> Columns { get; } = [];

    public List<(int Index, double Bound)> Rows { get; } = [];

    private static bool RestsOnBound(BasisStatus status, double price) => status == (price > 0 ? BasisStatus.AtLower : BasisStatus.AtUpper);
}
