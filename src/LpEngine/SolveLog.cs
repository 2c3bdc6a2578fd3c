using LpEngine.Analysis;
using static System.FormattableString;
using static LpEngine.Model;

namespace LpEngine;

/// <summary>The first lines of a solve's log, on the model, and the last ones, on the answer.</summary>
internal static class SolveLog
{
    /// <summary>
    /// Beside a number of this size, the default tolerance is lost in the rounding of a double. A lower figure would also warn of many
    /// models that solve well.
    /// </summary>
    private const double Huge = 1e9;

    public static void Open(Action<string> log, Model model, SolverOptions options)
    {
        string sense = model.Sense == ObjectiveSense.Maximize ? "Maximising" : "Minimising";
        string size = $"{Counted(model.Constraints.Count, "row")}, {Counted(model.Variables.Count, "column")}";
        string integers = model.IntegerCount == 0 ? "" : $" ({model.IntegerCount} integer{(options.Relax ? ", relaxed" : "")})";
        log($"{sense} over {size}{integers} and {Counted(model.NonzeroCount, "nonzero")}.");

        var summary = ModelSummary.Of(model);
        (string Name, Magnitudes Range)[] vectors =
            [("costs", summary.Costs), ("row bounds", summary.RowBounds), ("column bounds", summary.ColumnBounds)];
        log($"Coefficient ranges: matrix {Describe(summary.Coefficients)}, "
            + string.Join(", ", vectors.Select(vector => $"{vector.Name} {Describe(vector.Range)}")) + ".");

        if (summary.Coefficients is { IsEmpty: false } matrix && matrix.Greatest > Huge * matrix.Least)
            Warn(log, $"the matrix spans {Math.Log10(matrix.Greatest) - Math.Log10(matrix.Least):0} powers of ten");
        foreach ((string name, Magnitudes range) in vectors)
        {
            if (range.Greatest > Huge)
                Warn(log, $"the {name} reach {range.Greatest:g3}");
            if (range.Least < options.Tolerance)
                Warn(log, $"the {name} go down to {range.Least:g3}, which is below the tolerance");
        }
    }

    public static void Close(Action<string> log, Solution solution)
    {
        SolveStatistics statistics = solution.Statistics;
        string nodes = statistics.Search is null ? "" : $"{Counted(statistics.Nodes, "node")}, ";
        string effort = Invariant($"{nodes}{Counted(statistics.Iterations, "iteration")} and {statistics.Elapsed.TotalSeconds:0.000} s");
        log($"{Describe(solution.Status)} after {effort}.");
        if (solution.Message is { } message)
            log(message);
        if (solution.IsFeasible && solution.Status != SolveStatus.Unbounded)
            log(Invariant($"The objective is {solution.Objective:g12}."));
        if (statistics.Search is not null && double.IsFinite(solution.Bound))
        {
            string gap = double.IsFinite(solution.Gap) ? Invariant($", and the gap {100 * solution.Gap:0.####}%") : "";
            log(Invariant($"The bound is {solution.Bound:g12}{gap}."));
        }
        if (Violations(solution) is { Length: > 0 } violations)
            log($"Largest violations: {violations}.");
        foreach (string warning in solution.Warnings)
            log($"Warning: {warning}");
    }

    private static void Warn(Action<string> log, FormattableString cause) =>
        log($"Warning: {Invariant(cause)}. A badly scaled model can be slow or hard to solve accurately; consider other units.");

    private static string Violations(Solution solution)
    {
        (string Side, double Size)[] both = [("primal", solution.PrimalViolation), ("dual", solution.DualViolation)];
        return string.Join(", ", both.Where(one => !double.IsNaN(one.Size)).Select(one => Invariant($"{one.Side} {one.Size:g2}")));
    }

    private static string Describe(Magnitudes range) => range.IsEmpty ? "none" : Invariant($"{range.Least:g3} to {range.Greatest:g3}");

    private static string Describe(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "Optimal",
        SolveStatus.Infeasible => "Infeasible",
        SolveStatus.Unbounded => "Unbounded",
        SolveStatus.TimeLimit => "Stopped at the time limit",
        SolveStatus.IterationLimit => "Stopped at the iteration limit",
        SolveStatus.NodeLimit => "Stopped at the node limit",
        SolveStatus.MemoryLimit => "Stopped at the memory limit",
        SolveStatus.Cancelled => "Cancelled",
        _ => "No answer passed its check",
    };
}
