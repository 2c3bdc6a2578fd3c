namespace LpEngine.Integer;

/// <summary>The best solution so far. It takes only whole values from the search, and has the rest from a completion.</summary>
internal sealed class Incumbent(SearchSpace space, SearchMonitor monitor, LazyRows? lazyRows = null)
{
    /// <summary>Objectives count as equal if they differ by less than this many cost units, or this share.</summary>
    private const double LeastDifference = 1e-9, LeastShare = 1e-11;

    /// <summary>
    /// A relaxation may beat the completion of its own point by using the tolerance. Up to this share and this amount, the search
    /// does not try to win that back, for which it would have to visit every solution that ties with the best.
    /// </summary>
    private const double LeakShare = 1e-7, LargestLeak = 1e-3;

    /// <summary>With the number of lazy rows that it knows.</summary>
    private (Completion Solver, int LazyRowCount) completion = (new Completion(space, monitor), 0);

    /// <summary>The last point whose completion reached a verdict, with the objective. A search often meets it again at once.</summary>
    private (double[]? Values, double Objective) settled;

    public IntegerProgram Original => space.Original;

    public LazyRows? LazyRows => lazyRows;

    public Action<double[]>? OnImprovement { get; init; }

    /// <summary>In the user's columns.</summary>
    public double[]? Values { get; private set; }

    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>The last objective that the log has shown.</summary>
    public double LoggedObjective { get; set; } = double.PositiveInfinity;

    /// <summary>The objective that a solution must beat to count as better.</summary>
    public double Target { get; private set; } = double.PositiveInfinity;

    /// <summary>Rounds a point of a derived program, and settles it if it promises to be better.</summary>
    public void Offer(IntegerProgram program, double[] point)
    {
        double promised = program.Linear.ObjectiveAt(program.Round(point));
        if (!(promised < Target))
            return;
        double[] values = Original.Round(program.Lift(point));
        double leak = Math.Min(LargestLeak, LeakShare * Math.Max(Original.CostUnit, Math.Abs(promised)));
        if (TrySettle(values) && promised < Target && settled.Objective - promised <= leak && Original.Accepts(values, monitor))
            Target = Below(promised);
    }

    /// <summary>
    /// Keeps the best solution that has the whole values of a point in the user's columns, if it is better.
    /// Returns false if that cannot be told.
    /// </summary>
    public bool TrySettle(double[] values)
    {
        Original.Round(values);
        if (settled.Values is { } last && Original.Integers.All(column => last[column] == values[column]))
            return true;
        double[]? point = Complete(values, out bool isCertain);
        if (point is not null)
            Adopt(point);
        settled = isCertain ? (values, point is null ? double.PositiveInfinity : Original.Linear.ObjectiveAt(point)) : settled;
        return isCertain;
    }

    /// <summary>For a whole point whose completion could not be found. It counts if it passes every check.</summary>
    public void TakeAsItIs(double[] point)
    {
        if (Original.Accepts(point, monitor) && lazyRows?.Admit(point) != false)
            Adopt(point);
    }

    /// <summary>Keeps a point that is known to be a solution, if it is better.</summary>
    public void Adopt(double[] solution)
    {
        double objective = Original.Linear.ObjectiveAt(solution);
        if (!(objective < Objective))
            return;
        (Values, Objective, Target) = (solution, objective, Math.Min(Target, Below(objective)));
        OnImprovement?.Invoke(solution);
    }

    /// <summary>
    /// A better point must pass the lazy rows. If it does not, other values of the continuous columns still may, so they are found
    /// again under all the rows that are known by then.
    /// </summary>
    private double[]? Complete(double[] values, out bool isCertain)
    {
        bool hasContinuous = Original.Integers.Length < values.Length;
        while (true)
        {
            if (hasContinuous && lazyRows?.Count > completion.LazyRowCount)
                completion = (new Completion(new SearchSpace(lazyRows.AppendTo(Original), monitor.Slack), monitor), lazyRows.Count);
            double[]? point = completion.Solver.Solve(values, out isCertain);
            if (point is null || lazyRows is null || !(Original.Linear.ObjectiveAt(point) < Objective) || lazyRows.Admit(point))
                return point;
            if (!hasContinuous || lazyRows.Count == completion.LazyRowCount || monitor.Current.StopReason is not null)
            {
                isCertain = !hasContinuous;
                return null;
            }
        }
    }

    private double Below(double objective) => objective - Math.Max(LeastDifference * Original.CostUnit, LeastShare * Math.Abs(objective));
}
