namespace LpEngine.Cli.Tests;

public class GenerateCommandTests
{
    [Fact]
    public void WritesAFileThatSolves()
    {
        using var folder = new ScratchFolder();
        ToolRun run = ToolRun.Of("generate", "klee-minty", "--size", "4", "--out", folder.File("cube.lp"));
        Assert.Equal((0, "Wrote klee-minty-4: 4 rows, 4 columns, 10 nonzeros.\n", ""), (run.Exit, run.Output, run.Error));

        var answer = ToolRun.Of("solve", folder.File("cube.lp"), "--textbook", "--pricing", "dantzig", "--json").Json;
        Assert.Equal((625, 15), ((double)answer["objective"], (int)answer["iterations"]));
    }

    [Fact]
    public void StandardOutputGetsTheModelAndNothingElse()
    {
        string text = ToolRun.Of("generate", "set-cover", "--size", "20", "--seed", "3", "--out", "-").Output;
        Assert.Equal(200, (int)ToolRun.WithInput(text, "solve", "-", "--json").Json["columns"]);
        Assert.NotEqual(text, ToolRun.Of("generate", "set-cover", "--size", "20", "--out", "-").Output);
    }

    [Fact]
    public void WarnsWhenTheCubeIsRounded() =>
        Assert.Contains("rounded", ToolRun.Of("generate", "klee-minty", "--size", "23", "--out", "-").Error);

    [Theory]
    [InlineData("cube --size 3 --out -", "The families are klee-minty, transportation,")]
    [InlineData("klee-minty --size 29 --out -", "at most 28")]
    [InlineData("staircase --size 0 --out -", "--size takes a whole number from 1")]
    [InlineData("staircase --out -", "--size")]
    [InlineData("staircase --size 3", "--out")]
    [InlineData("staircase --size 3 --out model.txt", "must end in .mps")]
    public void BadUsageIsRefused(string arguments, string words) => ToolRun.Of(["generate", .. arguments.Split(' ')]).AssertRefused(words);
}
