using System.Text.Json.Nodes;
using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public class LogicModelTests
{
    private static string Shop => Instance("logic/indicator.lp");

    private static string Pick => Instance("logic/sos1.lp");

    [Fact]
    public void InfoCountsTheConstructs()
    {
        JsonNode info = Of("info", Shop, "--json").Json;

        Assert.Equal((1, 0, 0), ((int)info["indicators"], (int)info["specialOrderedSets"], (int)info["semiContinuous"]));
        Assert.Matches("Logic +1 special ordered set\n", Of("info", Pick).Output);
    }

    [Fact]
    public void WhatCannotHandleThemSaysSoAndTheRelaxationCan()
    {
        Of("explain", Pick).AssertRefused("special ordered sets");
        Of("convert", Pick, "-", "--form", "dual").AssertRefused("1 special ordered set, which no form can hold");
        JsonArray warnings = Of("solve", Pick, "--json", "--ranging", "--exact").Json["warnings"].AsArray();
        Assert.Equal(2, warnings.Count(warning => ((string)warning).Contains("the model has 1 special ordered set")));

        foreach (string file in (string[])[Shop, Pick, Instance("logic/semi-integer.lp")])
        {
            string relaxed = Of("convert", file, "-", "--relax", "--form", "standard").Output;
            Assert.Equal(Of("solve", file, "--relax", "--quiet").Output, WithInput(relaxed, "solve", "-", "--quiet").Output);
        }
    }

    [Theory]
    [InlineData("start.json")]
    [InlineData("start.csv")]
    [InlineData("start.sol")]
    public void OurOwnSolutionIsAStart(string name)
    {
        using var folder = new ScratchFolder();
        Of("solve", Pick, "--solution", folder.File(name));

        JsonNode result = Of("solve", Pick, "--json", "--time-limit", "0", "--start", folder.File(name)).Json;

        Assert.Equal((18, 0), ((double)result["objective"], result["warnings"].AsArray().Count));
    }

    [Theory]
    [InlineData("open 0\n", 72, "")]
    [InlineData("name,value\nopen,1\nmake,\n", 66, "")]
    [InlineData("open 0\nmake 8\nbuy 0\n", 72, "repaired")]
    public void APartialOrInfeasibleStartCountsWithNoNodes(string text, double atMost, string warning)
    {
        using var folder = new ScratchFolder();

        JsonNode result = Of("solve", Shop, "--json", "--node-limit", "0", "--no-presolve", "--start", folder.Write("start", text)).Json;

        Assert.InRange((double)result["objective"], 66, atMost);
        Assert.Equal(warning == "" ? [] : [true], result["warnings"].AsArray().Select(each => ((string)each).Contains(warning)));
    }

    [Fact]
    public void ABadStartIsRefusedAtItsLine()
    {
        using var folder = new ScratchFolder();

        Of("solve", Shop, "--start", folder.Write("a.sol", "open 1\nshop 2\n")).AssertRefused("a.sol:2: the model has no variable 'shop'");
        Of("solve", Shop, "--start", folder.Write("b.sol", "make 1e30\n")).AssertRefused("starting value of variable 'make'");
        Of("solve", Shop, "--start", folder.File("c.sol")).AssertRefused("no such file");
    }

    [Fact]
    public void FixingTheIntegersGivesPricesAndRangesBesideTheBound()
    {
        using var folder = new ScratchFolder();

        ToolRun run = Of("solve", Shop, "--fix-integers", "--ranging", "--solution", folder.File("shop.json"));

        JsonNode file = JsonNode.Parse(File.ReadAllText(folder.File("shop.json"))), need = file["constraints"][0];
        Assert.Equal((0, "", 66, 2), (run.Exit, run.Error, (double)file["bound"], (double)need["dual"]));
        Assert.Equal("[0,null]", need["boundRange"].ToJsonString());
        Assert.Equal(0, Of("check", Shop, folder.File("shop.json")).Exit);
    }

    [Fact]
    public void AConflictShowsEachConstruct()
    {
        const string Clash = "Minimize\n x\nSubject To\n on: z = 1 -> x >= 1\n off: z = 0 -> y >= 1\n both: x + y <= 2\n"
            + "Bounds\n x >= 3\n y >= 3\nBinary\n z\nSemi\n x y\nEnd\n";

        Assert.Contains("  on: z = 1 -> x >= 1\n", WithInput(Clash, "solve", "-", "--conflict").Output);
        Assert.Contains("  x, y >= 3, or 0\n", WithInput(Clash, "solve", "-", "--conflict").Output);
        Assert.Equal("""["z"]""", WithInput(Clash, "solve", "-", "--conflict", "--json").Json["conflict"]["integers"].ToJsonString());
    }
}
