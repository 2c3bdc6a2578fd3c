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
    private readonly Option<int> seed = new("--seed") { Description = "LpEngine's seed." };
    private readonly Option<bool> iterations = new("--iterations") { Description = "Show each solver's iterations too." };
    private readonly Option<FileInfo> native =
        new Option<FileInfo>("--native") { Description = "A native lpengine to time too." }.AcceptExistingOnly();

    private readonly Option<SolveMethod[]> methods = new("--method")
    {
        Description = "LpEngine's method. Repeat it for a column each.",
        DefaultValueFactory = _ => [SolveMethod.Auto],
    };

    private readonly Option<int[]> threads = new("--threads")
    {
        Description = "LpEngine's threads. Repeat it for a column each. The peers always have one.",
        DefaultValueFactory = _ => [1],
    };

    private readonly Option<string> peers = new("--peers")
    {
        Description = $"Any of {string.Join(',', Contender.PeerNames)}, or none. The default is every simplex solver.",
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

    private readonly Option<bool> integer = new("--integer")
    {
        Description = "Find integer optima, to a gap of 1e-9, in place of the relaxations'. The only peer for that is HiGHS.",
    };

    public CompareCommand()
        : base("compare", "Solve models with LpEngine, HiGHS, Clp and GLOP, and print times and ratios.")
    {
        Add(places);
        foreach (Option option in (Option[])[only, peers, native, methods, threads, seed, timeLimit, microseconds, iterations, integer])
            Add(option);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        bool relax = !parsed.GetValue(integer);
        string usualPeers = !relax ? "highs" : Clp.IsAvailable ? "highs,clp,glop" : "highs,glop";
        string[] peerNames = [.. (parsed.GetValue(peers) ?? usualPeers).Split(',').Except(["none"])];
        string[] paths = [.. ModelFiles.Expand(parsed.GetRequiredValue(places))
            .Where(path => Regex.IsMatch(ModelFiles.NameOf(path), parsed.GetValue(only) ?? ""))];
        string? fault = paths.Length == 0 ? "No model matches."
            : peerNames.Except(Contender.PeerNames).Any() ? $"The peers are {string.Join(", ", Contender.PeerNames)}."
            : !relax && peerNames.Any(name => name != "highs") ? "With --integer, the only peer is highs."
            : !(parsed.GetValue(timeLimit) > 0) || parsed.GetRequiredValue(threads).Min() < 1 ? "Time and threads must be positive."
            : null;
        if (fault is not null)
        {
            Console.Error.WriteLine(fault);
            return 2;
        }

        var limit = TimeSpan.FromSeconds(parsed.GetValue(timeLimit));
        var common = new SolverOptions { Seed = parsed.GetValue(seed), TimeLimit = limit, Relax = relax, Gap = Contender.Gap };
        SolverOptions[] settings =
        [
            .. from method in parsed.GetRequiredValue(methods)
               from count in parsed.GetRequiredValue(threads)
               select common with { Method = method, Threads = count },
        ];
        Contender[] all =
        [
            .. settings.Select(Contender.Library),
            .. parsed.GetValue(native) is { } tool ? settings.Select(options => Contender.Native(tool.FullName, options)) : [],
            .. peerNames.Select(name => Contender.Peer(name, limit, relax)),
        ];
        var table = new RatioTable(all, limit)
        {
            InMicroseconds = parsed.GetValue(microseconds),
            WithIterations = parsed.GetValue(iterations),
        };

        (string Path, Model Model)[] models = [.. paths.Select(path => (path, ModelFile.Read(path)))];
        foreach (SolverOptions options in settings.Select(each => each with { TimeLimit = TimeSpan.FromMilliseconds(200) }))
        {
            int turn = 0;
            Timing.WarmUp(() => models[turn++ % models.Length].Model.Solve(options));
        }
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
