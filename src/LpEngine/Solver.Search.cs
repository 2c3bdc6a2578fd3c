using LpEngine.Foundation;
using LpEngine.Integer;
using LpEngine.Integer.Logic;
using LpEngine.Modeling;

namespace LpEngine;

// The search for an optimum of a model with integer variables, logic or lazy constraints, and the ways to steer it.
public sealed partial class Solver
{
    /// <summary>A search holds the first relaxation's solver, the engine of its nodes, and the program with its cuts and bounds.</summary>
    private const int FootprintsInSearch = 3;

    private const string UnusedStart = "The starting solution was not used, because a linear program starts from a basis.";

    private Solution? lastOfSearch;
    private (IntegerSolver Search, long Version)? stoppedSearch;

    /// <summary>The starting values for the next solve, by the id of the variable.</summary>
    private Dictionary<int, double>? startingValues;

    /// <summary>
    /// Is called with each solution of a search that is better than those before it, on the thread that runs the solve. To stop the
    /// search from here, cancel its token.
    /// </summary>
    public Action<Candidate>? OnSolution { get; set; }

    /// <summary>
    /// Stands for constraints that are too many to write down. Before a search accepts a solution, it calls this on the thread that
    /// runs the solve, and adds the constraints that are returned. The candidate is accepted only if it meets them all.
    /// </summary>
    /// <remarks>
    /// It must return at least one broken constraint for any candidate that breaks some. The constraints last for one search, and the
    /// model does not get them. With this set, even a continuous model is searched, and has no duals. A relaxation ignores it.
    /// </remarks>
    public Func<Candidate, IEnumerable<LinearConstraint>>? LazyConstraints
    {
        get;
        set
        {
            using Turn turn = TakeTurn();
            (field, stoppedSearch, finishedSearch) = (value, null, null);
        }
    }

    /// <summary>
    /// Gives the next solve a solution to start from, whole or in part. A short search finds what is missing. A start that is not
    /// feasible is repaired or set aside, and <see cref="Solution.Warnings"/> says which.
    /// </summary>
    /// <param name="values">Variables of this solver's model, each at most once, with their values.</param>
    public void SetStart(params IEnumerable<(Variable Variable, double Value)> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        Dictionary<int, double> given = [];
        foreach ((Variable variable, double value) in values)
        {
            int id = Model.IdOf(variable, nameof(values));
            if (!(Math.Abs(value) < Axis.InfiniteBound))
                throw Model.NotFinite($"The starting value of variable '{variable}'", value, nameof(values));
            if (!given.TryAdd(id, value))
                throw new ArgumentException($"Variable '{variable}' has two starting values.", nameof(values));
        }
        using Turn turn = TakeTurn();
        (startingValues, finishedSearch) = (given.Count > 0 ? given : null, null);
    }

    private Solution Search(LogicPlan plan, SolveMonitor monitor)
    {
        (LinearProgram program, bool[] isInteger, ModelLayout layout) = (Model.ToProgram(), Model.IntegerFlags(), Model.Layout);
        monitor.Memory.Hold(FootprintsInSearch * MemoryBudget.Footprint(program));
        IntegerSolver? resumed = stoppedSearch is var (stopped, version) && (Model.Logic is null || version == Model.Gate.Version)
            && stopped.TryResume(program, isInteger, options, monitor) ? stopped : null;
        IntegerSolver search = resumed
            ?? new IntegerSolver(new ConstructCheck(program, plan.Constructs), isInteger, Callbacks(plan, program), options, monitor);
        double[]? guess = resumed is null && lastOfSearch is { Answer.Values: { } values } earlier
            ? [.. layout.Variables.MapTo(earlier.Layout.Variables).Select(index => index < 0 ? 0 : values[index])]
            : null;
        double[]? start =
            startingValues is { } given ? [.. Model.Variables.Select(variable => given.GetValueOrDefault(variable.Id, double.NaN))] : null;

        // If a listener throws, the search is left in the middle of a step.
        (stoppedSearch, startingValues) = (null, null);
        Answer answer;
        try
        {
            answer = search.Solve(start, guess);
            stoppedSearch = answer.IsStopped ? (search, Model.Gate.Version) : null;
        }
        catch (OutOfMemoryException)
        {
            answer = search.Abandon();
        }
        var solution = new Solution(layout, program, plan.Evaluate(answer, program), SolveStatistics.Of(search.FirstSolver, monitor))
        {
            RestsOnLazyRows = search.LazyRowCount > 0,
        };
        lastOfSearch = solution.IsFeasible ? solution : lastOfSearch;

        // What a callback will say of the same candidates next time cannot be known.
        finishedSearch = LazyConstraints is null && answer.Status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded
            ? new(solution, Model.Gate.Version, options.Gap)
            : null;
        return solution;
    }

    private SearchCallbacks Callbacks(LogicPlan plan, LinearProgram program)
    {
        (ModelLayout layout, double sign, var merger) = (Model.Layout, Model.ObjectiveSign, new TermMerger());
        double reported = double.PositiveInfinity;
        return new SearchCallbacks(Report, LazyConstraints is null ? null : Ask);

        // Evaluating the functions can take away a gain that was only rounding error.
        void Report(double[] point)
        {
            if (OnSolution is { } listener && Show(point) is var candidate && sign * candidate.Objective < reported)
            {
                reported = sign * candidate.Objective;
                listener(candidate);
            }
        }

        Candidate Show(double[] point)
        {
            double[] values = plan.Evaluate(point, program.ColumnCount);
            return new Candidate(layout, values, sign * program.ObjectiveAt(values) + 0.0);
        }

        IEnumerable<LazyRow> Ask(double[] point) =>
            (LazyConstraints!(Show(point)) ?? []).Select(constraint => Model.ToLazyRow(constraint, merger, nameof(LazyConstraints)));
    }
}
