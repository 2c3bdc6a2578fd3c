using System.Text;

namespace LpEngine.Formats;

/// <summary>
/// The weights of an elastic repair, and the reader of a file of them. Each line is <c>constraint</c>, <c>lower</c> or <c>upper</c>, a
/// name in which * stands for any text, and a weight. A later line overrides an earlier one, and what no line names may not change.
/// </summary>
internal sealed class RepairWeights
{
    private readonly Model model;
    private readonly double[] ofConstraints;
    private readonly double[] ofLowerBounds;
    private readonly double[] ofUpperBounds;

    private RepairWeights(Model model, double constraintWeight)
    {
        this.model = model;
        ofConstraints = [.. Enumerable.Repeat(constraintWeight, model.Constraints.Count)];
        ofLowerBounds = [.. Enumerable.Repeat(double.PositiveInfinity, model.Variables.Count)];
        ofUpperBounds = [.. ofLowerBounds];
    }

    public static RepairWeights ForAllConstraints(Model model) => new(model, constraintWeight: 1);

    public static RepairWeights Read(Model model, string path)
    {
        var context = new ReadContext(new ReadOptions(), path, CancellationToken.None);
        using FileStream stream = ModelFile.OpenRead(path);
        string[] lines = TextEncoding.Decode(ClaimReader.ReadAll(stream, context).Span).Split('\n', StringSplitOptions.TrimEntries);

        var weights = new RepairWeights(model, double.PositiveInfinity);
        ILookup<string, int> rows = model.Constraints.ToLookup(row => row.Name, row => row.Index);
        ILookup<string, int> columns = model.Variables.ToLookup(variable => variable.Name, variable => variable.Index);
        (int Index, string Item)[] entries = [.. lines.Index().Where(line => line.Item is not ("" or ['#', ..]))];
        foreach ((int index, string line) in entries)
            weights.ReadLine(line, rows, columns, cause => context.Error(index + 1, cause));
        return entries.Length > 0 ? weights : throw context.Error(1, "the file has no weights. A line such as 'constraint * 1' gives some");
    }

    public ElasticRepair FindRepair(SolverOptions options, CancellationToken cancellation) => model.FindRepair(
        row => ofConstraints[row.Index],
        (variable, side) => (side == BoundSide.Lower ? ofLowerBounds : ofUpperBounds)[variable.Index],
        options,
        cancellation);

    private static IEnumerable<int> Find(ILookup<string, int> names, string pattern) => pattern.Split('*') is { Length: > 1 } pieces
        ? names.Where(name => Matches(name.Key, pieces)).SelectMany(indices => indices)
        : names[pattern];

    /// <summary>Whether a name starts with the first piece, ends with the last, and has the others between them in order.</summary>
    private static bool Matches(ReadOnlySpan<char> name, string[] pieces)
    {
        if (!name.StartsWith(pieces[0]))
            return false;
        name = name[pieces[0].Length..];
        foreach (string piece in pieces.AsSpan(1..^1))
        {
            if (name.IndexOf(piece) is not (>= 0 and int position))
                return false;
            name = name[(position + piece.Length)..];
        }
        return name.EndsWith(pieces[^1]);
    }

    private void ReadLine(string line, ILookup<string, int> rows, ILookup<string, int> columns, Func<string, Exception> error)
    {
        string kind = ClaimLines.Words(line)[0];
        (string pattern, string number) = ClaimLines.SplitLast(line[kind.Length..].TrimStart());
        double[]? target = kind.ToUpperInvariant() switch
        {
            "CONSTRAINT" => ofConstraints,
            "LOWER" => ofLowerBounds,
            "UPPER" => ofUpperBounds,
            _ => null,
        };
        if (target is null || pattern.Length == 0)
            throw error($"expected 'constraint', 'lower' or 'upper', a name and a weight, and found {ClaimDraft.Quote(line)}");
        byte[] token = Encoding.UTF8.GetBytes(number);
        if (!NumberParser.TryParse(token, out double weight))
            throw error(NumberParser.Explain(token));
        if (!(weight > 0))
            throw error($"a weight must be above 0, or 'inf' for no change, not {ClaimDraft.Quote(number)}");

        bool isOfRows = kind.Equals("constraint", StringComparison.OrdinalIgnoreCase);
        int[] indices = [.. Find(isOfRows ? rows : columns, pattern)];
        if (indices.Length == 0)
            throw error($"the model has no {(isOfRows ? "constraint" : "variable")} {ClaimDraft.Quote(pattern)}");
        foreach (int index in indices)
            target[index] = weight;
    }
}
