using System.Diagnostics.CodeAnalysis;
using LpEngine.Certificates;
using LpEngine.FirstOrder;
using LpEngine.Foundation;

namespace LpEngine.Pipeline;

/// <summary>
/// Gives a checked answer for a program: presolve, solve, postsolve, check, and refine unless the answer is clean.
/// After the first solve, or once a basis is set, it solves warm and without presolve.
/// </summary>
internal sealed class ProgramSolver
{
    private readonly SolverOptions options;
    private RowMeasure[] rowScratch = [];

    /// <summary>Whether the last solve had no room for a factorisation.</summary>
    private bool wasShortOfMemory;

    public ProgramSolver(LinearProgram program, SolverOptions options)
    {
        options.Validate();
        (this.options, Warm) = (options, new WarmState(program, options.Simplex));
        (Method, PricingName) = (options.ExpectedMethod, options.ExpectedRule.Name);
    }

    /// <summary>Takes the edits between solves.</summary>
    public WarmState Warm { get; }

    /// <summary>The method that did the work of the last solve.</summary>
    public SolveMethod Method { get; private set; }

    public string PricingName { get; private set; }

    private LinearProgram Program => Warm.Program;

    /// <summary>
    /// Solves a program that has the whole memory limit to itself. Where no factorisation fits that, the first-order method may still,
    /// though without presolve or a basis.
    /// </summary>
    public Answer SolveWithinMemory(SolveMonitor monitor)
    {
        bool hasLeanWay = options is { Method: SolveMethod.Auto or SolveMethod.FirstOrder, Pricing: null, Textbook: false }
            && FirstOrderMethod.Bytes(Program) <= monitor.Memory.Room && !Program.HasCrossedBounds;
        monitor.Memory.Hold(MemoryBudget.Footprint(Program));
        Answer answer = monitor.Memory.IsExhausted ? new Answer(SolveStatus.MemoryLimit) : Solve(monitor);
        if (!(monitor.Memory.IsExhausted && answer.Status == SolveStatus.MemoryLimit && hasLeanWay))
            return answer;

        monitor.Log?.Invoke("No factorisation fits the memory limit, so the first-order method runs without one.");
        monitor.Memory.Clear();
        monitor.Memory.Hold(FirstOrderMethod.Bytes(Program));
        Func<SolveMonitor, Attempt> run = wasShortOfMemory && Warm.Resume is { } resume
            ? resume
            : new FirstOrderSolve(Program, options, mayFactorize: false).Finish;
        Warm.KeepOnly(null);
        wasShortOfMemory = true;
        return Settle(run(monitor), monitor);
    }

    public Answer Solve(SolveMonitor monitor)
    {
        if (Program.HasCrossedBounds)
            return new Answer(SolveStatus.Infeasible) { Farkas = new double[Program.RowCount] };
        if (Warm.Resume is { } resume)
            return Settle(resume(monitor), monitor);
        wasShortOfMemory = false;
        if (Warm.HasBasis || options.Textbook)
            return Settle(Attempt.With(Warm.Engine(monitor), options.Method, monitor), monitor);
        SolverOptions cold = options with { OriginalNorms = ProgramNorms.Of(Program) };
        return Settle(cold.Presolve ? PresolvedSolve.Run(Program, cold, monitor) : ColdSolve.Run(Program, cold, monitor), monitor);
    }

    private Answer Settle(Attempt attempt, SolveMonitor monitor)
    {
        Answer? answer = KeepAndCheck(attempt, monitor);
        while (!IsSettled(answer) && attempt.Improve is { } improve)
            answer = KeepAndCheck(attempt = improve(monitor), monitor);
        if (!IsSettled(answer))
        {
            options.BetweenStages?.Invoke();
            answer = new IterativeRefinement(Warm, options.Tolerance, monitor).Run(answer);
        }
        return answer.IsBlurred ? new HugeDuals(Warm, answer, options.Tolerance, monitor).Replace(attempt.Interior) : answer;
    }

    private static bool IsSettled([NotNullWhen(true)] Answer? answer) => answer is not null && IterativeRefinement.IsSettled(answer);

    private Answer? KeepAndCheck(Attempt attempt, SolveMonitor monitor)
    {
        (Method, PricingName) = (attempt.Method, attempt.PricingName);
        Warm.Keep(attempt);
        return attempt is { Method: SolveMethod.FirstOrder, Answer: { Basis: null, IsStopped: false } }
            ? CheckFirstOrder(attempt.Answer, monitor)
            : Check(attempt.Answer, monitor);
    }

    /// <summary>
    /// With no basis to refine from, an answer must stand as it is. Only the user's waiver of a crossover makes the tolerance relative.
    /// </summary>
    private Answer? CheckFirstOrder(Answer answer, SolveMonitor monitor) =>
        answer.Status != SolveStatus.Optimal ? (Check(answer, monitor) is { Grade: Grade.Clean } proof ? proof : null)
        : !options.Crossover ? RelativeCheck.Certify(Program, answer, monitor, options.Tolerance)
        : Check(answer, monitor) is { Grade: >= Grade.Acceptable, IsBlurred: false } optimum
            ? optimum.WithWarning("The answer has no basis, since no factorisation fits the memory limit.")
            : null;

    private Answer? Check(Answer answer, SolveMonitor monitor)
    {
        if (rowScratch.Length != Program.RowCount)
            rowScratch = new RowMeasure[Program.RowCount];
        return Certifier.Certify(Program, answer, monitor, options.Tolerance, rowScratch);
    }
}
