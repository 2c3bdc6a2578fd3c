using LpEngine.Foundation;

namespace LpEngine.Lab.Explaining;

/// <summary>From one dictionary, a variable enters and moves until the stop. Without a stop it can move for ever.</summary>
internal sealed record Step(SimplexDictionary From, int Entering, Ratio? Stop);

/// <summary>
/// The engine's textbook solve, followed in exact fractions. The engine makes every choice, and each is checked here: the entering
/// variable improves the goal, the leaving one has the least ratio, and the last dictionary bears out the verdict.
/// </summary>
internal sealed class Walk : IPivotListener
{
    private readonly List<Step> steps = [];

    /// <param name="model">A model whose bounds do not cross.</param>
    /// <param name="start">The basis that the engine has before its first pivot.</param>
    /// <param name="options">Textbook options, with a limit on the iterations.</param>
    public Walk(Model model, Basis start, SolverOptions options)
    {
        First = Last = SimplexDictionary.OfSlacks(new ExactModel(model, start));
        Solution solution = model.Solve(options with { PivotListener = this });
        (Status, Cycles, RuleName) = (solution.Status, solution.Statistics.Cycles, solution.Statistics.Pricing);
        if (Status == SolveStatus.IterationLimit)
            throw new NotSupportedException($"The rule {RuleName} takes over {options.IterationLimit} pivots here, too many to read.");
        if (Status == SolveStatus.Unbounded && Last.IsFeasible)
            steps.Add(new Step(Last, EnteringAlong(solution.Ray.ToArray()), null));
        else if (Status != (Last.IsFeasible ? SolveStatus.Optimal : SolveStatus.Infeasible) || Last.Candidates.Any())
            throw Parted();
    }

    public SimplexDictionary First { get; }

    public SimplexDictionary Last { get; private set; }

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>The first dictionary, and that after each pivot.</summary>
    public IEnumerable<SimplexDictionary> Dictionaries => steps.Where(step => step.Stop is not null).Select(step => step.From).Append(Last);

    public SolveStatus Status { get; }

    public IReadOnlyList<PivotCycle> Cycles { get; }

    public string RuleName { get; }

    long IPivotListener.NextIteration => 0;

    void IPivotListener.Hear(PivotEvent pivot)
    {
        Ratio[] ratios = Last.Candidates.Contains(pivot.Entering) ? [.. Last.RatiosOf(pivot.Entering)] : [];
        Ratio? stop = Array.Find(ratios, ratio => ratio.Variable == pivot.Leaving);
        if (stop is null || ratios.Any(ratio => ratio.Step < stop.Step))
            throw Parted();
        steps.Add(new Step(Last, pivot.Entering, stop));
        Last = Last.Move(pivot.Entering, stop);
    }

    /// <summary>Of the nonbasic variables, only the one that the engine chose changes along its ray.</summary>
    private int EnteringAlong(double[] ray)
    {
        ExactModel model = Last.Model;
        double Change(int variable) => variable < model.ColumnCount
            ? ray[variable]
            : model.Rows[variable - model.ColumnCount].Coefficients.Zip(ray, (coefficient, rate) => coefficient.ToDouble() * rate).Sum();
        int[] unlimited = [.. Last.Candidates.Where(variable => !Last.RatiosOf(variable).Any())];
        return unlimited.Length > 0 ? unlimited.MaxBy(variable => Math.Abs(Change(variable))) : throw Parted();
    }

    private NotSupportedException Parted() => new(
        $"The solver and exact arithmetic part ways at pivot {steps.Count + 1}: "
        + "this model turns on differences below the solver's tolerances.");
}
