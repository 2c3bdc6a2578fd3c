using LpEngine.Peers;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>Prints a comparison as it runs. Our columns come first, and "fastest" is the best of the peers' simplex solvers.</summary>
internal sealed class RatioTable(Contender[] contenders, TimeSpan timeLimit)
{
    private const int LabelWidth = 22;

    private readonly List<(string Model, double[] Seconds)> lines = [];
    private readonly string[] names = [.. contenders.Select(contender => contender.Name)];
    private readonly int ourCount = contenders.Count(contender => contender.Role == Role.Ours);
    private readonly int cellWidth = Math.Max(11, contenders.Max(contender => contender.Name.Length) + 2);

    public bool InMicroseconds { get; init; }

    public bool WithIterations { get; init; }

    /// <summary>The models on which we gave no verdict, or one that no peer with a verdict shares.</summary>
    public int Doubts { get; private set; }

    private double Shift => InMicroseconds ? 0 : 0.010;

    private bool HasRivals => contenders.Any(contender => contender.Role == Role.Simplex);

    public void PrintHeader() =>
        Print(InMicroseconds ? "microseconds" : "milliseconds", names, "/fastest", WithIterations ? "  iterations:" + Cells(names) : "");

    public void Add(string model, PeerResult[] results)
    {
        double[] times = [.. results.Select(result => (result.IsVerdict ? result.Time : timeLimit).TotalSeconds)];
        lines.Add((model, times));
        string counts = WithIterations ? new string(' ', 13) + Cells(results.Select(result => $"{result.Iterations}")) : "";
        IEnumerable<string> notes = results.Index()
            .Where(each => !each.Item.IsVerdict || (results[0].IsVerdict && !each.Item.AgreesWith(results[0])))
            .Select(each => $"  {names[each.Index]}: {each.Item.Status}"
                + (each.Item.Status == SolveStatus.Optimal ? $" {each.Item.Objective}" : ""));
        Print(model, times.Select(Format), $"{Ratio(times, 0):0.00}", counts + string.Concat(notes));

        PeerResult[] verdicts = [.. results.Skip(ourCount).Where(result => result.IsVerdict)];
        bool IsBacked(PeerResult ours) => ours.IsVerdict && (verdicts.Length == 0 || verdicts.Any(theirs => theirs.AgreesWith(ours)));
        if (!results.Take(ourCount).All(IsBacked))
            Doubts++;
    }

    public void PrintSummary()
    {
        double[] means = [.. names.Select((_, column) => Mean(times => times[column]))];
        Print(Shift > 0 ? "shifted geo. mean" : "geometric mean", means.Select(Format), "");
        for (int ours = 0; ours < ourCount; ours++)
            Print($"{names[ours]} over", means.Select(mean => $"{means[ours] / mean:0.00}"), $"{means[ours] / Mean(Fastest):0.00}");
        for (int ours = 0; ours < ourCount && HasRivals; ours++)
            PrintLosses(ours);
        if (Doubts > 0)
            Console.WriteLine($"On {Doubts} of {lines.Count} models LpEngine gave no verdict, or one that no peer shares.");
    }

    private void PrintLosses(int column)
    {
        (string Model, double Ratio)[] losses = [.. lines.Select(line => (line.Model, Ratio: Ratio(line.Seconds, column)))
            .Where(line => line.Ratio > 1).OrderByDescending(line => line.Ratio)];
        string worst = string.Join(", ", losses.Take(5).Select(loss => $"{loss.Model} {loss.Ratio:0.00}"));
        Console.WriteLine(
            $"{names[column]} is behind the fastest on {losses.Length} of {lines.Count}{(losses.Length > 0 ? $", most on {worst}" : "")}.");
    }

    private void Print(string label, IEnumerable<string> cells, string overFastest, string rest = "") =>
        Console.WriteLine($"{label,-LabelWidth}{Cells(HasRivals ? cells.Append(overFastest) : cells)}{rest}".TrimEnd());

    private string Cells(IEnumerable<string> cells) => string.Concat(cells.Select(cell => cell.PadLeft(cellWidth)));

    private string Format(double time) => InMicroseconds ? $"{time * 1e6:0.0}" : $"{time * 1e3:0.00}";

    private double Mean(Func<double[], double> time) => Timing.ShiftedMean(lines.Select(line => time(line.Seconds)), Shift);

    private double Ratio(double[] times, int column) => (times[column] + Shift) / (Fastest(times) + Shift);

    private double Fastest(double[] times) =>
        times.Where((_, column) => contenders[column].Role == Role.Simplex).DefaultIfEmpty(double.NaN).Min();
}
