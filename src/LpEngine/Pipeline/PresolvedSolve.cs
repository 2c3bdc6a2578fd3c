using System.Numerics.Tensors;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Presolve;
using LpEngine.Pricing;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>Solves a program by way of a smaller one.</summary>
internal static class PresolvedSolve
{
    public static Attempt Run(LinearProgram program, SolverOptions options, SolveMonitor monitor)
    {
        PresolveResult result = Presolver.Run(program, monitor);
        monitor.Log?.Invoke(Describe(result));
        if (result.Outcome == PresolveOutcome.Interrupted)
            return Interrupted(options, monitor) with { Resume = next => RunAgain(program, options, monitor, next) };

        // A verdict from presolve has no proof, and the simplex on the original finds one.
        if (result.Outcome != PresolveOutcome.Reduced)
            return ColdSolve.Run(program, options, monitor);

        Attempt attempt = Postsolve(program, result, ColdSolve.Run(result.Reduced, options, monitor), monitor);
        return IsTooLargeToCheck(attempt.Answer) ? ProveInfeasible(program, options, monitor) ?? attempt : attempt;
    }

    /// <summary>
    /// A chain of substitutions can turn rounding error into a point so far out that any violation hides in its last digits.
    /// </summary>
    private static bool IsTooLargeToCheck(Answer answer) => answer is { Status: SolveStatus.Optimal, Values: [_, ..] values }
        && Math.Abs(TensorPrimitives.MaxMagnitude<double>(values)) > 1e12;

    private static Attempt? ProveInfeasible(LinearProgram program, SolverOptions options, SolveMonitor monitor) =>
        ColdSolve.Run(program, options, monitor) is { Answer.Status: SolveStatus.Infeasible } attempt
        && Certifier.Certify(program, attempt.Answer, monitor) is not null ? attempt : null;

    /// <summary>Presolve cannot go on from where it stopped, so with no more time than it had before, it would never end.</summary>
    private static Attempt RunAgain(LinearProgram program, SolverOptions options, SolveMonitor stopped, SolveMonitor monitor) =>
        stopped.Interruption == SolveStatus.TimeLimit && monitor.TimeLimit <= stopped.TimeLimit
            ? ColdSolve.Run(program, options, monitor)
            : Run(program, options, monitor);

    private static Attempt Postsolve(LinearProgram program, PresolveResult result, Attempt reduced, SolveMonitor monitor)
    {
        SimplexEngine? engine = reduced.Engine;
        Answer answer =
            result.Postsolve(reduced.Answer with { ReducedCosts = engine?.Unscaled.ReducedCosts() ?? reduced.Answer.ReducedCosts });
        monitor.Charge(SolveStep.Postsolve, program.Matrix.NonzeroCount + 10L * (program.RowCount + program.ColumnCount));
        bool isStopped = answer.Status is SolveStatus.TimeLimit or SolveStatus.IterationLimit or SolveStatus.Cancelled;
        return new Attempt(answer, reduced.Method, reduced.PricingName)
        {
            Resume = reduced.Resume is { } resume ? next => Postsolve(program, result, resume(next), next)
                : isStopped && engine is not null ? next => Postsolve(program, result, Attempt.With(engine, reduced.Method, next), next)
                : null,
        };
    }

    private static Attempt Interrupted(SolverOptions options, SolveMonitor monitor)
    {
        SolveMethod method = options.Method != SolveMethod.Auto ? options.Method
            : options.Pricing is { SupportsDual: false } ? SolveMethod.Primal
            : SolveMethod.Dual;
        return new Attempt(
            new Answer(monitor.Interruption ?? SolveStatus.Cancelled), method, (options.Pricing ?? PricingRule.SteepestEdge).Name);
    }

    private static string Describe(PresolveResult result) => result.Outcome switch
    {
        PresolveOutcome.Reduced when result.Reduced.Matrix is var left =>
            $"Presolve left {left.RowCount} rows, {left.ColumnCount} columns and {left.NonzeroCount} nonzeros.",
        PresolveOutcome.Unchanged => "Presolve found little to remove.",
        PresolveOutcome.LooksInfeasible => "Presolve suspects that the model is infeasible.",
        PresolveOutcome.LooksUnboundedOrInfeasible => "Presolve suspects that the model is unbounded.",
        _ => "Presolve was interrupted.",
    };
}
