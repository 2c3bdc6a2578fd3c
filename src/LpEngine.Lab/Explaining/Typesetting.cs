using LpEngine.Lab.Documents;

namespace LpEngine.Lab.Explaining;

/// <summary>Lays out models, dictionaries, tableaux, ratio tests and proofs, so that each variable keeps to a column.</summary>
internal static class Typesetting
{
    /// <summary>A sum in running text, such as <c>r1 - 1/2 r3</c>.</summary>
    public static string Sum(IEnumerable<(string Name, Rational Coefficient)> terms) =>
        string.Join(' ', Terms(terms, isFirst: true).Select(cell => cell.Text).Where(text => text.Length > 0).DefaultIfEmpty("0"));

    /// <summary>Values in running text, such as <c>x = 1, y = 1/2</c>.</summary>
    public static string Values(ExactModel model, IEnumerable<int> variables, Rational[] values) =>
        string.Join(", ", variables.Select(variable => $"{model.Variables[variable].Name} = {values[variable]}"));

    public static Equations Statement(ExactModel model)
    {
        string constant = model.Constant == 0 ? "" : model.Constant.Sign > 0 ? "+" : "-";
        Cell[] objective =
        [
            model.Sense > 0 ? "minimise" : "maximise", $"{model.ObjectiveName} =", .. Columns(model, model.Costs),
            constant, constant.Length == 0 ? "" : $"{model.Constant.Sign * model.Constant}",
        ];
        return new Equations([objective, .. model.Rows.Select(row => Constraint(row.Bounds, Columns(model, row.Coefficients)))]);
    }

    /// <param name="dictionary">The dictionary.</param>
    /// <param name="step">The step that leaves it, whose pivot is marked; or null.</param>
    public static Equations Dictionary(SimplexDictionary dictionary, Step? step)
    {
        int[] shown = [.. dictionary.Nonbasic.Where(variable => !dictionary.Model.IsArtificial(variable))];
        return new Equations([.. Lines(dictionary).Select(line => (Cell[])
        [
            new Cell(line.Name, line.Variable == step?.Stop?.Variable), "=", line.Formula.Constant.ToString(),
            .. shown.SelectMany(variable => Terms([(dictionary.Model.Variables[variable].Name, line.Formula[variable])], isFirst: false)
                .Select(cell => cell with { IsMarked = variable == step?.Entering && cell.Text.Length > 0 })),
        ])]);
    }

    /// <summary>The same equations with every variable on the left, and only their numbers shown.</summary>
    public static Table Tableau(SimplexDictionary dictionary, Step? step)
    {
        ExactModel model = dictionary.Model;
        int[] shown = [.. Enumerable.Range(0, model.Variables.Count).Except(dictionary.Nonbasic.Where(model.IsArtificial))];
        string[] headings = ["Basic", .. shown.Select(variable => model.Variables[variable].Name), "="];
        return new Table(headings, [.. Lines(dictionary).Select(line => (Cell[])
        [
            line.Name,
            .. shown.Select(variable => new Cell(
                (variable == line.Variable ? 1 : -line.Formula[variable]).ToString(),
                variable == step?.Entering && line.Variable == step.Stop?.Variable)),
            line.Formula.Constant.ToString(),
        ])]);
    }

    public static Table Ratios(Step step) => new(["Bound", "Distance", "Rate", "Ratio"],
    [
        .. step.From.RatiosOf(step.Entering).Select(ratio => (Cell[])
        [
            BoundOf(step.From.Model.Variables[ratio.Variable], ratio.IsUpper), ratio.Gap.ToString(), ratio.Rate.ToString(),
            new Cell(ratio.Step.ToString(), ratio.Variable == step.Stop?.Variable),
        ]),
    ]);

    public static Equations Addition(ExactModel model, Proof proof)
    {
        string relation = proof.Sense > 0 ? ">=" : "<=";
        IEnumerable<Cell[]> lines = proof.Lines.Select(line => (Cell[])
        [
            $"{line.Multiplier} times {(line.IsRow ? line.Source.Name : BoundOf(line.Source, line.Multiplier.Sign != proof.Sense))}:",
            .. Columns(model, line.Coefficients), relation, line.Bound.ToString(),
        ]);
        Cell[] sum = ["sum:", .. Columns(model, proof.Sum.Coefficients), relation, proof.Sum.Constant.ToString()];
        return new Equations([.. lines, [.. sum.Select(cell => cell with { IsMarked = true })]]);
    }

    private static string BoundOf(Quantity variable, bool isUpper) =>
        (variable.IsFixed ? variable : isUpper ? variable with { Lower = null } : variable with { Upper = null }).ToString();

    private static Cell[] Constraint(Quantity row, Cell[] terms) =>
    [
        $"{row.Name}:", row is { Lower: not null, Upper: not null, IsFixed: false } ? $"{row.Lower} <=" : "", .. terms,
        row.IsFixed ? "=" : row.Upper is not null ? "<=" : row.Lower is not null ? ">=" : "", $"{row.Upper ?? row.Lower}",
    ];

    private static IEnumerable<(string Name, int Variable, Formula Formula)> Lines(SimplexDictionary dictionary)
    {
        ExactModel model = dictionary.Model;
        var lines = dictionary.Basic.Zip(dictionary.Rows, (variable, formula) => (model.Variables[variable].Name, variable, formula));
        return lines.Append((dictionary.IsFeasible ? model.ObjectiveName : model.InfeasibilityName, -1, dictionary.Goal));
    }

    /// <summary>A sum over the model's own variables. An empty one shows as a zero at its end.</summary>
    private static Cell[] Columns(ExactModel model, Rational[] coefficients) =>
    [
        .. Terms(coefficients.Select((value, column) => (model.Variables[column].Name, value)), isFirst: true),
        coefficients.All(value => value == 0) ? "0" : "",
    ];

    /// <summary>Two cells for each term: its sign, and its size with its name. The first term of a line needs no plus.</summary>
    public static IEnumerable<Cell> Terms(IEnumerable<(string Name, Rational Coefficient)> terms, bool isFirst)
    {
        foreach ((string name, Rational coefficient) in terms)
        {
            Rational size = coefficient.Sign * coefficient;
            yield return coefficient.Sign < 0 ? "-" : size == 0 || isFirst ? "" : "+";
            yield return size == 0 ? "" : size == 1 ? name : $"{size} {name}";
            isFirst &= size == 0;
        }
    }
}
