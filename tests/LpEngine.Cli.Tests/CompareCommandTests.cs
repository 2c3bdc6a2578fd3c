using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Folder => scratch.File("study");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ItPrintsATableWritesTheReportsAndRepeatsNothing()
    {
        ToolRun first = Compare("--pricing all --seeds 2"), second = Compare("--pricing all --seeds 2");

        Assert.Equal((0, 0, ""), (first.Exit, second.Exit, second.Error));
        Assert.Contains("14/14  partial on brewery", first.Error);
        Assert.Matches("largest-increase +2 of 2", first.Output);
        Assert.Equal(first.Output, second.Output);
        Assert.Equal(15, File.ReadAllLines(Path.Join(Folder, "results.csv")).Length);
        Assert.Contains("Performance profiles", File.ReadAllText(Path.Join(Folder, "report.html")));
    }

    [Fact]
    public void ShardsMergeIntoOneReport()
    {
        const string Rules = "--pricing dantzig,bland,devex --method dual";
        string[] steps = ["--shard 2/2", "--report-only", "--shard 1/2", "--report-only"];
        ToolRun[] runs = [.. steps.Select(step => Compare($"{Rules} {step}"))];

        Assert.Equal([0, 1, 0, 0], runs.Select(run => run.Exit));
        Assert.Contains("it has 1 of 3 runs", runs[1].Output);
        Assert.Matches("(?s)dual simplex.*dantzig +1 of 1.*bland +1 of 1.*devex +1 of 1", runs[3].Output);
    }

    [Fact]
    public void ALimitIsAResultAndNoError()
    {
        ToolRun run = Compare("--pricing dantzig --textbook --iteration-limit 1");
        Assert.Equal(0, run.Exit);
        Assert.Matches("dantzig +0 of 1", run.Output);
    }

    [Fact]
    public void ABadModelIsReportedAfterTheOthersHaveRun()
    {
        ToolRun run = WithInput("max\n x +\nst\n x <= <= 1\nend", "compare", "-", Brewery, "--pricing", "bland", "--out", Folder);
        Assert.Equal(2, run.Exit);
        Assert.Contains("error: stdin:", run.Error);
        Assert.Matches("bland +1 of 1", run.Output);
    }

    [Fact]
    public void AFolderWithOtherSettingsIsRefused()
    {
        Compare("--pricing bland --time-limit 5");
        Compare("--pricing bland").AssertRefused("time limit 5 s");
    }

    [Theory]
    [InlineData("--pricing best", "There is no pricing rule 'best'")]
    [InlineData("--pricing bland,bland", "given twice")]
    [InlineData("--pricing ,", "at least one rule")]
    [InlineData("--pricing partial --method dual", "no form for the dual")]
    [InlineData("--pricing bland --textbook --method dual", "textbook method is the primal")]
    [InlineData("--pricing bland --shard 0/4", "I from 1 to N")]
    [InlineData("--pricing bland --shard 5/4", "I from 1 to N")]
    [InlineData("--pricing bland --shard 2", "I from 1 to N")]
    [InlineData("--pricing bland --report-only", "holds no run")]
    [InlineData("--pricing bland --shrad", "Did you mean --shard?")]
    [InlineData("nowhere --pricing bland", "nowhere: there is no such file or folder")]
    public void BadUsageIsRefusedBeforeAnythingIsWritten(string line, string words)
    {
        Compare(line).AssertRefused(words);
        Assert.False(Directory.Exists(Folder));
    }

    private ToolRun Compare(string line) => Of(["compare", Brewery, .. line.Split(' '), "--out", Folder]);
}
