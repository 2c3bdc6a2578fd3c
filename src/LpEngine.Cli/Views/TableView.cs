using Spectre.Console;

namespace LpEngine.Cli.Views;

/// <summary>Draws tables. It is the only user of Spectre, which a run with --json therefore never loads.</summary>
internal static class TableView
{
    /// <summary>The first column is a label and the others are figures. A column with no text in it is left out.</summary>
    public static void Show(Terminal terminal, string[] headings, IReadOnlyList<string[]> rows)
    {
        if (rows.Count == 0)
            return;
        int[] shown = [.. Enumerable.Range(0, headings.Length).Where(column => rows.Any(row => row[column].Length > 0))];
        var table = new Table { Border = TableBorder.None };
        foreach (int column in shown)
        {
            table.AddColumn(new TableColumn(new Text(headings[column], new Style(decoration: Decoration.Bold)))
            {
                Alignment = column == 0 ? Justify.Left : Justify.Right,
                NoWrap = column > 0,
                Padding = new Padding(0, 0, column == shown[^1] ? 0 : 2, 0),
            });
        }
        foreach (string[] row in rows)
            table.AddRow(shown.Select(column => new Text(Terminal.Printable(row[column]))));

        terminal.Output.WriteLine();
        ConsoleOf(terminal).Write(table);
    }

    private static IAnsiConsole ConsoleOf(Terminal terminal)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Output),
            Ansi = terminal.IsOutputLive ? AnsiSupport.Detect : AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!terminal.IsOutputLive)
            console.Profile.Width = short.MaxValue;
        return console;
    }
}
