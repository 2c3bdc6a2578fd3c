namespace LpEngine.Foundation;

/// <summary>How far the search for an integer optimum has come, as a minimisation.</summary>
/// <param name="Nodes">The nodes whose relaxation was solved.</param>
/// <param name="Objective">That of the best solution, or infinity without one.</param>
/// <param name="Bound">No solution has a lower objective.</param>
internal readonly record struct SearchState(long Nodes, double Objective, double Bound)
{
    /// <summary>The distance from the objective to the bound, as a share of the objective; infinity without a solution.</summary>
    public double Gap =>
        double.IsInfinity(Objective) ? double.PositiveInfinity : Objective == Bound ? 0 : Math.Abs((Objective - Bound) / Objective);
}
