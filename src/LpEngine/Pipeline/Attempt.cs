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

    /// <summary>Solves with an engine from its current basis.</summary>
    public static Attempt With(SimplexEngine engine, SolveMethod method, SolveMonitor monitor)
    {
        Answer answer = engine.Extract(engine.Solve(method, monitor));
        return new Attempt(answer, engine.Method, engine.PricingName) { Engine = engine };
    }
}
