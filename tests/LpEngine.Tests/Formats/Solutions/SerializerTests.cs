using System.Text.Json;
using System.Text.Json.Nodes;
using LpEngine.Tests.Solving;

namespace LpEngine.Tests.Formats.Solutions;

public class SerializerTests
{
    [Theory]
    [InlineData("textbook/brewery.lp")]
    [InlineData("textbook/both-infeasible.lp")]
    [InlineData("textbook/open-region.lp")]
    public void TheSerializerWritesWhatASolutionFileHolds(string instance)
    {
        Solution solution = TestModels.Bundled(instance).Solve();
        using var file = new MemoryStream();
        SolutionFile.Write(solution, file, SolutionFormat.Json);

        JsonNode nested = JsonNode.Parse(JsonSerializer.Serialize(new { Plan = solution }));

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(file.ToArray()), nested["Plan"]));
    }

    [Fact]
    public async Task ALargeSolutionIsStreamedAndReadBackForItsModel()
    {
        var model = new Model();
        model.Maximize(model.AddVariables("x", 3000, upper: 2).Sum());
        using var stream = new MemoryStream();

        await JsonSerializer.SerializeAsync(stream, model.Solve());

        stream.Position = 0;
        Assert.Equal(CheckStatus.Optimal, model.Check(SolutionFile.Read(model, stream)).Status);
    }

    [Fact]
    public void ReadingPointsToTheCallThatCan() =>
        Assert.Contains(
            "SolutionFile.Read", Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize<Solution>("{}")).Message);
}
