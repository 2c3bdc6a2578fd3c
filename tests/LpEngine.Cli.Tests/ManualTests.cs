using System.Text.RegularExpressions;
using LpEngine.Tests;

namespace LpEngine.Cli.Tests;

/// <summary>Runs the manual's commands as they are printed. Those that need a shell's variables or other programs are left out.</summary>
public partial class ManualTests
{
    private static readonly string[] FileOptions = ["--out", "--html", "--write-basis", "--read-basis"];

    public static TheoryData<string> Pages => new(Directory.GetFiles(Repository.File("docs"), "*.md")
        .Where(page => Command().IsMatch(File.ReadAllText(page))).Select(Path.GetFileName));

    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryCommandRunsAndPrintsWhatThePageShows(string page)
    {
        using var folder = new ScratchFolder();
        foreach (Match command in Command().Matches(File.ReadAllText(Repository.File($"docs/{page}")).ReplaceLineEndings("\n")))
        {
            string output = "";
            foreach (string stage in command.Groups["line"].Value.Split(" | "))
            {
                string[] words = stage.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];
                ToolRun run = ToolRun.WithInput(output, [.. words.Select((_, index) => Placed(words, index, folder))]);
                Assert.True(run.Exit == (words.Contains("--iteration-limit") ? 1 : 0), $"{stage}: exit {run.Exit}. {run.Error}");
                output = run.Output;
            }
            if (command.Groups["shown"].Success)
                Assert.Equal(command.Groups["shown"].Value, output);
        }
    }

    /// <summary>Reads from the repository, and writes to the scratch folder.</summary>
    private static string Placed(string[] words, int index, ScratchFolder folder) => words[index] switch
    {
        "-" => "-",
        string word when word.StartsWith("instances/", StringComparison.Ordinal) => Repository.File(word),
        string word when (index > 0 && FileOptions.Contains(words[index - 1])) || (words[0], index) is ("convert", 2) => folder.File(word),
        string word => word,
    };

    [GeneratedRegex(@"^(?<line>lpengine [^$#\n]+)(#.*)?$|^\$ (?<line>lpengine .+)\n(?<shown>[^`]*)```", RegexOptions.Multiline)]
    private static partial Regex Command();
}
