namespace LpEngine.Presolve;

/// <summary>What presolve made of a program. Its verdicts come without proof, and must be confirmed on the original.</summary>
internal enum PresolveOutcome
{
    /// <summary>Too little could be removed to pay for a second program.</summary>
    Unchanged,

    Reduced,

    /// <summary>The reduced program is only a row or two that cannot hold, without costs.</summary>
    Contradiction,

    LooksInfeasible,

    LooksUnboundedOrInfeasible,

    /// <summary>The time limit or a cancellation came first.</summary>
    Interrupted,
}
