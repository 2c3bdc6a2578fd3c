using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>An answer that has not been checked yet, with the method and the pricing rule that did the work.</summary>
internal readonly record struct Attempt(Answer Answer, SolveMethod Method, string PricingName)
{
    /// <summary>The engine that holds the answer's basis for this very program, if there is one.</summary>
    public SimplexEngine? Engine { get; init; }

    /// <summary>After a stop: the way to go on while the program is unchanged, if there is a better one than from the basis.</summary>
    public Func<SolveMonitor, Attempt>? Resume { get; init; }

    /// <summary>After a stop: whether the point is the barrier method's, and all but optimal.</summary>
    public bool IsNearOptimum { get; init; }

    /// <summary>After a crossover: the interior point that it began from.</summary>
    public Func<Answer>? Interior { get; init; }

    /// <summary>For an answer without a basis: the way on, to a basis or a better point, should it not be good enough.</summary>
    public Func<SolveMonitor, Attempt>? Improve { get; init; }

    /// <summary>A stop for the monitor's reason, with a copy of a point and duals that have no basis, if there are any.</summary>
    public static Attempt StoppedAt(Answer? soFar, SolveMethod method, string pricingName, SolveMonitor monitor)
    {
        SolveStatus status = monitor.Memory.IsExhausted ? SolveStatus.MemoryLimit : monitor.StopReason ?? SolveStatus.Cancelled;
        return new Attempt(new Answer(status) { Values = soFar?.Values?[..], Duals = soFar?.Duals?[..] }, method, pricingName);
    }

    public static Attempt Failed(SolverOptions options) =>
        new(new Answer(SolveStatus.NumericalFailure), options.ExpectedMethod, options.ExpectedRule.Name);

    /// <summary>Solves with an engine from its current basis.</summary>
    public static Attempt With(SimplexEngine engine, SolveMethod method, SolveMonitor monitor)
    {
        try
        {
            Answer answer = engine.Extract(engine.Solve(method, monitor));
            return new Attempt(answer, engine.Method, engine.PricingName) { Engine = engine };
        }
        catch (OutOfMemoryException)
        {
            // The engine may be in the middle of a pivot, so only its point and its basis are kept.
            monitor.Memory.Exhaust();
            return new Attempt(engine.Extract(SolveStatus.MemoryLimit), engine.Method, engine.PricingName);
        }
    }
}
