namespace LpEngine.Tests.Solving;

internal static class TestModels
{
    /// <summary>Maximise 13 ale + 23 beer under corn, hops and malt. The optimum is 800, at 12 ale and 28 beer.</summary>
    public static Model Brewery() => Bundled("textbook/brewery.lp");

    public static Model Bundled(string file) => ModelFile.Read(Repository.File($"instances/{file}"));

    /// <summary>A model with every kind of row and column that has an optimum, which is almost surely not degenerate.</summary>
    public static Model WithOptimum(int seed, int rows, int columns)
    {
        var random = new Random(seed);
        var model = new Model();
        double[] point = [.. Enumerable.Range(0, columns).Select(_ => Between(random, -5, 5))];
        foreach (double value in point)
        {
            (double lower, double upper) = BoundsAround(random, value);
            model.AddVariable(null, lower, upper).Cost = PriceFor(random, lower, upper);
        }
        for (int row = 0; row < rows; row++)
        {
            (Variable Variable, double Coefficient)[] terms = RandomTerms(random, model);
            (double lower, double upper) = BoundsAround(random, terms.Sum(term => term.Coefficient * point[term.Variable.Index]));
            model.AddConstraint(LinearExpression.Sum(terms, term => term.Coefficient * term.Variable).Between(lower, upper));

            // Costs that are built from feasible duals keep the model bounded.
            double dual = PriceFor(random, lower, upper);
            foreach ((Variable variable, double coefficient) in terms)
                variable.Cost += dual * coefficient;
        }
        if (seed % 2 == 1)
            model.Maximize(7 - model.Objective);
        return model;
    }

    public static double Between(Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static (Variable Variable, double Coefficient)[] RandomTerms(Random random, Model model) =>
    [
        .. Enumerable.Range(0, 5)
            .Select(_ => (model.Variables[random.Next(model.Variables.Count)], Between(random, 0.2, 20) * ((2 * random.Next(2)) - 1))),
    ];

    public static (double Lower, double Upper) BoundsAround(Random random, double value) => random.Next(12) switch
    {
        0 => (value, value),
        1 => (double.NegativeInfinity, double.PositiveInfinity),
        < 5 => (value - Between(random, 0.1, 3), double.PositiveInfinity),
        < 8 => (double.NegativeInfinity, value + Between(random, 0.1, 3)),
        _ => (value - Between(random, 0.1, 3), value + Between(random, 0.1, 3)),
    };

    public static void AssertClose(double expected, double actual, double tolerance = 1e-7) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));

    private static double PriceFor(Random random, double lower, double upper) =>
        Between(random, double.IsFinite(upper) ? -2 : 0, double.IsFinite(lower) ? 2 : 0);
}
