using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public sealed class ConvertCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.mps")]
    [InlineData("a.lp.gz")]
    public void AConvertedFileHasTheSameOptimumEvenInPlace(string name)
    {
        Assert.Equal(new ToolRun(0, "", ""), Of("convert", Brewery, folder.File(name)));
        Assert.Equal(new ToolRun(0, "", ""), Of("convert", folder.File(name), folder.File(name)));

        Assert.Equal(800, (double)Of("solve", folder.File(name), "--json").Json["objective"], 1e-9);
    }

    [Fact]
    public void APipeGetsTheModelAndWarningsGoElsewhere()
    {
        ToolRun run = WithInput("max\n x[1]\nst\n c: x[1] + 1 <= 3\nend", "convert", "-", "-", "--format", "lp", "--plain-objective");

        Assert.Equal("Minimize\n obj: - x(1)\nSubject To\n c: x(1) <= 2\nEnd\n", run.Output);
        Assert.Contains("warning: stdin:4: a constant", run.Error);
        Assert.Contains("'x[1]' is written as 'x(1)'", run.Error);
    }

    [Theory]
    [InlineData("a.txt", "must end in .mps")]
    [InlineData("no/a.mps", "folder does not exist")]
    public void TheOutputIsCheckedBeforeTheInputIsRead(string name, string words) =>
        Of("convert", folder.File("missing.mps"), folder.File(name)).AssertRefused(words);

    [Fact]
    public void ABadInputLeavesTheOutputAsItWas()
    {
        string path = folder.Write("a.mps", "old");

        Of("convert", Instance("files/unknown-row.mps"), path).AssertRefused("unknown-row.mps:10:");

        Assert.Equal("old", File.ReadAllText(path));
    }
}
