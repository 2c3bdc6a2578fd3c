using System.CommandLine;
using System.Text.RegularExpressions;
using LpEngine.Peers;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>
/// Solves models with LpEngine as a warm JIT library and with the peers in the same process, in turn, and prints the ratios.
/// </summary>
internal sealed class CompareCommand : Command
{
    private readonly Argument<FileSystemInfo[]> places = ModelFiles.Argument();
    private readonly Option<string> only = new("--only") { Description = "A regular expression that model names must match." };
    private readonly Option<SolveMethod> method = new("--method") { Description = "LpEngine's method." };
    private readonly Option<bool> iterations = new("--iterations") { Description = "Show each solver's iterations too." };
    private readonly Option<FileInfo> native =
        new Option<FileInfo>("--native") { Description = "A native lpengine to time too." }.AcceptExistingOnly();

    private readonly Option<string> peers = new("--peers")
    {
        Description = $"Any of {string.Join(',', Contender.PeerNames)}, or none.",
        DefaultValueFactory = _ => Clp.IsAvailable ? "highs,clp,glop" : "highs,glop",
    };

    private readonly Option<double> timeLimit = new("--time-limit")
    {
        Description = "Seconds for one solve. A solver without a verdict is charged all of them.",
        DefaultValueFactory = _ => 60,
    };

    private readonly Option<bool> microseconds = new("--microseconds")
    {
        Description = "For small models: the best of 2,000 cold solves in place of 5, in microseconds, and means without the 10 ms shift.",
    };

    public CompareCommand()
        : base("compare", "Solve models with LpEngine, HiGHS, Clp and GLOP on one thread, and print times and ratios.")
    {
        Add(places);
        foreach (Option option in (Option[])[only, peers, native, method, timeLimit, microseconds, iterations])
            Add(option);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string[] peerNames = [.. parsed.GetRequiredValue(peers).Split(',').Except(["none"])];
        string[] paths = [.. ModelFiles.Expand(parsed.GetRequiredValue(places))
            .Where(path => Regex.IsMatch(ModelFiles.NameOf(path), parsed.GetValue(only) ?? ""))];
        if (paths.Length == 0 || peerNames.Except(Contender.PeerNames).Any())
        {
            Console.Error.WriteLine(paths.Length == 0 ? "No model matches." : $"The peers are {string.Join(", ", Contender.PeerNames)}.");
            return 2;
        }

        var limit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit));
        var options = new SolverOptions { Method = parsed.GetValue(method), TimeLimit = limit, Threads = 1, Relax = true };
        Contender[] ours = parsed.GetValue(native) is { } executable
            ? [Contender.Library(options), Contender.Native(executable.FullName, options)]
            : [Contender.Library(options)];
        Contender[] all = [.. ours, .. peerNames.Select(name => Contender.Peer(name, limit))];
        var table = new RatioTable([.. all.Select(contender => contender.Name)], ours.Length, limit)
        {
            InMicroseconds = parsed.GetValue(microseconds),
            WithIterations = parsed.GetValue(iterations),
        };

        (string Path, Model Model)[] models = [.. paths.Select(path => (path, ModelFile.Read(path)))];
        int turn = 0;
        Timing.WarmUp(() => models[turn++ % models.Length].Model.Solve(options with { TimeLimit = TimeSpan.FromMilliseconds(200) }));
        table.PrintHeader();
        foreach ((string path, Model model) in models)
        {
            int runs = table.InMicroseconds ? 2000 : 5;
            table.Add(ModelFiles.NameOf(path), [.. all.Select(contender => Timing.Best(contender.Prepare(model, path), runs))]);
        }
        table.PrintSummary();
        return table.Doubts == 0 ? 0 : 1;
    }
}
