namespace LpEngine.Cli.Views;

/// <summary>A conflict written out as algebra, one member a line.</summary>
internal static class ConflictView
{
    private const int MostTerms = 8;

    public static void Show(Terminal terminal, Conflict conflict)
    {
        TextWriter output = terminal.Output;
        string size = $"{Figures.Count(conflict.Constraints.Count, "constraint")} and {Figures.Count(conflict.Bounds.Count, "bound")}";
        output.WriteLine();
        output.WriteLine($"These {size} cannot all hold{(conflict.IsIrreducible ? ". Without any one of them, the rest can" : "")}:");
        foreach (Constraint constraint in conflict.Constraints)
            output.WriteLine(
                Terminal.Printable($"  {constraint.Name}: {Compare(constraint.LowerBound, Terms(constraint), constraint.UpperBound)}"));
        foreach ((Variable variable, BoundSide side) in conflict.Bounds)
        {
            output.WriteLine(Terminal.Printable(side == BoundSide.Lower
                ? $"  {variable.Name} >= {Figures.Precise(variable.LowerBound)}"
                : $"  {variable.Name} <= {Figures.Precise(variable.UpperBound)}"));
        }
    }

    private static string Terms(Constraint constraint)
    {
        IReadOnlyList<(Variable Variable, double Coefficient)> terms = constraint.GetExpression().GetTerms();
        LinearExpression first = LinearExpression.Sum(terms.Take(MostTerms), term => term.Coefficient * term.Variable);
        return terms.Count > MostTerms ? $"{first} + ({terms.Count - MostTerms:N0} more)" : first.ToString();
    }

    private static string Compare(double lower, string terms, double upper) =>
        lower == upper ? $"{terms} = {Figures.Precise(upper)}"
        : double.IsInfinity(lower) ? $"{terms} <= {Figures.Precise(upper)}"
        : double.IsInfinity(upper) ? $"{terms} >= {Figures.Precise(lower)}"
        : $"{Figures.Precise(lower)} <= {terms} <= {Figures.Precise(upper)}";
}
