namespace LpEngine.Integer.Heuristics;

/// <summary>Small programs that are likely to hold a good solution, for a short search of their own.</summary>
internal static class Neighbourhood
{
    private const double LeastFixedShare = 0.5;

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
}
