namespace LpEngine.Cli.Tests;

public class HugePagesTests
{
    private const long Megabyte = 1 << 20;

    /// <summary>
    /// Had a gigabyte been opened, the tool would fail at the limits that leave it only a little more. Where those lie depends on the
    /// runtime, so the test asks the kernel what is open: the tool's model comes from a pipe that opens once the tool is reading it.
    /// </summary>
    [Fact]
    public async Task NothingIsOpenedAheadUnderALimitOnData()
    {
        using var folder = new ScratchFolder();
        string pipe = folder.File("model.lp");
        string line = $$"""
            mkfifo '{{pipe}}'
            ulimit -d 4000000
            "$@" &
            { awk '/^VmData/ { print $2 }' /proc/$!/status >&2; cat '{{ToolRun.Brewery}}'; } >'{{pipe}}'
            wait $!
            """;

        ToolRun run = await ShellRun.Of(line, "solve", pipe, "--quiet");

        Assert.Equal((0, "optimal 800\n"), (run.Exit, run.Output));
        Assert.InRange(1024 * long.Parse(run.Error, provider: null), 1, 1000 * Megabyte);
    }

    [Theory]
    [InlineData("0\n", true)]
    [InlineData("1\n", true)]
    [InlineData("2\n", false)]
    [InlineData("", false)]
    [InlineData(null, false)]
    public void NothingIsOpenedAheadUnlessTheKernelIsKnownToOvercommit(string setting, bool expected)
    {
        using var folder = new ScratchFolder();

        Assert.Equal(expected, HugePages.Overcommits(setting is null ? folder.File("mode") : folder.Write("mode", setting)));
    }

    [Theory]
    [InlineData(256_000, 64_000, 1024)]
    [InlineData(1500, 64_000, 750)]
    [InlineData(1920, 384, 96)]
    [InlineData(1920, 7, 0)]
    public void WhatIsOpenedFitsTheRangeAndAContainersMargin(long reserved, long available, long opened) =>
        Assert.Equal(opened * Megabyte, HugePages.SizeToOpen(reserved * Megabyte, available * Megabyte));

    [Theory]
    [InlineData(0.03, 10, false)]
    [InlineData(0.2, 400, false)]
    [InlineData(0.2, 20, true)]
    public void TheyAreGivenUpWhenTheyCostTheKernelMoreThanSmallOnes(double seconds, long megabytes, bool expected) =>
        Assert.Equal(expected, HugePages.AreSlow(TimeSpan.FromSeconds(seconds), megabytes * Megabyte));
}
