using LpEngine.Formats;

namespace LpEngine.Cli.Views;

/// <summary>An elastic repair as a table of the constraints' bounds that move, and one of the variables'.</summary>
internal static class RepairView
{
    /// <summary>A new bound has no more digits than this. Fewer could round it back into infeasibility.</summary>
    private const int AllDigits = 15;

    public static void Show(Terminal terminal, ElasticRepair repair)
    {
        int count = repair.Constraints.Count + repair.Bounds.Count;
        terminal.Output.WriteLine();
        terminal.Output.WriteLine(count == 0
            ? "No bound needs to move by more than rounding error."
            : $"{(repair.Status == SolveStatus.Optimal ? "The least repair" : "A repair")} moves {Figures.Count(count, "bound")}, "
                + $"at a cost of {Figures.Precise(repair.Cost)}:");
        Show(terminal, "Constraint", repair.Constraints);
        Show(terminal, "Variable", repair.Bounds);
    }

    private static void Show<T>(Terminal terminal, string noun, IReadOnlyList<(T Owner, BoundSide Side, double From, double To)> moves)
    {
        string[][] rows =
        [
            .. moves.Select(move => new[]
            {
                $"{move.Owner}", Spelling.Snake(move.Side), Figures.Number(move.From, AllDigits), Figures.Number(move.To, AllDigits),
                (move.To > move.From ? "+" : "") + Figures.Number(move.To - move.From),
            }),
        ];
        TableView.Show(terminal, [noun, "Bound", "From", "To", "Change"], rows);
    }
}
