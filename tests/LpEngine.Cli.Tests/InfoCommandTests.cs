using System.Text.Json.Nodes;
using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public class InfoCommandTests
{
    private const string Mixed = """
        Maximize
         3 x + 0.5 y + 7
        Subject To
         a: x + 200 y <= 10
         b: x - z = 0
        Bounds
         y <= 4
         z free
        General
         y
        End
        """;

    [Fact]
    public void APersonSeesTheKindsAndTheSizes()
    {
        string output = WithInput(Mixed, "info", "-").Output;

        Assert.Contains("maximize, with the constant 7", output);
        Assert.Contains("2 (1 at most, 1 equal)", output);
        Assert.Contains("3 (1 free, 1 bounded below, 1 boxed)", output);
        Assert.Contains("1 to 200 in size", output);
    }

    [Fact]
    public void JsonHasTheSameCounts()
    {
        JsonNode info = WithInput(Mixed, "info", "-", "--json").Json;

        Assert.Equal((2, 3, 4, 1), ((int)info["rows"], (int)info["columns"], (int)info["nonzeros"], (int)info["integers"]));
        Assert.Equal("""{"free":0,"lower":0,"upper":1,"both":0,"fixed":1}""", info["rowBounds"].ToJsonString());
        Assert.Equal("[0.5,3]", info["magnitudes"]["costs"].ToJsonString());
    }
}
