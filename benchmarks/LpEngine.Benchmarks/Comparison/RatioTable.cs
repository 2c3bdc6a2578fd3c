using LpEngine.Peers;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>Prints a comparison as it runs. The first column is the library's; the first few are ours, and the rest are peers.</summary>
internal sealed class RatioTable(string[] names, int ourCount, TimeSpan timeLimit)
{
    private readonly List<double[]> seconds = [];

    public bool InMicroseconds { get; init; }

    public bool WithIterations { get; init; }

    /// <summary>The models on which we gave no verdict, or one that no peer with a verdict shares.</summary>
    public int Doubts { get; private set; }

    private double Shift => InMicroseconds ? 0 : 0.010;

    private bool HasPeers => names.Length > ourCount;

    public void PrintHeader()
    {
        string counts = WithIterations ? "  iterations:" + Cells(names) : "";
        Console.WriteLine(
            $"{(InMicroseconds ? "microseconds" : "milliseconds"),-20}{Cells(names)}{(HasPeers ? Cells(["/fastest"]) : "")}{counts}");
    }

    public void Add(string model, PeerResult[] results)
    {
        double[] times = [.. results.Select(result => (result.IsVerdict ? result.Time : timeLimit).TotalSeconds)];
        seconds.Add(times);
        string ratio = HasPeers ? Cells([$"{(times[0] + Shift) / (FastestPeer(times) + Shift):0.00}"]) : "";
        string counts = WithIterations ? new string(' ', 13) + Cells(results.Select(result => $"{result.Iterations}")) : "";
        IEnumerable<string> notes = results.Index()
            .Where(each => !each.Item.IsVerdict || (results[0].IsVerdict && !each.Item.AgreesWith(results[0])))
            .Select(each => $"  {names[each.Index]}: {each.Item.Status}"
                + (each.Item.Status == SolveStatus.Optimal ? $" {each.Item.Objective}" : ""));
        Console.WriteLine($"{model,-20}{Cells(times.Select(Format))}{ratio}{counts}{string.Concat(notes)}");

        PeerResult[] verdicts = [.. results.Skip(ourCount).Where(result => result.IsVerdict)];
        bool IsBacked(PeerResult ours) => ours.IsVerdict && (verdicts.Length == 0 || verdicts.Any(theirs => theirs.AgreesWith(ours)));
        if (!results.Take(ourCount).All(IsBacked))
            Doubts++;
    }

    public void PrintSummary()
    {
        double[] means = [.. names.Select((_, column) => Timing.ShiftedMean(seconds.Select(times => times[column]), Shift))];
        Console.WriteLine($"{(Shift > 0 ? "shifted geo. mean" : "geometric mean"),-20}{Cells(means.Select(Format))}");
        for (int ours = 0; ours < ourCount; ours++)
        {
            string fastest = HasPeers ? Cells([$"{means[ours] / Timing.ShiftedMean(seconds.Select(FastestPeer), Shift):0.00}"]) : "";
            Console.WriteLine($"{names[ours] + " over",-20}{Cells(means.Select(mean => $"{means[ours] / mean:0.00}"))}{fastest}");
        }
        if (Doubts > 0)
            Console.WriteLine($"On {Doubts} of {seconds.Count} models LpEngine gave no verdict, or one that no peer shares.");
    }

    private static string Cells(IEnumerable<string> cells) => string.Concat(cells.Select(cell => $"{cell,11}"));

    private string Format(double time) => InMicroseconds ? $"{time * 1e6:0.0}" : $"{time * 1e3:0.00}";

    private double FastestPeer(double[] times) => times.Skip(ourCount).Min();
}
