using LpEngine.Analysis;
using LpEngine.Analysis.Exact;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Integer.Logic;
using LpEngine.Modeling;
using LpEngine.Pipeline;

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
        if (solution is { IsOfSearch: true, HasDuals: false })
            throw new InvalidOperationException(
                "Ranging needs an optimal basis, and a model with integer variables or logic has none. FixIntegers gives one.");
        if (solution.IsOfRankedObjective)
            throw solution.Lacks("basis for ranging");
        if (!solution.HasDuals)
            throw new InvalidOperationException($"Ranging needs an optimal basis with its duals, and the status is {solution.Status}.");
        if (solution.Basis is null)
            throw new InvalidOperationException("Ranging needs a basis, which the barrier method gives only with its crossover.");
        LinearProgram program = ProgramOf(solution);
        var finder = new RangeFinder(solution.Vertex?.Program ?? program, solution.Vertex?.Answer ?? solution.Answer, cancellationToken);
        return new Ranging(solution.Layout, finder.CostRanges(solution.Model.ObjectiveSign), finder.BoundRanges());
    }

    /// <summary>
    /// Gives prices for the solution of a search. It fixes each integer variable and the choice in each indicator, set, semi-continuous
    /// variable and function, and solves the linear program that is left.
    /// </summary>
    /// <param name="solution">A feasible solution whose model has not been edited since. The model is left as it is.</param>
    /// <param name="options">The options for that linear program.</param>
    /// <param name="cancellationToken">Stops its solve.</param>
    /// <returns>
    /// That program's point, duals and basis, with the status, bound and statistics of the search. If no optimum is found, it is the
    /// given solution with a warning. A solution that comes from no search is returned as it is.
    /// </returns>
    /// <exception cref="InvalidOperationException">
    /// There is no feasible point, the model is unbounded or has been edited, or the search was given lazy constraints.
    /// </exception>
    public static Solution FixIntegers(this Solution solution, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (!solution.IsFeasible || solution.Status == SolveStatus.Unbounded || solution.IsOfRankedObjective)
            throw solution.Lacks("prices");
        if (!solution.IsOfSearch)
            return solution;
        using EditGate.Pass pass = solution.Model.Gate.BeginSolve();
        ThrowIfEditedOrLazy(solution, "Fixing the integers");

        (Model model, double[] values) = (solution.Model, solution.Answer.Values!);
        var plan = LogicPlan.Of(model);
        LinearProgram program = new ConstructCheck(model.ToProgram(), plan.Constructs).RestrictedAt(values);
        foreach ((int column, _) in model.IntegerFlags().Index().Where(flag => flag.Item))
            program.ColumnLower[column] = program.ColumnUpper[column] = values[column];

        options ??= new SolverOptions();
        Answer answer = new ProgramSolver(program, options).SolveWithinMemory(Solver.StartMonitor(model, options, cancellationToken));
        if (answer.Status != SolveStatus.Optimal)
            return solution.WithWarning($"There are no prices, because the solve with the integers fixed ended as {answer.Status}.");
        Answer priced = plan.Evaluate(WithFixedValuesExact(answer, program), program);
        priced = priced with { Warnings = [.. solution.Warnings, .. answer.Warnings] };
        var optimum = new Solution(solution.Layout, program, priced, solution.Statistics) { Vertex = (program, answer) };
        return optimum.StoppedBy(solution.Status);
    }

    /// <summary>
    /// Finds constraints and bounds that cannot hold together, and none of which can be spared. Where the relaxation is feasible, that
    /// takes many searches, and the conflict also has integer variables or sets.
    /// </summary>
    /// <param name="solution">An infeasible solution whose model has not been edited since.</param>
    /// <param name="options">The options of the search. Its limits count for the search as a whole, and nodes for each step.</param>
    /// <param name="cancellationToken">Stops the search, which then returns the smallest infeasible set so far.</param>
    /// <exception cref="InvalidOperationException">
    /// The solution is not infeasible, or is so only under lazy constraints, or the model has been edited.
    /// </exception>
    public static Conflict FindConflict(
        this Solution solution, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (solution is { IsOfSearch: true, Status: SolveStatus.Infeasible, HasFarkas: false })
        {
            ThrowIfEditedOrLazy(solution, "A conflict");
            return new IntegerConflictSearch(solution, options ?? new SolverOptions(), cancellationToken).Run();
        }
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
            throw new InvalidOperationException("A search over integer variables or logic cannot be made exact. The relaxation can.");
        if (solution.Vertex is not null)
            throw new InvalidOperationException("A model with a maximum, a minimum or the like cannot be made exact. Its relaxation can.");
        if (solution.IsOfRankedObjective)
            throw new InvalidOperationException("A solution of SolveInOrder cannot be made exact, as its objective is not the model's.");
        LinearProgram program = ProgramOf(solution);
        var budget = new ExactBudget(solution.Statistics.MemoryLimit, cancellationToken);
        ExactAnswer exact = ExactSolve.Run(solution.Model, program, solution.Answer, budget);
        Answer rounded = exact.Round(program.ColumnCount, program.RowCount, budget);
        rounded = rounded with { Basis = rounded.Basis ?? solution.Answer.Basis };
        return new ExactSolution(exact, new Solution(solution.Layout, program, rounded, solution.Statistics));
    }

    /// <summary>A fixed column that is basic has the noise of a solve, and a whole value or a zero must have none.</summary>
    private static Answer WithFixedValuesExact(Answer answer, LinearProgram program)
    {
        double[] values = [.. answer.Values!.Select((value, column) =>
            program.ColumnLower[column] == program.ColumnUpper[column] ? program.ColumnLower[column] : value)];
        FeasibilityCheck check = FeasibilityCheck.Of(program, values, Accuracy.DefaultTolerance);
        return answer with { Values = values, Activities = check.Activities, PrimalViolation = check.Violation };
    }

    private static void ThrowIfEditedOrLazy(Solution solution, string task)
    {
        ProgramOf(solution);
        if (solution.RestsOnLazyRows)
            throw new InvalidOperationException($"{task} needs the lazy constraints of the search. Add them to the model first.");
    }

    private static LinearProgram ProgramOf(Solution solution) => solution.IsCurrent
        ? solution.Model.ToProgram()
        : throw new InvalidOperationException("The model has been edited since this solution was found. Solve it again first.");
}
