using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>
/// Checks a proof of infeasibility. With d = −Aᵀy, every x has y·Ax + d·x = 0. If the bounds force that sum to be positive,
/// no x meets them (Farkas, 1902).
/// </summary>
internal static class FarkasCheck
{
    /// <summary>
    /// A margin must be this many times what was neglected, or a point that much larger than the bounds could overturn it.
    /// </summary>
    private const double SafeFactor = 1e4;
    private const double Rounding = 1e-14;

    /// <summary>Returns the vector without its noise if it is a proof, and else null.</summary>
    public static ProofVector? Clean(LinearProgram program, double[] multipliers)
    {
        // A multiplier that pushes against an infinite bound cannot be part of a proof, so the rest must do without it.
        double[] usable = new double[multipliers.Length];
        for (int row = 0; row < usable.Length; row++)
            usable[row] = double.IsFinite(multipliers[row] > 0 ? program.RowLower[row] : program.RowUpper[row]) ? multipliers[row] : 0;
        return ProofVector.FirstThatPasses(usable, candidate => Judge(program, candidate));
    }

    private static Strength Judge(LinearProgram program, double[] multipliers)
    {
        (double margin, double neglected, double cancelled) = Measure(program, multipliers);
        return !(margin > ProofVector.Margin && neglected <= ProofVector.Tolerance) ? Strength.None
            : margin <= SafeFactor * neglected + Rounding * cancelled ? Strength.Doubtful
            : Strength.Sound;
    }

    /// <summary>
    /// The sum that must be positive and the largest that must vanish, each as a share of its terms; and how much larger than the first
    /// one's terms are those that went into them.
    /// </summary>
    private static (double Margin, double Neglected, double Cancelled) Measure(LinearProgram program, double[] multipliers)
    {
        double least = 0, size = 0, neglected = 0, fullSize = 0;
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
                (least, size, fullSize) = (least - sum * bound, size + Math.Abs(sum * bound), fullSize + Math.Abs(largest * bound));
            else if (sum != 0)
                neglected = Math.Max(neglected, Math.Abs(sum) / largest);
        }
        return (least / size, neglected, fullSize / size);
    }
}
