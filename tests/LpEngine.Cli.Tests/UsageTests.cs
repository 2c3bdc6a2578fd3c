using System.Text.RegularExpressions;
using static LpEngine.Cli.Tests.ToolRun;

namespace LpEngine.Cli.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("", "Commands:")]
    [InlineData("slove MODEL", "'slove' is not a command")]
    [InlineData("solve", "'solve' needs MODEL")]
    [InlineData("MODEL", "To solve it, run 'lpengine solve ")]
    [InlineData("solve --jsno MODEL", "Did you mean --json?")]
    [InlineData("solve MODEL --maximise", "Did you mean --maximize?")]
    [InlineData("solve MODEL extra", "'extra'")]
    [InlineData("solve MODEL --method ellipsoid", "--method takes one of auto, dual, primal")]
    [InlineData("solve MODEL --method 1", "not '1'")]
    [InlineData("solve MODEL --pricing best", "steepest-edge")]
    [InlineData("solve MODEL --time-limit -1", "--time-limit takes a number")]
    [InlineData("solve MODEL --time-limit 1,5", "not '1,5'")]
    [InlineData("solve MODEL --time-limit NaN", "not 'NaN'")]
    [InlineData("solve MODEL --time-limit", "--time-limit")]
    [InlineData("solve MODEL --threads 0", "--threads takes a whole number from 1")]
    [InlineData("solve MODEL --seed 1 --seed 2", "--seed")]
    [InlineData("solve MODEL --maximize --minimize", "not both")]
    [InlineData("solve nowhere.mps --json", "nowhere.mps: there is no such file")]
    [InlineData("solve @nowhere.mps", "@nowhere.mps: there is no such file")]
    [InlineData("info .", "folder")]
    public void BadUsageIsRefusedWithItsCause(string line, string words) =>
        Of([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "MODEL" ? Brewery : word)])
            .AssertRefused(words);

    [Fact]
    public void ABadFileIsRefusedWithItsLine() =>
        WithInput("NAME\nROWS\n N obj\nCOLUMNS\n x obj 1.2.3\nENDATA\n", "solve", "-", "--json").AssertRefused("stdin:5:");

    [Fact]
    public void TheManualNamesEveryCommandAndOption()
    {
        string manual = string.Concat(Directory.GetFiles(Repository.File("docs"), "*.md").Select(File.ReadAllText));
        string[] commands = [.. Regex.Matches(Of("--help").Output, @"(?m)^  (\w+) <").Select(match => match.Groups[1].Value)];

        Assert.Contains("solve", commands);
        foreach (string command in commands)
        {
            Assert.Contains($"lpengine {command} ", manual);
            Assert.All(Regex.Matches(Of(command, "--help").Output, @"(?m)^  (--[\w-]+)"), option =>
                Assert.True(manual.Contains(option.Groups[1].Value), $"The manual leaves out {command} {option.Groups[1]}."));
        }
    }

    [Theory]
    [InlineData("--help", "lpengine [command]")]
    [InlineData("solve --help", "--time-limit <SECONDS>")]
    [InlineData("help", "lpengine [command]")]
    [InlineData("help solve", "--time-limit <SECONDS>")]
    [InlineData("info -h", "standard input")]
    [InlineData("--version", "lpengine ")]
    public void HelpGoesToStandardOutput(string line, string words)
    {
        ToolRun run = Of(line.Split(' '));

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Contains(words, run.Output);
    }
}
