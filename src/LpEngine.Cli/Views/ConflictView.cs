namespace LpEngine.Cli.Views;

/// <summary>A conflict written out as algebra: a line for each constraint, and the bounds gathered by their side and value.</summary>
internal static class ConflictView
{
    private const int MostTerms = 8;

    public static void Show(Terminal terminal, Conflict conflict)
    {
        TextWriter output = terminal.Output;
        output.WriteLine();
        output.WriteLine(Heading(conflict));
        foreach (Constraint row in conflict.Constraints)
            output.WriteLine(Terminal.Printable($"  {row.Name}: {Compare(row.LowerBound, Terms(row), row.UpperBound)}"));
        foreach (IGrouping<string, string> alike in conflict.Bounds.GroupBy(Relation, bound => bound.Variable.Name))
        {
            foreach (string[] names in alike.Chunk(MostTerms))
                output.WriteLine(Terminal.Printable($"  {string.Join(", ", names)} {alike.Key}"));
        }
    }

    private static string Heading(Conflict conflict)
    {
        (int Count, string Noun)[] kinds = [(conflict.Constraints.Count, "constraint"), (conflict.Bounds.Count, "bound")];
        string size = string.Join(" and ", kinds.Where(kind => kind.Count > 0).Select(kind => Figures.Count(kind.Count, kind.Noun)));
        return kinds.Sum(kind => kind.Count) == 1 ? "This constraint cannot hold:"
            : conflict.IsIrreducible ? $"{size} cannot all hold. Without any one of them, the rest can:"
            : $"{size} cannot all hold:";
    }

    private static string Relation((Variable Variable, BoundSide Side) bound) => bound.Side == BoundSide.Lower
        ? $">= {Figures.Precise(bound.Variable.LowerBound)}"
        : $"<= {Figures.Precise(bound.Variable.UpperBound)}";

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
