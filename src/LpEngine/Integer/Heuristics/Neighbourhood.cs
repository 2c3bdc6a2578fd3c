namespace LpEngine.Integer.Heuristics;

/// <summary>Small programs that are likely to hold a good solution, for a short search of their own.</summary>
internal static class Neighbourhood
{
    private const double LeastFixedShare = 0.5;
    private const int CoreColumnsPerRow = 5;

    /// <summary>
    /// Fixes the integer columns on which the relaxation and the best solution agree (RINS: Danna, Rothberg and Le Pape, 2005).
    /// Without a solution, it leaves each only the roundings of its value (RENS: Berthold, 2014). Returns null if too few are fixed.
    /// </summary>
    public static IntegerProgram? Around(Subproblem problem, bool usesBest)
    {
        IntegerProgram program = problem.Program;
        (double[] lower, double[] upper) = ([.. program.Linear.ColumnLower], [.. program.Linear.ColumnUpper]);
        int fixedCount = 0;
        foreach (int column in program.Integers)
        {
            double value = Math.Clamp(problem.Relaxation.Value(column), lower[column], upper[column]);
            if (!usesBest || problem.BestValue(column) is not double best || Math.Abs(best - value) <= Whole.Tolerance)
                (lower[column], upper[column]) = (Math.Floor(value + Whole.Tolerance), Math.Ceiling(value - Whole.Tolerance));
            fixedCount += lower[column] == upper[column] ? 1 : 0;
        }
        return fixedCount >= LeastFixedShare * program.Integers.Length ? program.WithBounds(lower, upper) : null;
    }

    /// <summary>
    /// Where columns far outnumber rows, good solutions mostly use those with the least reduced costs. This fixes the others where
    /// they are. Returns null for a program that is not so wide.
    /// </summary>
    public static IntegerProgram? Core(Subproblem problem)
    {
        (IntegerProgram program, Relaxation relaxation) = (problem.Program, problem.Relaxation);
        int size = Math.Max(CoreColumnsPerRow * program.Linear.RowCount, program.Integers.Length / 50);
        if (4 * size > program.Integers.Length)
            return null;
        (double[] lower, double[] upper) = ([.. problem.Domain.Lower], [.. problem.Domain.Upper]);
        foreach (int column in program.Integers.OrderBy(column => Math.Abs(relaxation.ReducedCost(column))).Skip(size))
        {
            if (relaxation.Value(column) is double value && (value == lower[column] || value == upper[column]))
                lower[column] = upper[column] = value;
        }
        return program.WithBounds(lower, upper);
    }
}
