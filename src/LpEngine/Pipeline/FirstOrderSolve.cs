using LpEngine.FirstOrder;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

internal enum FirstOrderOutcome
{
    /// <summary>It can go on. Its budget ran out, or the monitor stopped it.</summary>
    Unfinished,

    /// <summary>Its error is within the tolerance, or small enough for a crossover.</summary>
    Converged,

    /// <summary>Its proof of infeasibility or unboundedness has passed the check.</summary>
    Proved,

    /// <summary>It stalled, or keeps suspecting what it cannot prove.</summary>
    GaveUp,
}

/// <summary>
/// Solves a program with the first-order method. <see cref="Advance"/> runs it within a budget, as often as the caller likes, and
/// <see cref="Finish"/> goes on to an answer, by a crossover or another method if need be. It only reads the program.
/// </summary>
internal sealed class FirstOrderSolve
{
    /// <summary>A crossover may begin at the first error, and gains nothing beyond the second.</summary>
    private const double CrossoverError = 1e-4, FineError = 1e-9;

    /// <summary>
    /// Between those, the method goes on while it cuts the error by this factor in each such share of the work that the first took. Where
    /// it converges fast, the further digits cost far less than the pivots that they save.
    /// </summary>
    private const double WorthwhileFall = 3, StretchShare = 0.35;

    /// <summary>With a larger error, some variables of a nondegenerate optimum still seem to be on the wrong side.</summary>
    private const double RoughError = 1e-7;

    /// <summary>A stalled point with a larger error is a worse start than none.</summary>
    private const double UsefulError = 1e-3;

    /// <summary>
    /// When the check refuses a point, the method goes on to this share of its error. Less takes fewer checks, and overshoots.
    /// </summary>
    private const double Sharpening = 0.3;

    /// <summary>
    /// If the check refuses a point whose error is this share of the tolerance, the fault lies in postsolve, and a basis is the cure.
    /// </summary>
    private const double MostSharpening = 1e-4;

    private readonly LinearProgram program;
    private readonly SolverOptions options;
    private readonly bool mayFactorize;
    private readonly FirstOrderProofs proofs;
    private ConvergenceWatch watch = new();

    /// <summary>Null once another method has taken over, so that its memory can be collected.</summary>
    private FirstOrderMethod? method;
    private double target;
    private (long Work, double Error, long Length)? stretch;

    /// <param name="program">The program.</param>
    /// <param name="options">The options.</param>
    /// <param name="mayFactorize">If not, there is no crossover and no other method. Where this one gives up, memory is the limit.</param>
    public FirstOrderSolve(LinearProgram program, SolverOptions options, bool mayFactorize = true)
    {
        (this.program, this.options, this.mayFactorize) = (program, options, mayFactorize);
        method = new FirstOrderMethod(program, options.OriginalNorms ?? ProgramNorms.Of(program), options.MostThreads);
        proofs = new FirstOrderProofs(program, options.Tolerance);
        target = WantsBasis ? CrossoverError : options.Tolerance;
    }

    public FirstOrderOutcome Outcome { get; private set; }

    /// <summary>The largest of the three relative errors, as last measured. It is infinite before that.</summary>
    public double Error { get; private set; } = double.PositiveInfinity;

    /// <summary>The method's own counted work so far.</summary>
    public long Work { get; private set; }

    /// <summary>A forecast of the counted work until it converges, which may be infinite. It leaves out the crossover.</summary>
    public double RemainingWork => Outcome == FirstOrderOutcome.GaveUp ? double.PositiveInfinity : watch.WorkUntil(target);

    /// <summary>Whether it has had a point that would do, and only goes on for as long as a better one comes cheap.</summary>
    public bool HasReachedTarget => stretch is not null;

    private bool WantsBasis => options.Crossover && mayFactorize;

    /// <summary>
    /// Iterates until there is an outcome, the monitor stops it, or a measurement finds <see cref="Work"/> beyond a total.
    /// </summary>
    public FirstOrderOutcome Advance(SolveMonitor monitor, long totalWork = long.MaxValue)
    {
        try
        {
            while (Outcome == FirstOrderOutcome.Unfinished && Work < totalWork && TryAdvance(monitor))
                Outcome = Review(method!.Iteration!, monitor);
            return Outcome;
        }
        finally
        {
            method?.ReleaseThreads();
        }
    }

    /// <summary>A stopped attempt can be resumed.</summary>
    public Attempt Finish(SolveMonitor monitor)
    {
        if (Advance(monitor) == FirstOrderOutcome.Unfinished)
            return Own(method!.Extract(monitor.StopReason ?? SolveStatus.Cancelled)) with { Resume = Finish };
        monitor.Log?.Invoke(FormattableString.Invariant(
            $"First-order method: {Describe(Outcome)} after {method!.Iterations} iterations, with an error of {Error:G2}."));
        return Outcome switch
        {
            FirstOrderOutcome.Proved => Own(proofs.Proof!) with { Improve = GiveUp },
            FirstOrderOutcome.Converged when WantsBasis => CrossOver(SolveMethod.FirstOrder, monitor),
            FirstOrderOutcome.Converged => Own(method!.Extract(SolveStatus.Optimal)) with { Improve = Sharpen },
            _ => GiveUp(monitor),
        };
    }

    private static string Describe(FirstOrderOutcome outcome) => outcome switch
    {
        FirstOrderOutcome.Converged => "converged",
        FirstOrderOutcome.Proved => "proved that there is no optimum",
        _ => "gave up",
    };

    private bool TryAdvance(SolveMonitor monitor)
    {
        long before = monitor.Work;
        bool isMeasured = method!.TryAdvance(monitor);
        Work += monitor.Work - before;
        return isMeasured;
    }

    private FirstOrderOutcome Review(HalpernIteration iteration, SolveMonitor monitor)
    {
        Error = iteration.Error.Largest;
        watch.Note(iteration.Iterations, Work, Error);
        if (monitor.IsReportDue)
            monitor.Report(SolvePhase.FirstOrder, iteration.Objective, Error);
        if (proofs.Ray is null && HasConverged())
            return FirstOrderOutcome.Converged;
        if (iteration.Rays.Take() is { } suspects)
            Consider(suspects, monitor);
        return proofs.Proof is not null ? FirstOrderOutcome.Proved
            : watch.HasStalled || (proofs.IsHopeless && mayFactorize) ? FirstOrderOutcome.GaveUp
            : FirstOrderOutcome.Unfinished;
    }

    private bool HasConverged()
    {
        if (!(Error <= target))
            return false;
        if (!WantsBasis || Error <= FineError)
            return true;
        if (stretch is not { } earlier || Error <= earlier.Error / WorthwhileFall)
            stretch = (Work, Error, stretch?.Length ?? (long)(StretchShare * Work));
        return Work >= stretch.Value.Work + stretch.Value.Length;
    }

    /// <summary>A point that runs off along a ray is seldom feasible to the last digits, so one is then sought without the costs.</summary>
    private void Consider(Suspects suspects, SolveMonitor monitor)
    {
        bool hadRay = proofs.Ray is not null;
        proofs.Consider(suspects, method!, monitor);
        if (hadRay || proofs is not { Ray: not null, Proof: null })
            return;
        monitor.Log?.Invoke("The first-order method has a ray, and looks for a feasible point.");
        method!.ReleaseThreads();
        LinearProgram costless = program with { Cost = new double[program.ColumnCount], Offset = 0 };
        (method, watch) = (new FirstOrderMethod(costless, ProgramNorms.Of(costless), options.MostThreads), new ConvergenceWatch());
    }

    /// <summary>The check on the original program has refused the point.</summary>
    private Attempt Sharpen(SolveMonitor monitor)
    {
        if (Error <= (mayFactorize ? MostSharpening * options.Tolerance : 0))
            return mayFactorize ? CrossOver(SolveMethod.FirstOrder, monitor) : GiveUp(monitor);
        (target, Outcome) = (Sharpening * Error, FirstOrderOutcome.Unfinished);
        return Finish(monitor);
    }

    private Attempt GiveUp(SolveMonitor monitor)
    {
        if (!mayFactorize)
        {
            monitor.Log?.Invoke("Another method would have to finish, and none fits the memory limit.");
            return Own(double.IsFinite(Error) ? method!.Extract(SolveStatus.MemoryLimit) : new Answer(SolveStatus.MemoryLimit));
        }
        if (options.SolvesFace)
            return Attempt.Failed(options);
        if (Error <= UsefulError && !proofs.DoubtsAnOptimum)
        {
            monitor.Log?.Invoke("The simplex method finishes, from the first-order method's point.");
            return CrossOver(SolveMethod.Simplex, monitor);
        }
        method = null;
        monitor.Log?.Invoke("Another method starts anew.");
        SolveMethod other = proofs.DoubtsAnOptimum ? SolveMethod.Simplex : SolveMethod.Auto;
        return ColdSolve.Run(program, options with { Method = other, AllowsFirstOrder = false }, monitor);
    }

    private Attempt CrossOver(SolveMethod credited, SolveMonitor monitor)
    {
        Answer point = method!.Extract(SolveStatus.Optimal);
        method = null;
        var engine = new SimplexEngine(program, options.Simplex, monitor);
        var crossover = new CrossoverSolve(engine, point, credited, options)
        {
            WorkOfFace = Work,
            FaceMethod = SolveMethod.FirstOrder,
            IsRough = Error > RoughError,
        };
        return Credit(crossover.Run(monitor));

        // Which of the two simplex methods finishes is only known once it has.
        Attempt Credit(Attempt attempt) => attempt with
        {
            Method = attempt.Method == SolveMethod.Simplex ? engine.Method : attempt.Method,
            Resume = attempt.Resume is { } resume ? next => Credit(resume(next)) : null,
        };
    }

    private Attempt Own(Answer answer) => new(answer, SolveMethod.FirstOrder, options.ExpectedRule.Name);
}
