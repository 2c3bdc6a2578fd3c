using System.Diagnostics;
using System.Text.Json.Nodes;

namespace LpEngine.Cli.Tests;

/// <summary>What only a real process shows: its standard streams, its exit code and signals.</summary>
public class ProcessTests
{
    [Fact]
    public async Task AModelCanBePipedIn()
    {
        using Process tool = Start("solve", "-", "--quiet");

        await tool.StandardInput.WriteAsync(await File.ReadAllTextAsync(ToolRun.Brewery));
        tool.StandardInput.Close();

        Assert.Equal("optimal 800", (await tool.StandardOutput.ReadToEndAsync()).TrimEnd());
        await tool.WaitForExitAsync();
        Assert.Equal(0, tool.ExitCode);
    }

    [Fact]
    public async Task ASignalStopsASolveCleanlyAndItsFilesAreStillWritten()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows cannot signal one process.");
        using var folder = new ScratchFolder();
        using Process tool = Start(
            "solve", ToolRun.Instance("supply-chain.mps.gz"), "--pricing", "bland", "--method", "primal",
            "--no-presolve", "--time-limit", "60",
            "--solution", folder.File("plan.json"));
        Assert.StartsWith("Model", await tool.StandardOutput.ReadLineAsync());

        // Ctrl-C takes the same path, but a shell has its background jobs ignore it.
        using Process kill = Process.Start("sh", ["-c", $"kill -TERM {tool.Id}"]);

        Assert.Contains("cancelled", await tool.StandardOutput.ReadToEndAsync());
        await tool.WaitForExitAsync();
        Assert.Equal(1, tool.ExitCode);
        Assert.Equal("cancelled", (string)JsonNode.Parse(await File.ReadAllTextAsync(folder.File("plan.json")))["status"]);
    }

    private static Process Start(params string[] arguments) =>
        Process.Start(new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        });
}
