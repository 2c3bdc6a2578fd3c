using System.Text.Json.Nodes;
using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public class IntegerModelTests
{
    private static string Cover => Instance("integer/vertex-cover.lp");

    [Fact]
    public void APersonSeesTheBoundAndTheNodesAndNoPrices()
    {
        ToolRun run = Of("solve", Cover);

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Contains("3 columns (3 integer)", run.Output);
        Assert.Matches(@"Objective +2\nBound +2, gap 0%\nViolation +0 of a bound or row\nMethod .* nodes?\n", run.Output);
        Assert.DoesNotMatch("Reduced cost|Dual", run.Output);
    }

    [Fact]
    public void JsonHasTheBoundTheGapAndTheNodesUnlessTheModelIsRelaxed()
    {
        JsonNode result = Of("solve", Cover, "--json", "--gap", "0").Json;

        Assert.Equal((2, 2, 0), ((double)result["objective"], (double)result["bound"], (double)result["gap"]));
        Assert.True((long)result["nodes"] >= 0);
        Assert.False(Of("solve", Cover, "--json", "--relax").Json.AsObject().ContainsKey("bound"));
    }

    [Fact]
    public void ANodeLimitIsNoAnswer()
    {
        const string Knapsack = "Maximize\n 5 a + 4 b + 3.1 c\nSubject To\n 7 a + 6 b + 5 c <= 11\nBinary\n a b c\nEnd\n";

        ToolRun run = WithInput(Knapsack, "solve", "-", "--json", "--node-limit", "0", "--no-presolve", "--gap", "0");

        Assert.Equal((1, "node_limit"), (run.Exit, (string)run.Json["status"]));
        Assert.InRange((double)run.Json["bound"], 7.1, 7.7);
    }

    [Fact]
    public void WhatNeedsABasisWarnsAndLeavesTheAnswerStanding()
    {
        using var folder = new ScratchFolder();
        (string relaxed, string basis, string solution) =
            (folder.File("relaxed.bas"), folder.File("integer.bas"), folder.File("cover.json"));
        Of("solve", Cover, "--relax", "--write-basis", relaxed);

        ToolRun run = Of("solve", Cover, "--json", "--ranging", "--read-basis", relaxed, "--write-basis", basis, "--solution", solution);

        Assert.Equal((0, false), (run.Exit, File.Exists(basis)));
        Assert.Equal(3, run.Json["warnings"].AsArray().Count(warning => ((string)warning).Contains("--relax")));
        JsonNode variable = JsonNode.Parse(File.ReadAllText(solution))["variables"][0];
        Assert.Equal((null, null, null), (variable["reducedCost"], variable["basis"], variable["costRange"]));
    }

    [Fact]
    public void AModelThatOnlyItsIntegersMakeInfeasibleHasThemInItsConflict()
    {
        ToolRun run = Of("solve", Instance("integer/parity.lp"), "--conflict");

        Assert.Equal(0, run.Exit);
        Assert.Contains("No point with whole integer variables", run.Output);
        Assert.Matches(@"1 constraint and 2 integer requirements cannot all hold.*\n.* = 1\n  \w+, \w+ integer\n", run.Output);
    }

    [Theory]
    [InlineData("--gap", "-1")]
    [InlineData("--gap", "1%")]
    [InlineData("--node-limit", "1.5")]
    public void ABadLimitIsRefused(string option, string value) => Of("solve", Cover, option, value).AssertRefused($"{option} takes");
}
