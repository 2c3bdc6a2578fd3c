using System.CommandLine;

namespace LpEngine.Cli.Commands;

/// <summary><c>lpengine convert</c>: writes a model in another format.</summary>
internal sealed class ConvertCommand : Command
{
    private const string StandardOutput = "-";

    private readonly Terminal terminal;
    private readonly Argument<string> inputPath = ModelInput.Argument("IN");
    private readonly Argument<string> outputPath =
        Flag.Path("OUT", "The file to write, ending in .mps, .lp, .mps.gz or .lp.gz; or - for standard output.");

    private readonly Option<ModelFormat?> format =
        Flag.Choice<ModelFormat>("--format", "The format to write, whatever OUT is called. Standard output gets MPS by default.");

    private readonly Option<bool> plainObjective = Flag.Switch(
        "--plain-objective", "Negate an objective that is maximised, and make its constant a fixed variable. GLPK needs this in MPS.");

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a model as free MPS or as CPLEX LP.")
    {
        this.terminal = terminal;
        Add(inputPath);
        Add(outputPath);
        Add(format);
        Add(plainObjective);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        string target = parsed.GetRequiredValue(outputPath);
        var options = new WriteOptions
        {
            Format = parsed.GetValue(format),
            PlainObjective = parsed.GetValue(plainObjective),
            OnWarning = warning => terminal.Warn(warning.ToString()),
        };
        if (target != StandardOutput)
            CheckWritable(target, options);

        ModelInput input = ModelInput.Read(parsed.GetRequiredValue(inputPath), terminal);
        input.Warnings.ForEach(terminal.Warn);
        if (target == StandardOutput)
            ModelFile.Write(input.Model, terminal.OutputStream, options);
        else
            ModelFile.Write(input.Model, target, options, terminal.Interrupts.Listen());
        return ExitCode.Success;
    }

    private static void CheckWritable(string path, WriteOptions options)
    {
        try
        {
            ModelFile.CheckWritable(path, options);
        }
        catch (ArgumentException error)
        {
            throw new UsageException(error.Message);
        }
    }
}
