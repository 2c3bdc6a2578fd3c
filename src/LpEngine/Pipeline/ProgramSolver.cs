using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>
/// Gives a checked answer for a program: presolve, solve, postsolve, check, and repair if the check fails.
/// After the first solve, or once a basis is set, it solves warm and without presolve.
/// </summary>
internal sealed class ProgramSolver
{
    private readonly SolverOptions options;
    private double[] rowScratch = [];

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

    public Answer Solve(SolveMonitor monitor)
    {
        if (Program.HasCrossedBounds)
            return new Answer(SolveStatus.Infeasible) { Farkas = new double[Program.RowCount] };

        Attempt attempt = Warm.Resume is { } resume ? resume(monitor)
            : Warm.HasBasis || options.Textbook ? Attempt.With(Warm.Engine(monitor), options.Method, monitor)
            : options.Presolve ? PresolvedSolve.Run(Program, options, monitor)
            : ColdSolve.Run(Program, options, monitor);
        attempt = options.Textbook ? ConfirmWithScaling(attempt, monitor) : attempt;
        (Method, PricingName) = (attempt.Method, attempt.PricingName);
        Warm.Keep(attempt);

        if (rowScratch.Length != Program.RowCount)
            rowScratch = new double[Program.RowCount];
        Answer? answer = Certifier.Certify(Program, attempt.Answer, monitor, rowScratch);
        return answer is null or { IsDoubtful: true } ? Repair.Run(Warm, answer, options.Method, Method, monitor) : answer;
    }

    /// <summary>
    /// The textbook method does not scale, so its tolerances may be far too wide for a line in small units. If a scaled engine faults
    /// its last basis, that engine finishes the job.
    /// </summary>
    private Attempt ConfirmWithScaling(Attempt attempt, SolveMonitor monitor)
    {
        if (attempt.Answer is not { Status: SolveStatus.Optimal or SolveStatus.Unbounded, Basis: { } last })
            return attempt;
        var scaled = new SimplexEngine(Program, Warm.Settings with { Textbook = false }, new SolveMonitor());
        scaled.SetBasis(last);
        scaled.State.RestoreProgram();
        if (scaled.State.IsPrimalFeasible && (attempt.Answer.Status == SolveStatus.Unbounded || scaled.State.IsDualFeasible))
            return attempt;
        monitor.Log?.Invoke("Continuing with scaling.");
        return attempt with { Answer = Attempt.With(scaled, SolveMethod.Primal, monitor).Answer, Engine = null };
    }
}
