using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using LpEngine.Peers;

namespace LpEngine.Benchmarks.Comparison;

internal enum Role
{
    Ours,
    Simplex,
    InteriorPoint,
}

/// <summary>A solver in a comparison. Given a model and its file, it makes a function that does one cold solve.</summary>
internal sealed record Contender(string Name, Role Role, Func<Model, string, Func<PeerResult>> Prepare)
{
    /// <summary>The relative gap to which every solver takes an integer model.</summary>
    public const double Gap = 1e-9;

    public static readonly string[] PeerNames = ["highs", "clp", "glop", "highs-ipm"];

    public static Contender Library(SolverOptions options) => new(NameOf(options), Role.Ours, (model, _) => () =>
    {
        long start = Stopwatch.GetTimestamp();
        Solution solution = model.Solve(options);
        return new PeerResult(solution.Status, solution.Objective, solution.Statistics.Iterations, Stopwatch.GetElapsedTime(start));
    });

    /// <summary>The lpengine tool, in a fresh process for each solve, by the time that it reports.</summary>
    public static Contender Native(string executable, SolverOptions options) =>
        new($"{NameOf(options)}/native", Role.Ours, (_, path) => () =>
    {
        string limit = options.TimeLimit!.Value.TotalSeconds.ToString(CultureInfo.InvariantCulture);
        string[] arguments =
        [
            "solve", path, "--json", "--threads", $"{options.Threads}", "--method", $"{options.Method}",
            "--seed", $"{options.Seed}", "--time-limit", limit,
            .. options.Relax ? ["--relax"] : (string[])["--gap", options.Gap.ToString(CultureInfo.InvariantCulture)],
        ];
        using Process process = Process.Start(new ProcessStartInfo(executable, arguments) { RedirectStandardOutput = true })!;
        using var document = JsonDocument.Parse(process.StandardOutput.BaseStream);
        process.WaitForExit();
        JsonElement result = document.RootElement;
        return new PeerResult(
            Enum.Parse<SolveStatus>(result.GetProperty("status").GetString()!.Replace("_", "", StringComparison.Ordinal), ignoreCase: true),
            result.GetProperty("objective") is { ValueKind: JsonValueKind.Number } objective ? objective.GetDouble() : double.NaN,
            result.GetProperty("iterations").GetInt64(),
            TimeSpan.FromSeconds(result.GetProperty("solveSeconds").GetDouble()));
    });

    public static Contender Peer(string name, TimeSpan limit, bool relax) => new(name, RoleOf(name), (model, _) => name switch
    {
        "highs" when !relax && model.IntegerCount > 0 => () => SearchWithHighs(model, limit),
        "highs" => () => SolveWithHighs(model, "simplex", limit),
        "highs-ipm" => () => SolveWithHighs(model, "ipm", limit),
        "clp" => () => Clp.Solve(model, limit),
        _ => PrepareGlop(new Glop(model), limit),
    });

    private static string NameOf(SolverOptions options) =>
        options.Method.ToString().ToLowerInvariant() + (options.Threads > 1 ? $"/{options.Threads}" : "");

    private static Role RoleOf(string peer) => peer == "highs-ipm" ? Role.InteriorPoint : Role.Simplex;

    private static Func<PeerResult> PrepareGlop(Glop glop, TimeSpan limit) => () => glop.Solve(limit);

    private static PeerResult SearchWithHighs(Model model, TimeSpan limit)
    {
        using var highs = new Highs(model, relax: false);
        highs.Set("mip_rel_gap", Gap.ToString(CultureInfo.InvariantCulture));
        return highs.Set("time_limit", limit.TotalSeconds.ToString(CultureInfo.InvariantCulture)).Solve();
    }

    private static PeerResult SolveWithHighs(Model model, string method, TimeSpan limit)
    {
        using var highs = new Highs(model);
        return highs.Set("solver", method).Set("time_limit", limit.TotalSeconds.ToString(CultureInfo.InvariantCulture)).Solve();
    }
}
