using LpEngine.Foundation;
using LpEngine.Presolve;
using LpEngine.Pricing;

namespace LpEngine.Pipeline;

/// <summary>Solves a program by way of a smaller one.</summary>
internal static class PresolvedSolve
{
    public static Attempt Run(LinearProgram program, SolverOptions options, SolveMonitor monitor)
    {
        PresolveResult result = Presolver.Run(program, monitor);
        monitor.Log?.Invoke(Describe(result));
        if (result.Outcome == PresolveOutcome.Interrupted)
            return Interrupted(options, monitor);

        // A verdict from presolve has no proof, and the simplex on the original finds one.
        if (result.Outcome != PresolveOutcome.Reduced)
            return ColdSolve.Run(program, options, monitor);

        Attempt attempt = ColdSolve.Run(result.Reduced, options, monitor) with { Engine = null };
        Answer answer = result.Postsolve(attempt.Answer);
        monitor.Charge(SolveStep.Postsolve, program.Matrix.NonzeroCount + 10L * (program.RowCount + program.ColumnCount));
        return attempt with { Answer = answer };
    }

    private static Attempt Interrupted(SolverOptions options, SolveMonitor monitor)
    {
        SolveMethod method = options.Method != SolveMethod.Auto ? options.Method
            : options.Pricing is { SupportsDual: false } ? SolveMethod.Primal
            : SolveMethod.Dual;
        return new Attempt(new Answer(monitor.Interruption ?? SolveStatus.Cancelled), method, (options.Pricing ?? PricingRule.SteepestEdge).Name);
    }

    private static string Describe(PresolveResult result) => result.Outcome switch
    {
        PresolveOutcome.Reduced => FormattableString.Invariant(
            $"Presolve left {result.Reduced.RowCount} rows, {result.Reduced.ColumnCount} columns and {result.Reduced.Matrix.NonzeroCount} nonzeros."),
        PresolveOutcome.Unchanged => "Presolve found little to remove.",
        PresolveOutcome.LooksInfeasible => "Presolve suspects that the model is infeasible.",
        PresolveOutcome.LooksUnboundedOrInfeasible => "Presolve suspects that the model is unbounded.",
        _ => "Presolve was interrupted.",
    };
}
