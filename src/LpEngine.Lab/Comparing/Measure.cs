namespace LpEngine.Lab.Comparing;

/// <summary>A cost by which rules are compared. The shift keeps the easiest models from deciding a geometric mean.</summary>
internal sealed record Measure(string Name, double Shift, Func<StudyRun, double> Of)
{
    public static Measure Iterations { get; } = new("iterations", 10, run => run.Iterations);

    public static Measure Work { get; } = new("work", 100_000, run => run.Work);

    /// <summary>In microseconds.</summary>
    public static Measure Time { get; } = new("time", 10_000, run => run.Elapsed.TotalMicroseconds);

    public static IReadOnlyList<Measure> All { get; } = [Iterations, Work, Time];

    /// <summary>exp(mean(ln(cost + shift))) − shift, or null for no costs.</summary>
    public double? Mean(IReadOnlyCollection<double> costs) =>
        costs.Count == 0 ? null : Math.Max(0, Math.Exp(costs.Average(cost => Math.Log(cost + Shift))) - Shift);
}
