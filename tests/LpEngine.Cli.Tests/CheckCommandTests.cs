using System.Text.Json.Nodes;
using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public class CheckCommandTests
{
    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("sol")]
    public void OurOwnSolutionIsOptimal(string extension)
    {
        using var folder = new ScratchFolder();
        Of("solve", Brewery, "--solution", folder.File($"plan.{extension}"));

        ToolRun run = Of("check", Brewery, folder.File($"plan.{extension}"));

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Matches(@"corn +1\nhops +2\n", run.Output);
    }

    [Theory]
    [InlineData("ale 0\nbeer 32", @"800, which is better by 64[\s\S]*hops +constraint +128 +160 +2 +64")]
    [InlineData("ale 0\nbeer 33", @"corn +constraint +495 +480 +15")]
    [InlineData("ale 12\nbeer 28.001", "--tolerance 1e-4 allows it")]
    public void AnyOtherPointExitsWithOneAndTheReason(string point, string pattern)
    {
        ToolRun run = WithInput(point, "check", Brewery, "-");

        Assert.Equal(1, run.Exit);
        Assert.Matches(pattern, run.Output);
    }

    [Theory]
    [InlineData("ale 12\nbeer 28.001", "--tolerance", "1e-4")]
    [InlineData("ale 0\nbeer 32", "--gap", "0.1")]
    [InlineData("ale 0\nbeer 0", "--minimize", "--relax")]
    public void OptionsChangeTheVerdict(string point, string first, string second) =>
        Assert.Equal(0, WithInput(point, "check", Brewery, "-", first, second).Exit);

    [Fact]
    public void JsonHasTheEvidenceAndTheWarnings()
    {
        ToolRun bad = WithInput("beer 33", "check", Brewery, "-", "--json");
        JsonNode good = WithInput("ale 12\nbeer 28", "check", Brewery, "-", "--json").Json;

        Assert.Equal(("infeasible_point", false, ""), ((string)bad.Json["status"], (bool)bad.Json["feasible"], bad.Error));
        Assert.Equal(
            """[{"kind":"constraint","name":"corn","value":495,"limit":480,"amount":15}]""", bad.Json["violations"].ToJsonString());
        Assert.Contains("'ale' is not listed", (string)bad.Json["warnings"][0]);
        Assert.Equal(("optimal", 2), ((string)good["status"], Math.Round((double)good["constraints"][1]["dual"], 9)));
    }

    [Fact]
    public void AProofOfInfeasibilityIsValidButNoOptimum()
    {
        using var folder = new ScratchFolder();
        string model = folder.Write("clash.lp", "min x st x >= 2\n x <= 1\n end");
        Of("solve", model, "--solution", folder.File("proof.json"));

        ToolRun run = Of("check", model, folder.File("proof.json"), "--json");

        Assert.Equal((1, "proves_infeasible"), (run.Exit, (string)run.Json["status"]));
    }

    [Fact]
    public void BadInputIsRefused()
    {
        WithInput("ale 1\nwine 2", "check", Brewery, "-").AssertRefused("stdin:2: the model has no variable 'wine'");
        Of("check", Brewery, "missing.sol").AssertRefused("no such file");
        Of("check", "-", "-").AssertRefused("Only one");
        Of("check", Brewery, "-", "--tolerance", "2").AssertRefused("below 1");
    }
}
