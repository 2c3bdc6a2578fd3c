using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>Checks a ray: a direction along which the objective falls, and no column or row moves towards a finite bound.</summary>
internal static class RayCheck
{
    /// <summary>The rounding error of a solve could explain a fall of this share of its terms.</summary>
    private const double DoubtfulMargin = 1e-10;

    /// <summary>Returns the direction without its noise if it is a ray, and else null.</summary>
    public static ProofVector? Clean(LinearProgram program, double[] direction)
    {
        double[] usable = new double[direction.Length];
        for (int column = 0; column < usable.Length; column++)
        {
            double bound = direction[column] > 0 ? program.ColumnUpper[column] : program.ColumnLower[column];
            usable[column] = double.IsFinite(bound) ? 0 : direction[column];
        }
        return ProofVector.FirstThatPasses(usable, candidate => Judge(program, candidate));
    }

    private static Strength Judge(LinearProgram program, double[] ray)
    {
        (double[] sums, double[] largestTerms) = RowSums.Of(program.Matrix, ray);
        for (int row = 0; row < program.RowCount; row++)
        {
            double bound = sums[row] > 0 ? program.RowUpper[row] : program.RowLower[row];
            if (double.IsFinite(bound) && Math.Abs(sums[row]) > ProofVector.Tolerance * largestTerms[row])
                return Strength.None;
        }

        double fall = 0, size = 0;
        for (int column = 0; column < program.ColumnCount; column++)
            (fall, size) = (fall - program.Cost[column] * ray[column], size + Math.Abs(program.Cost[column] * ray[column]));
        return fall > DoubtfulMargin * size ? Strength.Sound : fall > ProofVector.Margin * size ? Strength.Doubtful : Strength.None;
    }
}
