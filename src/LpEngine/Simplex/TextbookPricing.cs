using LpEngine.Foundation;
using LpEngine.Pricing;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// Runs a rule as textbooks do: ties go to the lowest index and nothing is perturbed, so degenerate pivots can lead back to an
/// earlier basis (Hoffman, 1953). When one does, Bland's rule chooses until the objective moves again.
/// </summary>
/// <remarks>A basis is known by the exclusive or of a random key for each variable that has entered or left (Zobrist, 1970).</remarks>
internal sealed class TextbookPricing(SimplexState state, IPrimalPricing rule) : IPrimalPricing
{
    /// <summary>Reduced costs that differ by this share are taken for equal ones that were rounded differently.</summary>
    private const double TieTolerance = 1e-12;

    private readonly BlandPricing bland = new();
    private readonly Dictionary<ulong, long> iterationOfBasis = [];
    private ulong basisKey;
    private long improvingSteps;
    private bool isBreakingCycle;

    public bool NeedsEdgeProducts => rule.NeedsEdgeProducts;

    public bool BreaksTiesByIndex => true;

    public void Start(PrimalPricingView view)
    {
        ForgetBases();
        rule.Start(view);
    }

    public int? ChooseEnteringVariable(PrimalPricingView view)
    {
        WatchForCycle(state.Monitor);

        // The rule is asked even when it is overruled, so that it misses none of the changes.
        int? choice = rule.ChooseEnteringVariable(view);
        if (isBreakingCycle)
            return bland.ChooseEnteringVariable(view);
        return rule is DantzigPricing && choice is int largest ? FirstTie(view.Violations, largest) : choice;
    }

    public void Update(PrimalPricingView view)
    {
        basisKey ^= KeyOf(view.EnteringVariable) ^ KeyOf(view.BasicVariables[view.LeavingRow]);
        rule.Update(view);
    }

    private static int FirstTie(ReadOnlySpan<double> violations, int largest)
    {
        int variable = 0;
        while (violations[variable] < violations[largest] * (1 - TieTolerance))
            variable++;
        return variable;
    }

    private static ulong KeyOf(int variable) => BitConverter.DoubleToUInt64Bits(new SeededRandom(variable).NextDouble());

    private void WatchForCycle(SolveMonitor monitor)
    {
        if (monitor.Iterations - monitor.DegeneratePivots != improvingSteps)
            ForgetBases();
        improvingSteps = monitor.Iterations - monitor.DegeneratePivots;
        if (isBreakingCycle || iterationOfBasis.TryAdd(basisKey, monitor.Iterations) || iterationOfBasis[basisKey] >= monitor.Iterations)
            return;

        isBreakingCycle = true;
        var cycle = new PivotCycle(iterationOfBasis[basisKey], monitor.Iterations);
        (monitor.Cycles ??= []).Add(cycle);
        monitor.Log?.Invoke($"The basis after {cycle.End} pivots is that after {cycle.Start}. Bland's rule breaks the cycle.");
    }

    private void ForgetBases()
    {
        iterationOfBasis.Clear();
        isBreakingCycle = false;
    }
}
