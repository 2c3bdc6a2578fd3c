using LpEngine.Foundation;

namespace LpEngine.Lab.Comparing;

/// <summary>
/// Samples the objective in phase 2. The gaps grow with the count, so the samples lie evenly on a logarithmic axis,
/// and a million iterations pay for about a hundred.
/// </summary>
internal sealed class ObjectiveTrace : IPivotListener
{
    public List<(long Iteration, double Objective)> Samples { get; } = [];

    public long NextIteration { get; private set; }

    public void Hear(PivotEvent pivot)
    {
        NextIteration = pivot.Iteration + 1 + (pivot.Iteration / 8);
        if (pivot.Phase is SolvePhase.PrimalPhase2 or SolvePhase.DualPhase2 && double.IsFinite(pivot.Objective))
            Samples.Add((pivot.Iteration, pivot.Objective));
    }
}
