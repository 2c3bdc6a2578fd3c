using LpEngine.Analysis;
using LpEngine.Analysis.Exact;
using LpEngine.Foundation;

namespace LpEngine;

/// <summary>Why an answer is what it is: how far it holds, what makes a model infeasible, and the tableau behind it.</summary>
public static class SolutionAnalysis
{
    /// <summary>Finds how far each cost and each right-hand side can move before the optimal basis changes.</summary>
    /// <param name="solution">An optimal solution whose model has not been edited since.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidOperationException">The solution is not optimal or has no basis, or the model has been edited.</exception>
    public static Ranging ComputeRanging(this Solution solution, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (solution.IsOfSearch)
            throw new InvalidOperationException(
                "Ranging needs an optimal basis, and a model with integer variables has none. Its relaxation has.");
        if (solution.IsOfRankedObjective)
            throw solution.Lacks("basis for ranging");
        if (!solution.HasDuals)
            throw new InvalidOperationException($"Ranging needs an optimal basis with its duals, and the status is {solution.Status}.");
        if (solution.Basis is null)
            throw new InvalidOperationException("Ranging needs a basis, which the barrier method gives only with its crossover.");
        var finder = new RangeFinder(ProgramOf(solution), solution.Answer, cancellationToken);
        return new Ranging(solution.Layout, finder.CostRanges(solution.Model.ObjectiveSign), finder.BoundRanges());
    }

    /// <summary>Finds constraints and bounds that cannot hold together, and none of which can be spared.</summary>
    /// <param name="solution">An infeasible solution whose model has not been edited since.</param>
    /// <param name="options">The options of the search. Its limits count for the search as a whole.</param>
    /// <param name="cancellationToken">Stops the search, which then returns the smallest infeasible set so far.</param>
    /// <exception cref="InvalidOperationException">The solution has no proof of infeasibility, or the model has been edited.</exception>
    public static Conflict FindConflict(
        this Solution solution, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (solution is { IsOfSearch: true, Status: SolveStatus.Infeasible, HasFarkas: false })
            throw new InvalidOperationException(
                "A conflict needs an infeasible relaxation, and here only the integer variables rule out every point.");
        if (!solution.HasFarkas)
            throw new InvalidOperationException($"A conflict needs a proof of infeasibility, and the status is {solution.Status}.");
        options ??= new SolverOptions();
        var search = new ConflictSearch(ProgramOf(solution), options, Solver.StartMonitor(solution.Model, options, cancellationToken));
        bool isIrreducible = search.Run(solution.Answer.Farkas!);
        return new Conflict(solution.Layout, search.Members, isIrreducible);
    }

    /// <summary>Factorises a solution's basis, for solves with it and for tableau rows. The model may have been edited since.</summary>
    /// <param name="solution">A solution with a basis.</param>
    /// <exception cref="InvalidOperationException">The solution has no basis.</exception>
    public static Tableau GetTableau(this Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ProgramBasis basis = solution.Answer.Basis ?? throw solution.Lacks("basis");
        return new Tableau(new FactoredBasis(solution.Matrix, basis));
    }

    /// <summary>
    /// Proves an outcome in exact arithmetic. It solves the final basis in fractions and, where that is not quite optimal, goes on
    /// until it is. Each number of the model means the shortest decimal that gives its double, or with
    /// <see cref="ReadOptions.KeepExactDecimals"/> the decimal that its file wrote.
    /// </summary>
    /// <param name="solution">A solution of any status whose model has not been edited since. It is only where the work starts.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidOperationException">The model has been edited, or was solved with integer variables.</exception>
    /// <exception cref="InsufficientMemoryException">It needs more than the memory limit of the solve.</exception>
    public static ExactSolution MakeExact(this Solution solution, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (solution.IsOfSearch)
            throw new InvalidOperationException("A search over integer variables cannot be made exact. The model's relaxation can.");
        if (solution.IsOfRankedObjective)
            throw new InvalidOperationException("A solution of SolveInOrder cannot be made exact, as its objective is not the model's.");
        LinearProgram program = ProgramOf(solution);
        var budget = new ExactBudget(solution.Statistics.MemoryLimit, cancellationToken);
        ExactAnswer exact = ExactSolve.Run(solution.Model, program, solution.Answer, budget);
        Answer rounded = exact.Round(program.ColumnCount, program.RowCount, budget);
        rounded = rounded with { Basis = rounded.Basis ?? solution.Answer.Basis };
        return new ExactSolution(exact, new Solution(solution.Layout, program, rounded, solution.Statistics));
    }

    private static LinearProgram ProgramOf(Solution solution) => solution.IsCurrent
        ? solution.Model.ToProgram()
        : throw new InvalidOperationException("The model has been edited since this solution was found. Solve it again first.");
}
