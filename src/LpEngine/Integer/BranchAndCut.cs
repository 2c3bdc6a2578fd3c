using LpEngine.Foundation;
using LpEngine.Integer.Proofs;
using LpEngine.Integer.Reductions;
using LpEngine.Integer.Tree;
using LpEngine.Pipeline;
using LpEngine.Pricing;
using LpEngine.Simplex;

namespace LpEngine.Integer;

/// <summary>
/// Presolves a program, solves its relaxation and searches its tree, and starts again when the root has fixed many columns.
/// </summary>
/// <param name="whole">The program, or null if its bounds already make it infeasible.</param>
/// <param name="options">How to solve. Limits come from the monitor.</param>
/// <param name="incumbent">Takes the solutions.</param>
/// <param name="budget">Takes the bound.</param>
/// <param name="monitor">The link to the running solve.</param>
internal sealed class BranchAndCut(
    IntegerProgram? whole, SolverOptions options, Incumbent incumbent, SearchBudget budget, SearchMonitor monitor)
{
    private const int MostRestarts = 10;

    private (IntegerProgram Program, ProgramSolver Solver, long Start)? root;
    private TreeSearch? tree;
    private Pseudocosts? learnt;
    private int restarts;

    /// <summary>The solver of the first relaxation, once there is one.</summary>
    public ProgramSolver? FirstSolver { get; private set; }

    private bool Presolves => options is { Presolve: true, Textbook: false };

    /// <summary>
    /// Searches until the gap closes or a limit comes, after which it can go on. Returns false if the relaxation is unbounded.
    /// </summary>
    public bool Run()
    {
        while (true)
        {
            if (root is null && !TryPrepareRoot())
                return true;
            if (tree is null && PlantTree() is not SolveStatus.Optimal and var status)
                return status != SolveStatus.Unbounded;
            budget.Publish(tree!.Bound);
            whole = tree.Run(mayRestart: Presolves && restarts < MostRestarts);
            budget.Publish(tree.Bound);
            if (whole is null)
                return true;
            budget.Log($"Starting again with the columns that the root has not fixed.");
            (root, tree, restarts) = (null, null, restarts + 1);
        }
    }

    /// <summary>Lets go of the tree, after which it must not run again.</summary>
    public void Release() => (root, tree) = (null, null);

    /// <summary>Returns false if presolve settled the program, or was interrupted.</summary>
    private bool TryPrepareRoot()
    {
        long start = monitor.Work;
        IntegerProgram? program = whole?.WithConditionsApplied();
        program = Presolves && program is not null ? Presolve(program)?.WithConditionsApplied() : program;
        if (program is null || (program.Linear.ColumnCount + program.Linear.RowCount == 0 && TrySettle(program)))
        {
            budget.Publish(double.PositiveInfinity);
            return false;
        }
        if (monitor.Current.Interruption is not null)
            return false;

        // The user's choice of method is for the first relaxation. All later ones are for the dual simplex. The tree needs a basis.
        bool isFirst = FirstSolver is null && !budget.IsHeuristic;
        var solver = new ProgramSolver(program.Linear, isFirst
            ? options with { Crossover = true }
            : monitor.InnerOptions with { Presolve = false });
        (root, FirstSolver) = ((program, solver, start), FirstSolver ?? solver);
        return true;
    }

    /// <summary>A program without columns is a leaf.</summary>
    private bool TrySettle(IntegerProgram empty)
    {
        incumbent.Offer(empty, []);
        budget.NoteLeaf(empty, empty.Linear.Offset);
        return empty.Linear.Offset >= incumbent.Target || incumbent.TrySettle(empty.Lift([]));
    }

    private IntegerProgram? Presolve(IntegerProgram program)
    {
        IntegerProgram? reduced = IntegerPresolver.Run(program, monitor);
        if (reduced is not null && !budget.IsHeuristic && Probing.Run(reduced, monitor) is var probed && probed != reduced)
            reduced = probed?.WithConditionsApplied() is { } tighter ? IntegerPresolver.Run(tighter, monitor) : null;
        if (reduced?.Linear is { } left)
            budget.Log($"Presolve left {left.RowCount} rows and {left.ColumnCount} columns, {reduced.Integers.Length} of them integer.");
        return reduced;
    }

    /// <summary>Solves the relaxation, and makes the tree unless that settles the program. The tree can do without an optimum.</summary>
    private SolveStatus PlantTree()
    {
        (IntegerProgram program, ProgramSolver solver, long start) = root!.Value;
        Answer relaxed = solver.Solve(monitor.Current);
        if (relaxed.IsStopped || relaxed.Status == SolveStatus.Unbounded)
            return relaxed.Status;
        if (relaxed.Farkas is { } farkas && SafeBound.Refutes(program.Linear, farkas))
        {
            budget.Publish(double.PositiveInfinity);
            return SolveStatus.Infeasible;
        }

        var domain = new Domain(program, monitor);
        var relaxation = new Relaxation(program, domain, relaxed.Basis, NodeSettings(), monitor);
        var problem = new Subproblem(program, domain, relaxation, incumbent, monitor);
        learnt = new Pseudocosts(program.Origins, learnt);
        tree = new TreeSearch(problem, budget, learnt, start, budget.IsHeuristic ? null : SearchBriefly);
        return SolveStatus.Optimal;
    }

    /// <summary>
    /// Steepest edge is the engine's own choice, which unlike the named rule does not compute its weights for every basis anew.
    /// </summary>
    private SimplexSettings NodeSettings() => new()
    {
        Pricing = options.Pricing is { SupportsDual: true } rule && rule != PricingRule.SteepestEdge ? rule : null,
        Update = options.Update,
        Seed = options.Seed,
    };

    private void SearchBriefly(IntegerProgram neighbourhood, long workLimit) =>
        new BranchAndCut(neighbourhood, options, incumbent, new SearchBudget(incumbent, monitor) { WorkLimit = workLimit }, monitor).Run();
}
