#nullable disable

using LpEngine.Foundation;

namespace LpEngine.Tests.Formats;

/// <summary>Seeded models with every kind of bound, awkward numbers and, if wanted, names that a format cannot carry.</summary>
internal static class RandomModels
{
    private static readonly string[] AwkwardNames =
    [
        "1", "2", "1e5", "e1", "-3", ".5", "a b", " ", "x\ty", "$x", "x$", "*x", "x*", "'MARKER'", "MARKER", "RHS", "RNG", "BND", "NAME",
        "ROWS", "BOUNDS", "ENDATA", "OBJSENSE", "obj", "free", "end", "st", "bin", "Max", "subject", "inf", "infant", "nan", "x[1,2]",
        "x(1,2)", "(x)", "a:b", "a+b", "a<=b", "a\\b", "a;", "a/2", "größe", "变量", "😀", "a\u00A0b", "a\nb", "~~range1", "~~constant",
        "x1", "x1_1", new('n', 300), new('é', 200),
    ];

    public static Model Make(int seed, bool withAwkwardNames = false, int size = 8, bool withLogic = false)
    {
        var random = new Random(seed);
        var model = new Model(random.Next(2) == 0 ? "" : $"model {seed}");
        for (int count = random.Next(size); count > 0; count--)
        {
            (double lower, double upper) = Bounds(random, mayCross: true);
            model.AddVariable(Name(), lower, upper, integer: random.Next(4) == 0).Cost = random.Next(2) * Number(random);
        }
        for (int count = random.Next(size); count > 0; count--)
        {
            (double lower, double upper) = Bounds(random, mayCross: false);
            LinearExpression sum =
                LinearExpression.Sum(model.Variables.Where(_ => random.Next(size) < 3), column => Number(random) * column);
            model.AddConstraint(Name(), sum.Between(lower, upper));
        }
        (model.Sense, model.ObjectiveConstant) = ((ObjectiveSense)random.Next(2), random.Next(2) * Number(random));
        if (random.Next(4) == 0)
            model.RemoveVariables(model.Variables.Take(1));
        if (random.Next(4) == 0)
            model.RemoveConstraints(model.Constraints.Take(1));
        if (withLogic)
            AddLogic(model, random, Name);
        return model;

        string Name() => withAwkwardNames ? AwkwardNames[random.Next(AwkwardNames.Length)] : null;
    }

    public static void AssertSameNumbers(Model expected, Model actual)
    {
        Assert.Equal((expected.Sense, expected.ObjectiveConstant), (actual.Sense, actual.ObjectiveConstant));
        Assert.Equal(expected.IntegerFlags(), actual.IntegerFlags());
        Assert.Equal(expected.GetMatrix().EnumerateIndexedAsValueTuples(), actual.GetMatrix().EnumerateIndexedAsValueTuples());
        Assert.Equal(Vectors(expected.ToWrittenProgram()), Vectors(actual.ToWrittenProgram()));
        Assert.Equal(Logic(expected), Logic(actual));

        static object[] Logic(Model model) =>
        [
            .. model.Variables.Select(column => column.IsSemiContinuous),
            .. model.Constraints.Select(row => (row.Indicator?.Variable.Index, row.Indicator?.Value)),
            .. model.SpecialOrderedSets.Select(set => (set.Type, set.Members.Count)),
            .. model.SpecialOrderedSets.SelectMany(set => set.Members).Select(member => (member.Variable.Index, member.Weight)),
        ];

        static double[][] Vectors(LinearProgram program) =>
            [program.Cost, program.ColumnLower, program.ColumnUpper, program.RowLower, program.RowUpper];
    }

    private static void AddLogic(Model model, Random random, Func<string> name)
    {
        foreach (Variable column in model.Variables)
            column.IsSemiContinuous = random.Next(3) == 0;
        for (int count = random.Next(3); count > 0; count--)
        {
            (double lower, double upper) = Bounds(random, mayCross: false);
            Variable binary = model.AddVariable(name(), upper: 1, integer: true);
            LinearExpression sum = LinearExpression.Sum(Some(), column => Number(random) * column);
            model.AddIndicator(name(), binary, random.Next(2) == 0, sum.Between(lower, upper));
        }
        for (int count = random.Next(3); count > 0; count--)
        {
            Variable[] members = Some();
            double step = random.Next(2) == 0 ? 1 : -random.NextDouble() - 1e-9;
            model.AddSpecialOrderedSet(name(), random.Next(1, 3), members, members.Select((_, place) => step * (place - 1)));
        }

        Variable[] Some() => [.. model.Variables.Where(_ => random.Next(2) == 0)];
    }

    private static double Number(Random random) => (random.Next(2) == 0 ? 1 : -1) * random.Next(6) switch
    {
        0 => 1,
        1 => random.Next(100),
        2 => random.Next(10_000) / 100.0,
        3 => random.NextDouble(),
        4 => random.NextDouble() * Math.Pow(10, random.Next(-20, 20)),
        _ => random.NextDouble() * Math.Pow(10, -random.Next(320)),
    };

    private static (double Lower, double Upper) Bounds(Random random, bool mayCross)
    {
        (double first, double second) = (Number(random), Number(random));
        return random.Next(7) switch
        {
            0 => (0, double.PositiveInfinity),
            1 => (double.NegativeInfinity, double.PositiveInfinity),
            2 => (first, double.PositiveInfinity),
            3 => (double.NegativeInfinity, first),
            4 => (first, first),
            5 when mayCross => (0, first),
            _ => (Math.Min(first, second), Math.Max(first, second)),
        };
    }
}
