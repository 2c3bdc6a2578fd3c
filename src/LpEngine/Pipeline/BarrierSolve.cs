using LpEngine.Barrier;
using LpEngine.Barrier.Cholesky;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>Solves a program with the barrier method and a crossover. It only reads the program, and has an engine of its own.</summary>
internal sealed class BarrierSolve
{
    private const double RowTolerance = 1e-8;

    /// <summary>The optimal points leave out the variables with a price, so their face takes about this share of the work.</summary>
    private const double ShareForFace = 0.6;

    /// <summary>After less counted work than this, the simplex is left to prove infeasibility, since its proof has fewer rows.</summary>
    private const long WorkForOwnProof = 10_000_000;

    private readonly LinearProgram program;
    private readonly SolverOptions options;
    private readonly SimplexEngine engine;

    /// <summary>Each of these is null once its stage is over, so that its memory can be collected.</summary>
    private BarrierPlan? plan;
    private FactorLayout? layout;
    private InteriorPoint? method;
    private long ownWork;

    private BarrierSolve(BarrierPlan first, SolverOptions options, SolveMonitor monitor)
    {
        plan = first.Improve(monitor);
        (program, this.options) = (plan.Program, options);
        monitor.Log?.Invoke(FormattableString.Invariant(
            $"The Cholesky factor has {plan.Tree.NonzeroCount} nonzeros and takes {plan.Tree.Operations:G3} operations."));
        engine = new SimplexEngine(program, options.Simplex, monitor);
    }

    /// <summary>The barrier method, and the simplex from the start if that gives up.</summary>
    public static Attempt RunOrFallBack(LinearProgram program, SolverOptions options, SolveMonitor monitor)
    {
        if (BarrierPlan.Analyze(program, long.MaxValue, monitor) is { } plan)
            return Run(plan, options, monitor) ?? FallBack(program, options, monitor);
        if (monitor.Interruption is not { } status)
        {
            monitor.Log?.Invoke("The Cholesky factor would be too large.");
            return FallBack(program, options, monitor);
        }

        // The analysis cannot go on from where it stopped, so with no more time than it had before, it would never end.
        return new Attempt(new Answer(status), SolveMethod.Barrier, options.ExpectedRule.Name)
        {
            Resume = next => status == SolveStatus.TimeLimit && next.TimeLimit <= monitor.TimeLimit
                ? FallBack(program, options, next)
                : RunOrFallBack(program, options, next),
        };
    }

    /// <summary>
    /// Returns null if the method gave up without a proof, as it does on an unbounded program. A stopped attempt can be resumed.
    /// </summary>
    public static Attempt? Run(BarrierPlan plan, SolverOptions options, SolveMonitor monitor) =>
        new BarrierSolve(plan, options, monitor).Continue(monitor);

    private static Attempt FallBack(LinearProgram program, SolverOptions options, SolveMonitor monitor) =>
        SimplexSolve.Run(program, options with { Method = SolveMethod.Auto }, monitor);

    private static string Describe(BarrierOutcome outcome) => outcome switch
    {
        BarrierOutcome.Converged => "converged",
        BarrierOutcome.NearlyConverged => "stalled near the optimum",
        BarrierOutcome.GaveUp => "gave up",
        _ => "stopped",
    };

    private Attempt? Continue(SolveMonitor monitor)
    {
        engine.State.Monitor = monitor;
        try
        {
            return RunMethod(monitor);
        }
        catch (OutOfMemoryException)
        {
            return Salvage(monitor);
        }
    }

    /// <summary>Near the optimum the solve stops with its point, and cannot go on. Before that it gives up, for a leaner method.</summary>
    private Attempt? Salvage(SolveMonitor monitor)
    {
        var best = method?.Best;
        (plan, layout, method) = (null, null, null);
        monitor.Log?.Invoke("The barrier method ran out of memory.");
        if (best is not var (form, point, partition))
            return null;
        monitor.Memory.Exhaust();
        Answer soFar = new InteriorSolution(form, point, partition).ToAnswer(SolveStatus.MemoryLimit);
        return Stopped(soFar, monitor) with { Resume = null, IsNearOptimum = true };
    }

    private Attempt Stopped(Answer? soFar, SolveMonitor monitor) =>
        Attempt.StoppedAt(soFar, SolveMethod.Barrier, engine.PricingName, monitor) with
        {
            Resume = Resume,
            IsNearOptimum = method?.Best is not null,
        };

    private Attempt? RunMethod(SolveMonitor monitor)
    {
        // Setting up goes in steps, each of which is a few passes over the matrix.
        while (method is null)
        {
            if (monitor.Interruption is not null)
                return Stopped(null, monitor);
            options.BetweenStages?.Invoke();
            if (layout is null)
                layout = new FactorLayout(plan!.Graph, plan.Supernodes);
            else
                method = new InteriorPoint(engine.State.Program, plan!, layout, options.Crossover, options.MostThreads, monitor);
        }
        (plan, layout) = (null, null);

        long before = monitor.Work;
        BarrierOutcome outcome = method.Run(monitor);
        ownWork += monitor.Work - before;
        monitor.Log?.Invoke($"Barrier: {Describe(outcome)} after {method.Iterations} iterations.");
        InteriorSolution? interior = method.Extract();
        if (outcome == BarrierOutcome.GaveUp)
            return ownWork > WorkForOwnProof ? Refute(interior!, monitor) : null;
        if (outcome == BarrierOutcome.Stopped || interior is null)
            return Stopped(interior?.ToAnswer(SolveStatus.Cancelled), monitor);

        var crossover = new CrossoverSolve(engine, interior, SolveMethod.Barrier, options)
        {
            WorkOfFace = (long)(ShareForFace * ownWork),
            FaceMethod = SolveMethod.Barrier,
        };
        Answer? inside = !options.Crossover && outcome == BarrierOutcome.Converged ? Accept(interior, monitor) : null;
        method = null;
        return inside is null
            ? crossover.Run(monitor)
            : new Attempt(inside, SolveMethod.Barrier, engine.PricingName) { Improve = crossover.Run };
    }

    /// <summary>
    /// On an infeasible program the duals run off along a Farkas vector. It has no basis of its own, so only a clean one counts.
    /// </summary>
    private Attempt? Refute(InteriorSolution diverged, SolveMonitor monitor)
    {
        double[]? multipliers = diverged.ToAnswer(SolveStatus.Infeasible).Duals;
        var claim = new Answer(SolveStatus.Infeasible) { Farkas = multipliers, Basis = engine.GetBasis() };
        return Certifier.Certify(program, claim, monitor, options.Tolerance) is { Grade: Grade.Clean } proof
            ? new Attempt(proof, SolveMethod.Barrier, engine.PricingName) { Improve = next => FallBack(program, options, next) }
            : null;
    }

    /// <summary>
    /// Its residuals are small only beside the largest bound, so each row must also hold once scaled, as a vertex's does.
    /// </summary>
    private Answer? Accept(InteriorSolution interior, SolveMonitor monitor)
    {
        Answer answer = interior.ToAnswer(SolveStatus.Optimal);
        if (Certifier.Certify(program, answer, monitor, options.Tolerance) is not { Grade: >= Grade.Acceptable })
            return null;
        (double[] activities, double[] largestTerms) = RowSums.Of(program.Matrix, answer.Values!);
        for (int row = 0; row < activities.Length; row++)
        {
            double excess = Math.Max(program.RowLower[row] - activities[row], activities[row] - program.RowUpper[row]);
            if (excess > RowTolerance * Math.Max(1 / engine.State.Program.Scaling.Rows[row], largestTerms[row]))
                return null;
        }
        return answer;
    }

    private Attempt Resume(SolveMonitor monitor) => Continue(monitor) ?? FallBack(program, options, monitor);
}
