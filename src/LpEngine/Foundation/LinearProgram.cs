using LpEngine.Sparse;

namespace LpEngine.Foundation;

/// <summary>
/// Minimise cost·x + offset with rowLower ≤ Ax ≤ rowUpper and columnLower ≤ x ≤ columnUpper: a model without its names
/// and sense. Missing bounds are true infinities, the matrix stores no zeros, and nothing that is given a program writes to it.
/// </summary>
internal sealed record LinearProgram
{
    public required CompressedMatrix Matrix { get; init; }

    public required double[] Cost { get; init; }

    public required double[] ColumnLower { get; init; }

    public required double[] ColumnUpper { get; init; }

    public required double[] RowLower { get; init; }

    public required double[] RowUpper { get; init; }

    public double Offset { get; init; }

    public int RowCount => Matrix.RowCount;

    public int ColumnCount => Matrix.ColumnCount;

    /// <summary>Sums with Knuth's error-free addition, so that large terms which cancel leave the small ones intact.</summary>
    public double ObjectiveAt(double[] point)
    {
        double[] cost = Cost;
        double sum = Offset, lost = 0;
        for (int column = 0; column < point.Length; column++)
        {
            double term = cost[column] * point[column];
            double next = sum + term, kept = next - sum;
            lost += sum - (next - kept) + (term - kept);
            sum = next;
        }
        return double.IsFinite(lost) ? sum + lost : sum;
    }
}
