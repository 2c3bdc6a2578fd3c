using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>
/// The variables of a report, or its constraints, as the columns of a table. A part that the outcome lacks is an empty span.
/// </summary>
internal readonly ref struct SolutionSide
{
    private static readonly string[] StatusNames = [.. Enum.GetValues<BasisStatus>().Select(Spelling.Snake)];

    private readonly NamePool names;
    private readonly Numbering numbering;
    private readonly ReadOnlySpan<BasisStatus> statuses;

    private SolutionSide(Axis axis, Numbering numbering, ReadOnlySpan<BasisStatus> statuses)
    {
        (Noun, names, this.numbering) = (axis.Noun, axis.Names, numbering);
        this.statuses = statuses;
    }

    public string Noun { get; }

    public int Count => numbering.Count;

    /// <summary>Values or activities.</summary>
    public ReadOnlySpan<double> Levels { get; private init; }

    /// <summary>Reduced costs or duals.</summary>
    public ReadOnlySpan<double> Prices { get; private init; }

    /// <summary>The ray or the Farkas vector.</summary>
    public ReadOnlySpan<double> Proof { get; private init; }

    /// <summary>Cost ranges or bound ranges.</summary>
    public ReadOnlySpan<Interval> Ranges { get; private init; }

    /// <summary>The exact solution whose fractions are wanted, and where this side starts in its vectors.</summary>
    private (ExactSolution? Solution, int Start) Exact { get; init; }

    public static SolutionSide Variables(SolveReport report)
    {
        Solution solution = report.Solution;
        return new(solution.Model.Columns, solution.Layout.Variables, solution.Basis is { } basis ? basis.Variables : [])
        {
            Levels = solution.HasValues ? solution.Values : [],
            Prices = solution.HasDuals ? solution.ReducedCosts : [],
            Proof = solution.HasRay ? solution.Ray : [],
            Ranges = report.Ranging is { } ranging ? ranging.CostRanges : [],
            Exact = (report.Fractions, 0),
        };
    }

    public static SolutionSide Constraints(SolveReport report)
    {
        Solution solution = report.Solution;
        return new(solution.Model.Rows, solution.Layout.Constraints, solution.Basis is { } basis ? basis.Constraints : [])
        {
            Levels = solution.HasValues ? solution.Activities : [],
            Prices = solution.HasDuals ? solution.Duals : [],
            Proof = solution.HasFarkas ? solution.Farkas : [],
            Ranges = report.Ranging is { } ranging ? ranging.BoundRanges : [],
            Exact = (report.Fractions, solution.Layout.Variables.Count),
        };
    }

    /// <summary>An entry of one of the spans, without a negative zero; or NaN if that part is missing.</summary>
    public static double At(ReadOnlySpan<double> part, int index) => part.IsEmpty ? double.NaN : part[index] + 0.0;

    public string Name(int index) => names.GetString(numbering.IdAt(index));

    public Interval Range(int index) => Ranges.IsEmpty ? new Interval(double.NaN, double.NaN) : Ranges[index];

    /// <summary>The level, the price and the entry of the proof as fractions, each null if it is not known exactly.</summary>
    public (string? Level, string? Price, string? Proof) Fractions(int index)
    {
        if (Exact is not ({ } exact, int start))
            return default;
        return (
            Levels.IsEmpty ? null : exact.Level(start + index).ToString(),
            Prices.IsEmpty ? null : exact.Price(start + index).ToString(),
            Proof.IsEmpty ? null : (exact.Answer.Farkas ?? exact.Answer.Ray)![start + index].ToString());
    }

    public string? Status(int index) => statuses.IsEmpty ? null : StatusNames[(int)statuses[index]];
}
