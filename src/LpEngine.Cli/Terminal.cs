namespace LpEngine.Cli;

/// <summary>Everything through which a command meets its user, so that tests can stand in for one.</summary>
internal sealed class Terminal(Func<Stream> openInput, Stream output, TextWriter error, Interrupts interrupts)
{
    private TextWriter? text;

    /// <summary>Standard output as bytes, for JSON and model files.</summary>
    public Stream OutputStream => output;

    /// <summary>Standard output as text. Results go here.</summary>
    public TextWriter Output => text ??= new StreamWriter(output, leaveOpen: true) { AutoFlush = true };

    /// <summary>Progress, warnings and errors go here.</summary>
    public TextWriter Error => error;

    public Interrupts Interrupts => interrupts;

    public bool IsOutputLive { get; init; }

    /// <summary>Whether a person is watching standard error, so that a line there may be redrawn.</summary>
    public bool IsErrorLive { get; init; }

    public static Terminal OfProcess(Interrupts interrupts)
    {
        bool isOutputLive = !Console.IsOutputRedirected;
        return new Terminal(Console.OpenStandardInput, Console.OpenStandardOutput(), Console.Error, interrupts)
        {
            IsOutputLive = isOutputLive,
            IsErrorLive = !Console.IsErrorRedirected,
            text = isOutputLive ? Console.Out : null,
        };
    }

    /// <summary>Text from a file, without the control characters that a terminal would act on.</summary>
    public static string Printable(string words) =>
        words.Any(char.IsControl) ? string.Concat(words.Select(letter => char.IsControl(letter) ? '?' : letter)) : words;

    public Stream OpenInput() => openInput();

    public void Warn(string message) => error.WriteLine($"warning: {Printable(message)}");

    public void Fail(string message) => error.WriteLine($"error: {Printable(message.ReplaceLineEndings(" "))}");
}
