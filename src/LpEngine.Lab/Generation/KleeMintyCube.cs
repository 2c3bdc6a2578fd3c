namespace LpEngine.Lab.Generation;

/// <summary>
/// The squashed cube of Klee and Minty (1972): maximise Σⱼ 2ⁿ⁻ʲxⱼ subject to xᵢ + Σⱼ₌₁ⁱ⁻¹ 2ⁱ⁻ʲ⁺¹xⱼ ≤ 5ⁱ. The optimum, 5ⁿ,
/// is one edge from the origin, but Dantzig's rule goes by way of every other vertex.
/// </summary>
internal static class KleeMintyCube
{
    /// <summary>A double holds no higher power of five exactly.</summary>
    public const int LargestExactSize = 22;

    /// <summary>The next power of five would count as an infinite bound.</summary>
    public const int LargestSize = 28;

    public static void Build(Model model, int size)
    {
        Variable[] x = [.. Enumerable.Range(1, size).Select(number => model.AddVariable($"x{number}"))];
        model.Maximize(LinearExpression.Sum(Enumerable.Range(0, size), column => Math.ScaleB(1, size - 1 - column) * x[column]));
        UInt128 bound = 1;
        for (int row = 0; row < size; row++)
        {
            bound *= 5;
            LinearExpression earlier = LinearExpression.Sum(Enumerable.Range(0, row), column => Math.ScaleB(2, row - column) * x[column]);
            model.AddConstraint($"r{row + 1}", earlier + x[row] <= (double)bound);
        }
    }
}
