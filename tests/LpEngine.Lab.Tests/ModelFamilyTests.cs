using System.Text;

namespace LpEngine.Lab.Tests;

public class ModelFamilyTests
{
    public static TheoryData<string> RandomFamilies => [.. ModelFamily.All.Except([ModelFamily.KleeMinty]).Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(RandomFamilies))]
    public void EveryModelHasAnOptimum(string name)
    {
        foreach (int size in Enumerable.Range(1, 30).Append(100).Append(400))
        {
            Model model = Named(name).Generate(size, seed: size);
            Assert.Equal((model.Name, SolveStatus.Optimal), (model.Name, model.Solve().Status));
        }
    }

    [Theory]
    [MemberData(nameof(RandomFamilies))]
    public void TheSeedDecidesTheModel(string name)
    {
        Assert.Equal(Body(Named(name).Generate(60, seed: 5)), Body(Named(name).Generate(60, seed: 5)));
        Assert.NotEqual(Body(Named(name).Generate(60, seed: 5)), Body(Named(name).Generate(60, seed: 6)));
    }

    [Theory]
    [MemberData(nameof(RandomFamilies))]
    public void TheSizeIsAboutTheNumberOfRowsAndTheRestGrowsInProportion(string name)
    {
        (Model small, Model large) = (Named(name).Generate(500), Named(name).Generate(5000));
        Assert.InRange(small.Constraints.Count, 450, 550);
        Assert.InRange(large.Constraints.Count, 4900, 5100);
        Assert.InRange(large.NonzeroCount, 8 * small.NonzeroCount, 13 * small.NonzeroCount);
        Assert.Equal(large.Variables.Count, large.Variables.DistinctBy(variable => variable.Name).Count());
    }

    [Fact]
    public void TheCubeIsTheOneInTheLiterature()
    {
        Model cube = ModelFamily.KleeMinty.Generate(3);
        Assert.Equal((ObjectiveSense.Maximize, "4 x1 + 2 x2 + x3"), (cube.Sense, cube.Objective.ToString()));
        Assert.Equal(["x1 <= 5", "4 x1 + x2 <= 25", "8 x1 + 4 x2 + x3 <= 125"],
            cube.Constraints.Select(row => $"{row.GetExpression()} <= {row.UpperBound}"));
    }

    [Theory]
    [InlineData(22, 2384185791015625.0)]
    [InlineData(28, 37252902984619140625.0)]
    public void TheLargestCubesStillSolve(int size, double optimum) =>
        Assert.Equal(optimum, ModelFamily.KleeMinty.Generate(size).Solve().Objective, 1e-12 * optimum);

    [Theory]
    [InlineData(0)]
    [InlineData(29)]
    public void ASizeOutOfRangeIsRefused(int size) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => ModelFamily.KleeMinty.Generate(size));

    private static ModelFamily Named(string name) => ModelFamily.All.Single(family => family.Name == name);

    /// <summary>The model as MPS, without its name, which holds the seed.</summary>
    private static string Body(Model model)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(model, stream);
        return Encoding.UTF8.GetString(stream.ToArray()).Replace(model.Name, "");
    }
}
