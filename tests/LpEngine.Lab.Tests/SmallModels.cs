using System.Text;

namespace LpEngine.Lab.Tests;

/// <summary>Models of a few rows with small whole numbers, so that ties, degeneracy and every status are common.</summary>
internal static class SmallModels
{
    private const double Infinity = double.PositiveInfinity;

    public static Model Textbook(string name) => ModelFile.Read(Repository.File($"instances/textbook/{name}.lp"));

    public static Model Parse(string text) =>
        ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), new ReadOptions { KeepExactDecimals = true });

    public static string Text(Model model)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(model, stream, new WriteOptions { Format = ModelFormat.Lp });
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>A model with every kind of row and bound, and either sense.</summary>
    public static Model Random(int seed, int? variableCount = null)
    {
        var random = new Random(seed);
        var model = new Model();
        for (int count = variableCount ?? random.Next(1, 6); count > 0; count--)
        {
            (double lower, double upper) = random.Next(2) == 0 ? (0, Infinity) : Bounds(random, 0);
            model.AddVariable(null, lower, upper).Cost = random.Next(-5, 6);
        }
        for (int count = random.Next(6); count > 0; count--)
        {
            (double lower, double upper) = Bounds(random, 3);
            model.AddConstraint(LinearExpression.Sum(model.Variables, variable => random.Next(-3, 4) * variable).Between(lower, upper));
        }
        model.Sense = random.Next(2) == 0 ? ObjectiveSense.Minimize : ObjectiveSense.Maximize;
        model.ObjectiveConstant = random.Next(-2, 3);
        return model;
    }

    private static (double Lower, double Upper) Bounds(Random random, int room)
    {
        int middle = random.Next(-3, 4);
        return random.Next(10) switch
        {
            0 => (-Infinity, Infinity),
            1 => (middle, middle),
            < 5 => (middle - random.Next(4), middle + random.Next(4)),
            < 8 => (-Infinity, middle + room),
            _ => (middle - room, Infinity),
        };
    }
}
