using LpEngine.Sparse;

namespace LpEngine.Foundation;

/// <summary>The three errors by which a first-order answer is judged (Applegate and others, 2021). All norms are Euclidean.</summary>
/// <param name="Primal">The norm of the rows' violations, over one plus the norm of their bounds.</param>
/// <param name="Dual">The norm of the reduced costs that press against no finite bound, over one plus the norm of the costs.</param>
/// <param name="Gap">The difference of the primal and dual objectives, over one plus their sizes.</param>
internal readonly record struct RelativeError(double Primal, double Dual, double Gap)
{
    public static RelativeError Unknown => new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>NaN if any of them is, so that it passes no tolerance.</summary>
    public double Largest => Math.Max(Math.Max(Primal, Dual), Gap);

    public static RelativeError Of(ProgramNorms norms, double primalResidual, double dualResidual, double primal, double dual) => new(
        primalResidual / (1 + norms.Bounds),
        dualResidual / (1 + norms.Costs),
        Math.Abs(primal - dual) / (1 + Math.Abs(primal) + Math.Abs(dual)));
}

/// <summary>What the residuals of a <see cref="RelativeError"/> are measured against.</summary>
/// <param name="Bounds">The norm of the rows' bounds, with the larger finite one for each row.</param>
/// <param name="Costs">The norm of the costs.</param>
internal readonly record struct ProgramNorms(double Bounds, double Costs)
{
    public static ProgramNorms Of(LinearProgram program)
    {
        double squares = 0;
        for (int row = 0; row < program.RowCount; row++)
        {
            double size = SizeOfBounds(program.RowLower[row], program.RowUpper[row]);
            squares += size * size;
        }
        return new ProgramNorms(Math.Sqrt(squares), Math.Sqrt(DenseVector.SumOfSquares(program.Cost)));
    }

    public static double SizeOfBounds(double lower, double upper) =>
        Math.Max(double.IsFinite(lower) ? Math.Abs(lower) : 0, double.IsFinite(upper) ? Math.Abs(upper) : 0);
}
