using LpEngine.Barrier;
using LpEngine.Barrier.Crossover;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>Solves a program with the barrier method and a crossover. It only reads the program, and has an engine of its own.</summary>
internal sealed class BarrierSolve
{
    private const double RowTolerance = 1e-8;

    private readonly LinearProgram program;
    private readonly SolverOptions options;
    private readonly SimplexEngine engine;

    /// <summary>Null once it has finished, so that its factor can be collected.</summary>
    private InteriorPoint? method;
    private PushState? pushes;

    private BarrierSolve(BarrierPlan plan, SolverOptions options, SolveMonitor monitor)
    {
        plan = plan.Improve(monitor);
        (program, this.options) = (plan.Program, options);
        monitor.Log?.Invoke(FormattableString.Invariant(
            $"The Cholesky factor has {plan.Tree.NonzeroCount} nonzeros and takes {plan.Tree.Operations:G3} operations."));
        engine = new SimplexEngine(program, options.Simplex, monitor);
        method = new InteriorPoint(engine.State.Program, plan, options.Crossover, options.MostThreads, monitor);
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
    /// Returns null if the method gave up, as it does on an infeasible or unbounded program. A stopped attempt can be resumed.
    /// </summary>
    public static Attempt? Run(BarrierPlan plan, SolverOptions options, SolveMonitor monitor) =>
        new BarrierSolve(plan, options, monitor).Continue(monitor);

    private static Attempt FallBack(LinearProgram program, SolverOptions options, SolveMonitor monitor) =>
        SimplexSolve.Run(program, options with { Method = SolveMethod.Auto }, monitor);

    private Attempt? Continue(SolveMonitor monitor)
    {
        engine.State.Monitor = monitor;
        if (method is null)
            return CrossOver(monitor);

        BarrierOutcome outcome = method.Run(monitor);
        monitor.Log?.Invoke($"Barrier: {outcome} after {method.Iterations} iterations.");
        if (outcome == BarrierOutcome.GaveUp)
            return null;
        InteriorSolution? interior = method.Extract();
        if (outcome == BarrierOutcome.Stopped || interior is null)
        {
            SolveStatus status = monitor.StopReason ?? SolveStatus.Cancelled;
            Answer soFar = interior?.ToAnswer(status) ?? new Answer(status);
            return new Attempt(soFar, SolveMethod.Barrier, engine.PricingName) { Resume = Resume };
        }
        if (!options.Crossover && outcome == BarrierOutcome.Converged && Accept(interior, monitor) is { } answer)
            return new Attempt(answer, SolveMethod.Barrier, engine.PricingName);

        (method, pushes) = (null, new PushState(engine.State, interior));
        return CrossOver(monitor);
    }

    /// <summary>
    /// Its residuals are small only beside the largest bound, so each row must also hold once scaled, as a vertex's does.
    /// </summary>
    private Answer? Accept(InteriorSolution interior, SolveMonitor monitor)
    {
        if (Certifier.Certify(program, interior.ToAnswer(SolveStatus.Optimal), monitor) is not { IsDoubtful: false } answer)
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

    /// <summary>The pushes leave a basis that is optimal or nearly so, and the simplex confirms it or finishes the job.</summary>
    private Attempt CrossOver(SolveMonitor monitor)
    {
        long before = monitor.Iterations;
        bool isComplete = new PrimalPush(pushes!).Run() && new DualPush(pushes!).Run();
        pushes!.HandOver();
        monitor.Log?.Invoke($"Crossover took {monitor.Iterations - before} pivots.");
        engine.KeepBasis();
        Attempt attempt = Attempt.With(engine, SolveMethod.Auto, monitor);
        return attempt.Answer.Status switch
        {
            SolveStatus.Infeasible or SolveStatus.Unbounded => attempt,
            SolveStatus.Optimal => attempt with { Method = SolveMethod.Barrier },
            _ => attempt with { Method = SolveMethod.Barrier, Resume = isComplete ? null : Resume },
        };
    }
}
