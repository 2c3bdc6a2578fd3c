using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Integer.Heuristics;
using LpEngine.Integer.Logic;
using LpEngine.Pipeline;

namespace LpEngine.Integer;

/// <summary>What a search tells and asks its user. Each is given a point whose first values are those of the user's columns.</summary>
/// <param name="OnSolution">Hears of each better solution.</param>
/// <param name="AskForRows">Gives the lazy rows that a candidate breaks, or is null if there are none.</param>
internal sealed record SearchCallbacks(Action<double[]> OnSolution, Func<double[], IEnumerable<LazyRow>>? AskForRows);

/// <summary>
/// Gives the answer for a program with integer columns or constructs, and leaves its bound and node count in the monitor.
/// The answer never has duals or a basis. It has a Farkas vector only if the relaxation is infeasible too.
/// </summary>
/// <remarks>
/// A tree needs a bounded relaxation. While a conditional bound could stop the relaxation's ray, the program is split into
/// <i>parts</i> at that bound's binary column, and the parts are searched in turn. Most programs are a single part.
/// </remarks>
internal sealed class IntegerSolver
{
    private readonly ConstructCheck source;
    private readonly SearchMonitor monitor;
    private readonly SearchSpace space;
    private readonly LazyRows? lazyRows;
    private readonly Incumbent best;
    private readonly Stack<Bound[]> waitingParts = [];
    private (Incumbent Incumbent, SearchBudget Budget, BranchAndCut Tree) search;

    /// <summary>The binary columns that the current part fixes.</summary>
    private Bound[] part = [];

    /// <summary>The current part without presolve, or null if its bounds cross; its solver; and how many lazy rows it has.</summary>
    private (IntegerProgram? Program, ProgramSolver Solver, int LazyRowCount) relaxation;

    /// <summary>The least bound of a part that has been searched.</summary>
    private double finishedBound = double.PositiveInfinity;
    private double[]? farkas;

    /// <summary>Set once the part's relaxation has proved unbounded. The search then only looks for any solution in the part.</summary>
    private double[]? ray;

    /// <summary>How many lazy rows the ray is known to keep to.</summary>
    private int lazyRowsOfRay;

    public IntegerSolver(ConstructCheck source, bool[] isInteger, SearchCallbacks callbacks, SolverOptions options, SolveMonitor first)
    {
        (this.source, monitor) = (source, new SearchMonitor(first, options) { HasLazyRows = callbacks.AskForRows is not null });
        space = new SearchSpace(Reformulator.Run(source, isInteger, monitor), monitor.Slack);
        lazyRows = callbacks.AskForRows is { } ask ? new LazyRows(Program, ask, monitor) : null;
        best = new Incumbent(space, monitor, lazyRows) { OnImprovement = callbacks.OnSolution };
        StartPart(options.Presolve);
    }

    /// <summary>The solver of the first relaxation, which tells the method and the pricing rule.</summary>
    public ProgramSolver FirstSolver => search.Tree.FirstSolver ?? relaxation.Solver;

    public int LazyRowCount => lazyRows?.Count ?? 0;

    private IntegerProgram Program => space.Original;

    private bool IsUnbounded => ray is not null && search.Incumbent.Values is not null;

    /// <summary>
    /// Lets a stopped search go on under new limits, if it is still for the right program. The constructs must be the same.
    /// </summary>
    public bool TryResume(LinearProgram linear, bool[] isInteger, SolverOptions options, SolveMonitor next)
    {
        monitor.PassTo(next, options);
        LinearProgram own = source.Relaxation;
        return linear.Matrix == own.Matrix && linear.Offset == own.Offset && Program.IsInteger.StartsWith(isInteger)
            && VectorsOf(linear).Zip(VectorsOf(own)).All(pair => pair.First.SequenceEqual(pair.Second));

        static double[][] VectorsOf(LinearProgram each) => [each.Cost, each.ColumnLower, each.ColumnUpper, each.RowLower, each.RowUpper];
    }

    /// <summary>Searches, or goes on searching. Both points are in the user's columns.</summary>
    /// <param name="start">The user's starting values, with NaN for those that are missing; or null.</param>
    /// <param name="guess">A point that may be a solution, such as that of an earlier solve; or null.</param>
    public Answer Solve(double[]? start, double[]? guess)
    {
        string? warning = start is null ? null : new StartingSolution(source, space, lazyRows, monitor).OfferTo(best, start);
        if (guess is not null)
            best.TrySettle(Program.Extend(guess));
        while (search.Tree.Run() ? TryAfterSearch() : TryAfterUnboundedRelaxation())
            continue;

        SolveStatus status = IsUnbounded ? SolveStatus.Unbounded
            : !search.Budget.IsCloseEnough(search.Budget.Bound) ? monitor.StopReason ?? SolveStatus.NumericalFailure
            : best.Values is null ? SolveStatus.Infeasible
            : SolveStatus.Optimal;
        Answer answer = warning is null ? Conclude(status) : Conclude(status).WithWarning(warning);
        return status == SolveStatus.Unbounded && lazyRows is not null ? answer.WithWarning(LazyRay.Warning) : answer;
    }

    /// <summary>Frees the tree of a search that has run out of memory, and gives what it had found. It cannot go on.</summary>
    public Answer Abandon()
    {
        search.Tree.Release();
        return Conclude(SolveStatus.MemoryLimit);
    }

    private static LinearProgram WithoutCosts(LinearProgram linear) => linear with { Cost = new double[linear.ColumnCount], Offset = 0 };

    private Answer Conclude(SolveStatus status)
    {
        bool isUnbounded = status == SolveStatus.Unbounded;
        double[]? values = (isUnbounded ? search.Incumbent : best).Values?[..source.Relaxation.ColumnCount];
        monitor.Current.Search = ray is null
            ? search.Budget.State
            : new SearchState(monitor.Nodes, isUnbounded ? double.PositiveInfinity : best.Objective, double.NegativeInfinity);
        FeasibilityCheck? check = values is null ? null : source.Of(values, monitor.Options.Tolerance);
        return new Answer(status)
        {
            Values = values,
            Activities = check?.Activities,
            PrimalViolation = check?.Violation ?? double.NaN,
            IsFeasible = values is not null,
            Ray = isUnbounded ? ray![..values!.Length] : null,
            Farkas = farkas,
        };
    }

    private void StartPart(bool presolves)
    {
        IntegerProgram whole = lazyRows?.AppendTo(Program) ?? Program;
        IntegerProgram? relaxed = whole.Within(part);
        relaxation = (relaxed, new ProgramSolver((relaxed ?? whole).Linear, monitor.Options), LazyRowCount);

        IntegerProgram searched = ray is null ? whole : whole.With(WithoutCosts(whole.Linear));
        SearchSpace own = searched == Program ? space : new SearchSpace(searched, monitor.Slack);
        Incumbent incumbent = ray is null ? best : new Incumbent(own, monitor, lazyRows);
        var budget = new SearchBudget(incumbent, monitor) { OtherParts = waitingParts.Count > 0 ? double.NegativeInfinity : finishedBound };
        var tree = new BranchAndCut(own.Program?.Within(part), monitor.Options with { Presolve = presolves }, incumbent, budget, monitor);
        search = (incumbent, budget, tree);
    }

    /// <summary>Starts the next search, if the one that has ended leaves any to do and was not stopped.</summary>
    private bool TryAfterSearch()
    {
        if (IsUnbounded)
            return TryAfterLazyRowsStopRay();
        if (!search.Budget.IsCloseEnough(search.Budget.Bound))
            return false;
        if (part.Length == 0 && search.Incumbent.Values is null)
            farkas = new ProgramSolver(WithoutCosts(source.Relaxation), monitor.Options).Solve(monitor.Current).Farkas;
        return (farkas is null && TryWithoutPresolve()) || TryNextPart();
    }

    /// <summary>
    /// Of several equally good points, presolve may keep only one. Since it rounds outwards, that one may be no solution of the user's,
    /// or a worse one than it seemed. That shows as a leaf whose bound leaves a gap, and the others must then be searched after all.
    /// </summary>
    private bool TryWithoutPresolve()
    {
        if (search.Budget.IsCloseEnough(search.Budget.LeafBound))
            return false;
        monitor.Options.Log?.Invoke("Searching again without presolve.");
        StartPart(presolves: false);
        return true;
    }

    private bool TryNextPart()
    {
        // A part with a ray has ended here only if it is empty.
        finishedBound = ray is null ? Math.Min(finishedBound, search.Budget.Proved) : finishedBound;
        ray = null;
        if (waitingParts.Count > 0)
        {
            part = waitingParts.Pop();
            StartPart(monitor.Options.Presolve);
            return true;
        }
        if (part.Length > 0 || search.Incumbent != best)
        {
            search = (best, new SearchBudget(best, monitor) { OtherParts = finishedBound }, search.Tree);
            search.Budget.Publish(double.PositiveInfinity);
        }
        return false;
    }

    /// <summary>
    /// With rational data, a program whose relaxation has a ray is unbounded as soon as it has any solution (Meyer, 1974), provided
    /// that no conditional bound lies in the ray's way.
    /// </summary>
    private bool TryAfterUnboundedRelaxation()
    {
        if (relaxation.Program is not { } relaxed)
            return false;
        if (relaxation.Solver.Solve(monitor.Current) is not { Status: SolveStatus.Unbounded } answer)
            return false;
        if (relaxed.Conditions.Where(bound => Advance(bound) > 0).ToArray() is [_, ..] obstacles)
            return TrySplit(obstacles.MaxBy(Advance).Cause);

        monitor.Options.Log?.Invoke("The relaxation is unbounded. Searching for any solution.");
        (ray, lazyRowsOfRay) = (answer.Ray, relaxation.LazyRowCount);
        StartPart(monitor.Options.Presolve);
        search.Incumbent.TrySettle(answer.Values!);
        if (best.Values is { } known && part.All(bound => bound.Excess(known[bound.Column]) <= 0))
            search.Incumbent.Adopt(known);
        return true;

        double Advance(ConditionalBound bound) => (bound.Effect.IsUpper ? 1 : -1) * answer.Ray![bound.Effect.Column];
    }

    /// <summary>The part in which the cause holds comes first, since it has lost the ray.</summary>
    private bool TrySplit(Bound cause)
    {
        if (part.Length == 0)
            monitor.Options.Log?.Invoke("The relaxation is unbounded, and the model need not be. Searching it in parts.");
        waitingParts.Push([.. part, cause.Opposite]);
        part = [.. part, cause];
        search.Budget.CountNode();
        StartPart(monitor.Options.Presolve);
        return monitor.StopReason is null;
    }

    private bool TryAfterLazyRowsStopRay()
    {
        if (lazyRows is null)
            return false;
        if (lazyRows.Count == lazyRowsOfRay)
            LazyRay.Probe(Program, search.Incumbent.Values!, ray!, lazyRows, monitor);
        if (lazyRows.Count == lazyRowsOfRay)
            return false;
        ray = null;
        StartPart(monitor.Options.Presolve);
        return true;
    }
}
