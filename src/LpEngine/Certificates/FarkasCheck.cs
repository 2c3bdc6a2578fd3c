using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>
/// Checks a proof of infeasibility. With d = −Aᵀy, every x has y·Ax + d·x = 0. If the bounds force that sum to be positive,
/// no x meets them (Farkas, 1902).
/// </summary>
internal static class FarkasCheck
{
    /// <summary>Returns the vector without its noise if it is a proof, and else null.</summary>
    public static double[]? Clean(LinearProgram program, double[] multipliers)
    {
        // A multiplier that pushes against an infinite bound cannot be part of a proof, so the rest must do without it.
        double[] usable = new double[multipliers.Length];
        for (int row = 0; row < usable.Length; row++)
            usable[row] = double.IsFinite(multipliers[row] > 0 ? program.RowLower[row] : program.RowUpper[row]) ? multipliers[row] : 0;
        return ProofVector.FirstThatPasses(usable, candidate => Proves(program, candidate));
    }

    private static bool Proves(LinearProgram program, double[] multipliers)
    {
        double least = 0, size = 0;
        for (int row = 0; row < program.RowCount; row++)
        {
            if (multipliers[row] == 0)
                continue;
            double term = multipliers[row] * (multipliers[row] > 0 ? program.RowLower[row] : program.RowUpper[row]);
            (least, size) = (least + term, size + Math.Abs(term));
        }
        for (int column = 0; column < program.ColumnCount; column++)
        {
            (double sum, double largest) = RowSums.OfColumn(program.Matrix, column, multipliers);
            double bound = sum < 0 ? program.ColumnLower[column] : program.ColumnUpper[column];
            if (double.IsFinite(bound))
                (least, size) = (least - sum * bound, size + Math.Abs(sum * bound));
            else if (Math.Abs(sum) > ProofVector.Tolerance * largest)
                return false;
        }
        return least > ProofVector.Margin * size;
    }
}
