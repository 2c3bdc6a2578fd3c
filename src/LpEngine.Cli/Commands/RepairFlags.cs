using System.CommandLine;
using System.Diagnostics;
using LpEngine.Formats;

namespace LpEngine.Cli.Commands;

/// <summary>The elastic repair after a solve. One that does not apply, or is not found, warns and leaves the answer standing.</summary>
internal sealed class RepairFlags
{
    private readonly Option<bool> repair =
        Flag.Switch("--repair", "If the model is infeasible, show the least change of the constraints' bounds that makes it feasible.");
    private readonly Option<string?> weightsPath = Flag.File(
        "--repair-weights", "The same, changing only what the file lists, in lines of: constraint|lower|upper NAME WEIGHT.");

    public Option[] All => [repair, weightsPath];

    /// <summary>The time limit covers the solve and the repair together.</summary>
    public static SolveReport AddTo(SolveReport report, RepairWeights? weights, SolverOptions options, CancellationToken cancellation)
    {
        if (weights is null)
            return report;
        if (report.Solution.Status != SolveStatus.Infeasible)
            return report.WithWarning(report.Solution.IsFeasible
                ? "There is nothing to repair, because the model is feasible."
                : "There is no repair, because the model was not proved infeasible.");

        long began = Stopwatch.GetTimestamp();
        options = options.After(report.SolveTime, iterations: 0, nodes: 0);
        ElasticRepair found = weights.FindRepair(options, cancellation);
        report = report with
        {
            Repair = found,
            SolveTime = report.SolveTime + Stopwatch.GetElapsedTime(began),
            Warnings = [.. report.Warnings, .. found.Warnings.Select(warning => $"In the search for a repair: {warning}")],
        };
        string ending = $"its search ended with the status {Spelling.Snake(found.Status)}";
        return found switch
        {
            { Status: SolveStatus.Optimal } => report,
            { Status: SolveStatus.Infeasible } => report.WithWarning(
                "There is no repair, because what may not change is infeasible by itself. Let more change with --repair-weights."),
            { IsFound: true } => report.WithWarning($"The repair works, but may not be the least, because {ending}."),
            _ => report.WithWarning($"There is no repair, because {ending}."),
        };
    }

    /// <summary>Null if no repair is asked for. A bad file is found out here, before a long solve.</summary>
    public RepairWeights? Read(ParseResult parsed, Model model) =>
        parsed.GetValue(weightsPath) is string path ? ModelInput.Open(path, () => RepairWeights.Read(model, path))
        : parsed.GetValue(repair) ? RepairWeights.ForAllConstraints(model)
        : null;
}
