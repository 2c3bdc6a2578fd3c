using System.CommandLine;
using LpEngine.Formats;
using LpEngine.Lab;
using LpEngine.Pricing;

namespace LpEngine.Cli.Commands;

/// <summary><c>lpengine explain</c>: works through a small model in exact fractions.</summary>
internal sealed class ExplainCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> modelPath = ModelInput.Argument();
    private readonly Option<PricingRule?> pricing = SolverFlags.Pricing("The default is dantzig.");
    private readonly Option<string?> htmlPath =
        Flag.File("--html", "Also write a web page, which has a drawing if there are two variables.");
    private readonly Option<bool> tableau = Flag.Switch("--tableau", "Show tableaux in place of dictionaries.");
    private readonly Option<int?> seed = Flag.Integer("--seed", "The seed for random-edge.", least: 0);

    public ExplainCommand(Terminal terminal)
        : base("explain", "Work through a small model pivot by pivot, in exact fractions.")
    {
        this.terminal = terminal;
        Add(modelPath);
        foreach (Option option in (Option[])[pricing, htmlPath, tableau, seed])
            Add(option);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        (string source, string? page) = (parsed.GetRequiredValue(modelPath), parsed.GetValue(htmlPath));
        if (page is not null && SolveFiles.Resolve(page) == SolveFiles.Resolve(source))
            throw new UsageException($"--html would overwrite the model '{page}'. Give another path.");
        if (page is not null)
            OutputFile.CheckWritable(page);

        ModelInput input = ModelInput.Read(source, terminal, new ReadOptions { KeepExactDecimals = true });
        input.Warnings.ForEach(terminal.Warn);
        Explanation explanation = Explain(input, new ExplanationOptions
        {
            Pricing = parsed.GetValue(pricing) ?? PricingRule.Dantzig,
            Seed = parsed.GetValue(seed) ?? 0,
            Tableaux = parsed.GetValue(tableau),
            Title = input.Title,
        });
        explanation.WriteText(terminal.Output);
        if (page is null)
            return ExitCode.Success;
        OutputFile.Write(page, stream =>
        {
            using var writer = new StreamWriter(stream, leaveOpen: true);
            explanation.WriteHtml(writer);
        });
        return ExitCode.Success;
    }

    private static Explanation Explain(ModelInput input, ExplanationOptions options)
    {
        try
        {
            return new Explanation(input.Model, options);
        }
        catch (NotSupportedException error)
        {
            throw new UsageException($"{input.Source}: {error.Message} " + (input.Model.HasLogic
                ? "'lpengine convert --relax' writes its relaxation, which can be explained."
                : "Try 'lpengine solve --textbook' for the same pivots without the working, or 'lpengine solve --exact' for the answer as "
                    + "a fraction."));
        }
    }
}
