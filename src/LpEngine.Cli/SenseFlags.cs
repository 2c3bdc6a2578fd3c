using System.CommandLine;

namespace LpEngine.Cli;

/// <summary>The options that override a file's objective sense.</summary>
internal sealed class SenseFlags
{
    private readonly Option<bool> maximize = Flag.Switch("--maximize", "Maximise, whatever the file says.");
    private readonly Option<bool> minimize = Flag.Switch("--minimize", "Minimise, whatever the file says.");

    public Option[] All => [maximize, minimize];

    public ObjectiveSense? Read(ParseResult parsed) => (parsed.GetValue(maximize), parsed.GetValue(minimize)) switch
    {
        (true, true) => throw new UsageException("Give --maximize or --minimize, not both."),
        (true, false) => ObjectiveSense.Maximize,
        (false, true) => ObjectiveSense.Minimize,
        _ => null,
    };
}
