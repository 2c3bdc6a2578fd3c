using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public class ExplainCommandTests
{
    [Fact]
    public void ItPrintsTheWorkingAndWritesThePage()
    {
        using var scratch = new ScratchFolder();
        ToolRun run = Of("explain", Brewery, "--pricing", "bland", "--tableau", "--html", scratch.File("page.html"));

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.All(["The rule bland takes ale", "Tableau 3", "The optimum is 800"], words => Assert.Contains(words, run.Output));
        Assert.Contains("feasible region", File.ReadAllText(scratch.File("page.html")));
    }

    [Fact]
    public void TheGuideShowsWhatItPrints()
    {
        string guide = File.ReadAllText(Repository.File("docs/explaining.md")).ReplaceLineEndings("\n");
        string[] excerpts = guide.Split("```text\n")[1].Split("```")[0].Split("...\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.All(excerpts, excerpt => Assert.Contains(excerpt.Trim('\n'), Of("explain", Brewery).Output));
    }

    [Fact]
    public void ALargeModelIsRefusedWithAHint() =>
        WithInput(Of("generate", "staircase", "--size", "50", "--out", "-").Output, "explain", "-").AssertRefused("solve --textbook");

    [Fact]
    public void ThePageCannotReplaceTheModel()
    {
        using var scratch = new ScratchFolder();
        string model = scratch.Write("model.lp", File.ReadAllText(Brewery));
        Of("explain", model, "--html", model).AssertRefused("would overwrite");
        Assert.Equal(File.ReadAllText(Brewery), File.ReadAllText(model));
    }
}
