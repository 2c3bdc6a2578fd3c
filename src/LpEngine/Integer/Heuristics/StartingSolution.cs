using LpEngine.Foundation;
using LpEngine.Integer.Logic;

namespace LpEngine.Integer.Heuristics;

/// <summary>
/// Makes a solution from the user's starting values. Only their whole values and the cases of the constructs count, as for any point
/// of the search. What is missing, or cannot stay, is left to a short search.
/// </summary>
internal sealed class StartingSolution(ConstructCheck source, SearchSpace space, LazyRows? lazyRows, SearchMonitor monitor)
{
    /// <summary>
    /// A short search may take this much work, and so much more for each nonzero. More completes harder starts, and delays the real
    /// search for longer where it cannot.
    /// </summary>
    private const long LeastWork = 50_000_000, WorkPerNonzero = 2000;

    /// <summary>A whole value counts as kept within this, which covers a file with six digits.</summary>
    private const double Unchanged = 1e-5;

    /// <summary>Its own, so that a better solution which the search already has hides nothing.</summary>
    private readonly Incumbent found = new(space, monitor, lazyRows);

    private IntegerProgram Original => space.Original;

    /// <summary>Gives the incumbent what it can make of a start, and returns a warning if one is due.</summary>
    /// <param name="given">A value for each of the user's columns, or NaN.</param>
    /// <param name="incumbent">That of the search.</param>
    public string? OfferTo(Incumbent incumbent, double[] given)
    {
        double[] wanted = Original.Extend(given);
        if (space.Program?.WithConditionsApplied() is { } program)
            Complete(program, given, wanted);
        if (found.Values is not { } point)
        {
            return monitor.Current.StopReason is null
                ? "The starting solution was set aside, because no feasible solution was found from it."
                : "The starting solution was set aside, because the solve was stopped before it was completed.";
        }

        incumbent.Adopt(point);
        bool wasFeasible = given.Contains(double.NaN) || source.Of(given, monitor.Options.Tolerance).Grade > Grade.Failed;
        return wasFeasible && !Original.Integers.Any(column => column < given.Length && Math.Abs(point[column] - given[column]) > Unchanged)
            ? null
            : "The starting solution was not feasible, and has been repaired.";
    }

    private void Complete(IntegerProgram program, double[] given, double[] wanted)
    {
        // Many starts list only what is not zero.
        LinearProgram linear = Original.Linear;
        double[] filled = Original.Round(Original.Extend([.. given.Select((value, column) =>
            double.IsNaN(value) ? Math.Clamp(0, linear.ColumnLower[column], linear.ColumnUpper[column]) : value)]));
        Settle(filled);

        // The values that are not zero are mostly the decisions, and so the last to be given up.
        int[] known = [.. Original.Integers.Where(column => !double.IsNaN(wanted[column])).OrderBy(column => wanted[column] == 0)];
        if (found.Values is null || known.Length < Original.Integers.Length)
            SearchKeeping(program, known, wanted);
        if (found.Values is null && known.Any(column => wanted[column] == 0))
            SearchKeeping(program, known.Where(column => wanted[column] != 0), wanted);
    }

    /// <summary>A completion may be unbounded for want of lazy rows. Showing the point itself brings some, so it is tried again.</summary>
    private void Settle(double[] point)
    {
        while (!found.TrySettle([.. point]))
        {
            int? known = lazyRows?.Count;
            found.TakeAsItIs(point);
            if (lazyRows?.Count == known)
                return;
        }
    }

    /// <summary>Fixes the columns in turn, but for any that propagation finds at odds with those before it.</summary>
    private void SearchKeeping(IntegerProgram program, IEnumerable<int> columns, double[] wanted)
    {
        var domain = new Domain(program, monitor);
        if (!domain.Propagate())
            return;
        foreach (int column in columns)
        {
            (int mark, double value) = (domain.Mark, Math.Round(wanted[column]));
            if (!domain.Tighten(new Bound(column, IsUpper: false, value)) || !domain.Assume(new Bound(column, IsUpper: true, value)))
                domain.Undo(mark);
        }
        var budget = new SearchBudget(found, monitor)
        {
            WorkLimit = monitor.Work + LeastWork + WorkPerNonzero * program.Linear.Matrix.NonzeroCount,
        };
        new BranchAndCut(domain.ToProgram(), monitor.Options, found, budget, monitor).Run();
    }
}
