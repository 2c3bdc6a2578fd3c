using LpEngine.Analysis.Checking;
using LpEngine.Formats;

namespace LpEngine.Cli.Views;

/// <summary>The verdict on a solution, with its evidence: the violations, the duals that prove it, or where it loses.</summary>
internal static class CheckView
{
    private const int MostLines = 50;

    /// <summary>Violations this small may come from a file that keeps few digits.</summary>
    private const double LikeRounding = 1e-4;

    public static void Show(Terminal terminal, ModelInput input, SolutionCheck check, double tolerance)
    {
        input.Warnings.ForEach(terminal.Warn);
        TextWriter output = terminal.Output;
        output.WriteLine(Figures.Line("Model", input.Title));
        output.WriteLine(Figures.Line("Solution", Describe(check)));
        if (!double.IsNaN(check.Objective))
            output.WriteLine(Figures.Line("Objective", Figures.Precise(check.Objective)));
        if (check.Status == CheckStatus.Suboptimal && double.IsFinite(check.BestObjective))
        {
            string gain = Figures.Number(Math.Abs(check.BestObjective - check.Objective));
            output.WriteLine(Figures.Line("Best", $"{Figures.Precise(check.BestObjective)}, which is better by {gain}"));
        }

        const string InJson = " --json lists them all.";
        Show(terminal, ["Violated", "Kind", "Value", "Limit", "By"], check.Violations.Select(Cells), InJson);
        if (check.Violations is [{ Share: < LikeRounding and var worst }, ..] && worst > tolerance)
        {
            double enough = Math.Pow(10, Math.Ceiling(Math.Log10(worst)));
            output.WriteLine();
            output.WriteLine($"If that is only rounding in the file, --tolerance {enough:0e0} allows it.");
        }
        IEnumerable<string[]> losses = check.Losses.Select(line => Cells(input.Model, line));
        Show(terminal, ["Off its bound", "Kind", "Value", "Bound", "Price", "Loss"], losses, advice: "");
        if (check is { Status: CheckStatus.Optimal, Duals: { } duals, ReducedCosts: { } reducedCosts })
        {
            Show(terminal, ["Constraint", "Dual"], Nonzeros(duals, index => input.Model.Constraints[index].Name), InJson);
            Show(terminal, ["Variable", "Reduced cost"], Nonzeros(reducedCosts, index => input.Model.Variables[index].Name), InJson);
        }
    }

    private static string Describe(SolutionCheck check) => check.Status switch
    {
        CheckStatus.Optimal when check.Duals is null => "optimal. It is feasible, and the search ruled out anything better.",
        CheckStatus.Optimal when check.Duals.All(dual => dual == 0) => "optimal. It is feasible, and duals of zero prove it.",
        CheckStatus.Optimal => "optimal. It is feasible, and the duals below prove it. All others are zero.",
        CheckStatus.Suboptimal when double.IsInfinity(check.BestObjective) => "feasible, but not optimal: the model is unbounded.",
        CheckStatus.Suboptimal => "feasible, but not optimal.",
        CheckStatus.InfeasiblePoint => $"not feasible, with {Figures.Count(check.Violations.Count, "violation")}.",
        CheckStatus.ProvesInfeasible => "a valid proof that the model is infeasible, so there is no optimum.",
        CheckStatus.ProvesUnbounded => "a valid proof that the model is unbounded, so there is no optimum.",
        CheckStatus.NoSolution => "none. The file has neither a point nor a valid proof.",
        _ => "feasible. Whether it is optimal is undecided.",
    };

    private static string[] Cells(Violation violation) =>
    [
        violation.Name, Spelling.Snake(violation.Kind), Figures.Precise(violation.Value), Figures.Precise(violation.Limit),
        Figures.Number(violation.Amount, digits: 4),
    ];

    private static string[] Cells(Model model, PricedLine line) =>
    [
        line.IsRow ? model.Constraints[line.Index].Name : model.Variables[line.Index].Name, line.IsRow ? "constraint" : "variable",
        Figures.Number(line.Level), Figures.Number(line.Bound), Figures.Number(model.ObjectiveSign * line.Price), Figures.Number(line.Loss),
    ];

    private static IEnumerable<string[]> Nonzeros(IReadOnlyList<double> prices, Func<int, string> nameOf) =>
        prices.Index().Where(price => price.Item != 0).Select(price => new[] { nameOf(price.Index), Figures.Number(price.Item) });

    private static void Show(Terminal terminal, string[] headings, IEnumerable<string[]> rows, string advice)
    {
        TableView.Show(terminal, headings, [.. rows.Take(MostLines)]);
        if (rows.Count() - MostLines is > 0 and int more)
            terminal.Output.WriteLine($"... and {more:N0} more.{advice}");
    }
}
