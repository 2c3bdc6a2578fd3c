using System.Text;
using System.Text.Json.Nodes;
using LpEngine.Tests;

namespace LpEngine.Cli.Tests;

public sealed class RepairOptionTests : IDisposable
{
    private static readonly string Overbooked = ToolRun.Instance("repair/overbooked.lp");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void JsonAndTheSolutionFileListEachChange()
    {
        string weights = ToolRun.Instance("repair/overbooked.weights"), file = folder.File("answer.json");
        JsonNode expected = JsonNode.Parse("""
            {
              "status": "optimal", "cost": 120,
              "constraints": [{ "name": "corn", "side": "upper", "from": 480, "to": 500 }],
              "bounds": [{ "name": "beer", "side": "lower", "from": 35, "to": 30 }]
            }
            """);

        ToolRun run = ToolRun.Of("solve", Overbooked, "--repair-weights", weights, "--json", "--solution", file);

        Assert.Equal((0, "infeasible"), (run.Exit, (string)run.Json["status"]));
        Assert.All([run.Json, JsonNode.Parse(File.ReadAllText(file))], json => Assert.True(JsonNode.DeepEquals(expected, json["repair"])));
    }

    [Fact]
    public void AnInfeasibleModelSuggestsTheFlagUntilItIsGiven()
    {
        Assert.Contains("add --repair", ToolRun.Of("solve", Overbooked).Error);
        Assert.DoesNotContain("add --repair", ToolRun.Of("solve", Overbooked, "--repair").Error);
    }

    [Fact]
    public void AModelThatOnlyItsIntegersRuleOutIsRepaired()
    {
        ToolRun run = ToolRun.WithInput("Minimize\n x\nSubject To\n odd: 4 x = 9\nGeneral\n x\nEnd\n", "solve", "-", "--repair", "--json");

        Assert.Equal(8, (double)run.Json["repair"]["constraints"][0]["to"]);
    }

    [Fact]
    public void WithoutARepairAWarningSaysWhy()
    {
        ToolRun feasible = ToolRun.Of("solve", ToolRun.Brewery, "--repair", "--json");
        ToolRun stopped = ToolRun.Of("solve", Overbooked, "--repair", "--time-limit", "0");
        ToolRun hopeless = ToolRun.Of("solve", Overbooked, "--repair-weights", folder.Write("malt", "constraint malt 1"), "--json");

        Assert.Equal((0, 1, 0), (feasible.Exit, stopped.Exit, hopeless.Exit));
        Assert.Contains("nothing to repair", (string)feasible.Json["warnings"][0]);
        Assert.Contains("not proved infeasible", stopped.Error);
        Assert.Contains("infeasible by itself", (string)hopeless.Json["warnings"][0]);
        Assert.Equal(("infeasible", null), ((string)hopeless.Json["repair"]["status"], hopeless.Json["repair"]["cost"]));
    }

    [Theory]
    [InlineData("constraint * 1", 115)]
    [InlineData("CONSTRAINT\t*o*\t2\r\nconstraint c*n 1\r\n", 135)]
    [InlineData("lower b*r 0.5\rupper * 1", 0.5 * 19 / 3)]
    public void WeightsAreReadAsPeopleTypeThem(string text, double cost)
    {
        string path = folder.File("weights.txt");
        File.WriteAllText(path, text, Encoding.Unicode);

        Assert.Equal(cost, (double)ToolRun.Of("solve", Overbooked, "--repair-weights", path, "--json").Json["repair"]["cost"], 1e-9);
    }

    [Theory]
    [InlineData("# nothing", ":1: the file has no weights")]
    [InlineData("\nrow corn 1", ":2: expected 'constraint', 'lower' or 'upper'")]
    [InlineData("constraint 1", ":1: expected")]
    [InlineData("constraint corn lots", "'lots'")]
    [InlineData("constraint corn 0", "must be above 0")]
    [InlineData("constraint corn nan", "'nan'")]
    [InlineData("constraint beer 1", "no constraint 'beer'")]
    [InlineData("lower al*le 1", "no variable 'al*le'")]
    public void ABadWeightsFileIsRefusedWithItsLine(string text, string words) =>
        ToolRun.Of("solve", Overbooked, "--repair-weights", folder.Write("weights.txt", text)).AssertRefused(words);

    [Fact]
    public void AMissingWeightsFileIsRefused() =>
        ToolRun.Of("solve", Overbooked, "--repair-weights", folder.File("absent")).AssertRefused("no such file");
}
