namespace LpEngine.Lab.Generation;

/// <summary>The generators work column by column, so they start from rows with nothing in them.</summary>
internal static class Rows
{
    /// <summary>Adds rows called <paramref name="name"/>_1, <paramref name="name"/>_2 and so on, each with the same bounds.</summary>
    public static Constraint[] AddRows(this Model model, string name, int count, double lower, double upper) =>
        [.. Enumerable.Range(1, count)
            .Select(number => model.AddConstraint($"{name}_{number}", default(LinearExpression).Between(lower, upper)))];
}
