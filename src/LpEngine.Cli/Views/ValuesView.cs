using LpEngine.Formats;

namespace LpEngine.Cli.Views;

/// <summary>The tables of variables and constraints: for a small model, or for any whose ranging was asked for.</summary>
internal static class ValuesView
{
    public const int SmallModel = 50;
    private const int MostLines = 1000;
    private const int WidestFraction = 30;

    public static void Show(Terminal terminal, SolveReport report)
    {
        SolutionSide variables = SolutionSide.Variables(report), constraints = SolutionSide.Constraints(report);
        bool isAsked = report.Ranging is not null;
        if (!report.Solution.IsFeasible || (!isAsked && variables.Count > SmallModel))
            return;
        Show(terminal, variables, ["Variable", "Value", "Reduced cost", "Ray", "Cost", "From", "To"], Cost);
        if (isAsked || constraints.Count <= SmallModel)
            Show(terminal, constraints, ["Constraint", "Activity", "Dual", "Farkas", "Bound", "From", "To"], NearerBound);

        double Cost(int column) => report.Solution.Model.Variables[column].Cost;

        double NearerBound(int row)
        {
            (Constraint constraint, double activity) = (report.Solution.Model.Constraints[row], report.Solution.Activities[row]);
            return activity - constraint.LowerBound < constraint.UpperBound - activity ? constraint.LowerBound : constraint.UpperBound;
        }
    }

    /// <summary>Beside each range stands the model's number that it is the range of.</summary>
    private static void Show(Terminal terminal, in SolutionSide side, string[] headings, Func<int, double> ranged)
    {
        string[][] rows = new string[Math.Min(side.Count, MostLines)][];
        for (int index = 0; index < rows.Length; index++)
        {
            (double low, double high) = side.Range(index);
            double[] numbers =
            [
                SolutionSide.At(side.Levels, index), SolutionSide.At(side.Prices, index), SolutionSide.At(side.Proof, index),
                side.Ranges.IsEmpty ? double.NaN : ranged(index), low, high,
            ];
            (string? level, string? price, string? proof) = side.Fractions(index);
            rows[index] = [side.Name(index), .. numbers.Zip([level, price, proof, null, null, null], Cell)];
        }
        TableView.Show(terminal, headings, rows);
        if (side.Count > rows.Length)
            terminal.Output.WriteLine($"... and {side.Count - rows.Length:N0} more. --solution FILE.csv writes them all.");
    }

    private static string Cell(double number, string? fraction) => fraction?.Length <= WidestFraction ? fraction : Figures.Number(number);
}
