using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Presolve;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>Solves a program by way of a smaller one.</summary>
internal static class PresolvedSolve
{
    public static Attempt Run(LinearProgram program, SolverOptions options, SolveMonitor monitor)
    {
        PresolveResult result = Presolver.Run(program, monitor);
        options.BetweenStages?.Invoke();
        monitor.Log?.Invoke(Describe(result));
        if (result.Outcome == PresolveOutcome.Interrupted)
            return Interrupted(options, monitor) with { Resume = next => RunAgain(program, options, monitor, next) };

        if (result.Outcome == PresolveOutcome.Contradiction && Refute(program, options, result, monitor) is { } proof)
            return proof;

        // Any other verdict has no proof, and a solve of the original finds one.
        if (result.Outcome != PresolveOutcome.Reduced)
            return ColdSolve.Run(program, options, monitor);

        return Postsolve(program, options, result, ColdSolve.Run(result.Reduced, options, monitor), monitor);
    }

    /// <summary>Null unless the proof for the contradicting rows is a clean one for the original.</summary>
    private static Attempt? Refute(LinearProgram program, SolverOptions options, PresolveResult result, SolveMonitor monitor)
    {
        var engine = new SimplexEngine(result.Reduced, options.Simplex, monitor);
        Attempt attempt = Attempt.With(engine, options.Method, monitor);
        if (attempt.Answer.Status != SolveStatus.Infeasible)
            return null;
        Answer answer = result.Postsolve(attempt.Answer);
        return Certifier.Certify(program, answer, monitor, options.Tolerance) is { Grade: Grade.Clean }
            ? new Attempt(answer, attempt.Method, attempt.PricingName)
            : null;
    }

    /// <summary>Presolve cannot go on from where it stopped, so with no more time than it had before, it would never end.</summary>
    private static Attempt RunAgain(LinearProgram program, SolverOptions options, SolveMonitor stopped, SolveMonitor monitor) =>
        stopped.Interruption == SolveStatus.TimeLimit && monitor.TimeLimit <= stopped.TimeLimit
            ? ColdSolve.Run(program, options, monitor)
            : Run(program, options, monitor);

    private static Attempt Postsolve(
        LinearProgram program, SolverOptions options, PresolveResult result, Attempt reduced, SolveMonitor monitor)
    {
        SimplexEngine? engine = reduced.Engine;
        Answer answer =
            result.Postsolve(reduced.Answer with { ReducedCosts = engine?.Unscaled.ReducedCosts() ?? reduced.Answer.ReducedCosts });
        monitor.Charge(SolveStep.Postsolve, program.Matrix.NonzeroCount + 10L * (program.RowCount + program.ColumnCount));
        if (answer is { Status: SolveStatus.Optimal, Basis: { } basis } && !IsVertex(program, answer.Values!, basis))
        {
            var original = new SimplexEngine(program, options.Simplex, monitor);
            original.SetBasis(basis);
            return Attempt.With(original, SolveMethod.Auto, monitor) with { Method = reduced.Method, PricingName = reduced.PricingName };
        }

        return new Attempt(answer, reduced.Method, reduced.PricingName)
        {
            Interior = reduced.Interior is { } interior ? () => result.Postsolve(interior()) : null,
            Improve = reduced.Improve is { } improve ? next => Postsolve(program, options, result, improve(next), next) : null,
            Resume = reduced.Resume is { } resume ? next => Postsolve(program, options, result, resume(next), next)
                : answer.IsStopped && engine is not null
                    ? next => Postsolve(program, options, result, Attempt.With(engine, reduced.Method, next), next)
                    : null,
        };
    }

    /// <summary>
    /// Whether each nonbasic column is where its status says. One that presolve made free, by merging it or by dropping its bounds,
    /// may have stayed outside the basis at zero, which is no bound of the original.
    /// </summary>
    public static bool IsVertex(LinearProgram program, double[] values, ProgramBasis basis)
    {
        for (int column = 0; column < values.Length; column++)
        {
            double rest = new Presolve.Interval(program.ColumnLower[column], program.ColumnUpper[column]).At(basis.Columns[column]);
            if (basis.Columns[column] != BasisStatus.Basic && Math.Abs(values[column] - rest) > Tolerance.Around(rest, Tolerance.Equal))
                return false;
        }
        return true;
    }

    private static Attempt Interrupted(SolverOptions options, SolveMonitor monitor) =>
        new(new Answer(monitor.Interruption ?? SolveStatus.Cancelled), options.ExpectedMethod, options.ExpectedRule.Name);

    private static string Describe(PresolveResult result) => result.Outcome switch
    {
        PresolveOutcome.Reduced when result.Reduced.Matrix is var left =>
            $"Presolve left {left.RowCount} rows, {left.ColumnCount} columns and {left.NonzeroCount} nonzeros.",
        PresolveOutcome.Unchanged => "Presolve found little to remove.",
        PresolveOutcome.Contradiction => "Presolve found rows that cannot hold.",
        PresolveOutcome.LooksInfeasible => "Presolve suspects that the model is infeasible.",
        PresolveOutcome.LooksUnboundedOrInfeasible => "Presolve suspects that the model is unbounded.",
        _ => "Presolve was interrupted.",
    };
}
