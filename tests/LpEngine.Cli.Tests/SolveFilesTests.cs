using System.Text.Json.Nodes;
using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public sealed class SolveFilesTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheSolutionFileHoldsTheSummaryAndTheRanges()
    {
        ToolRun run = Of("solve", Brewery, "--json", "--ranging", "--solution", folder.File("plan.json"));

        JsonNode file = JsonNode.Parse(File.ReadAllText(folder.File("plan.json")));
        Assert.All(run.Json.AsObject(), field => Assert.Equal(field.Value.ToJsonString(), file[field.Key].ToJsonString()));
        Assert.Equal(39, (double)file["variables"][1]["costRange"][1], 1e-9);
        Assert.Equal(980, (double)file["constraints"][2]["boundRange"][0], 1e-9);
        Assert.Null(file["constraints"][2]["boundRange"][1]);
    }

    [Fact]
    public void AStoppedSolveGoesOnFromItsBasisFile()
    {
        (string model, string basis) = (Instance("supply-chain.mps.gz"), folder.File("plan.bas"));

        ToolRun stopped = Of("solve", model, "--json", "--iteration-limit", "500", "--write-basis", basis);
        ToolRun resumed = Of("solve", model, "--json", "--read-basis", basis, "--write-basis", basis);
        ToolRun again = Of("solve", model, "--json", "--read-basis", basis);

        Assert.Equal((1, 0, 0), (stopped.Exit, resumed.Exit, again.Exit));
        Assert.Equal(0, (long)again.Json["iterations"]);
        Assert.Equal((double)resumed.Json["objective"], (double)again.Json["objective"], 1e-3);
    }

    [Theory]
    [InlineData("--solution", "missing/plan.json", "folder does not exist")]
    [InlineData("--write-basis", "missing/plan.bas", "folder does not exist")]
    [InlineData("--solution", "plan.xlsx", ".json, .csv or .sol")]
    public void AnOutputThatCannotBeWrittenIsRefusedBeforeTheModelIsRead(string option, string name, string words) =>
        WithInput("not a model", "solve", "-", option, folder.File(name)).AssertRefused(words);

    [Fact]
    public void TheModelIsNeverOverwritten()
    {
        string model = folder.Write("model.lp", File.ReadAllText(Brewery));

        Of("solve", model, "--write-basis", Path.Join(folder.Root, ".", "model.lp")).AssertRefused("would overwrite");

        Assert.Equal(File.ReadAllText(Brewery), File.ReadAllText(model));
    }

    [Fact]
    public void WithoutAFeasiblePointASolFileIsLeftAloneAndTheUserIsTold()
    {
        string path = folder.Write("plan.sol", "old");

        ToolRun run = Of("solve", Instance("textbook/dual-unbounded.lp"), "--solution", path);

        Assert.Equal((0, "old"), (run.Exit, File.ReadAllText(path)));
        Assert.Contains("plan.sol was not written", run.Error);
    }

    [Fact]
    public void ABasisOfAnotherModelIsRefusedWithItsLine() =>
        Of("solve", Brewery, "--read-basis", folder.Write("other.bas", "NAME\n XU wine corn\nENDATA\n")).AssertRefused("other.bas:2:");
}
