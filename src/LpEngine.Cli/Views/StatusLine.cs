namespace LpEngine.Cli.Views;

/// <summary>A line of standard error that is redrawn for a person. A log gets each version as a line of its own.</summary>
internal abstract class StatusLine(Terminal terminal)
{
    private int drawnLength;

    protected bool IsLive => terminal.IsErrorLive;

    public void Clear()
    {
        // Two more for the ^C that a terminal echoes.
        if (drawnLength > 0)
            terminal.Error.Write($"\r{new string(' ', drawnLength + 2)}\r");
        drawnLength = 0;
    }

    protected void Show(string line)
    {
        if (IsLive)
        {
            terminal.Error.Write($"\r{line.PadRight(drawnLength)}");
            drawnLength = line.Length;
        }
        else
        {
            terminal.Error.WriteLine(line);
        }
    }
}
