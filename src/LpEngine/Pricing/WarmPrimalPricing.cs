namespace LpEngine.Pricing;

/// <summary>
/// For a basis that is probably near the optimum. Exact edge weights take a solve for each row, which is more than a few pivots cost.
/// So this starts as Devex, and becomes steepest edge once the pivots have cost about as much as those weights.
/// </summary>
internal sealed class WarmPrimalPricing : IPrimalPricing
{
    private const double PivotsForEachRow = 0.2;
    private const int FewestPivots = 20;

    private readonly PrimalDevex devex = new();
    private readonly PrimalSteepestEdge steepestEdge = new();
    private int pivotsLeft;

    public bool NeedsEdgeProducts => Current.NeedsEdgeProducts;

    private IPrimalPricing Current => pivotsLeft >= 0 ? devex : steepestEdge;

    public void Start(PrimalPricingView view)
    {
        pivotsLeft = FewestPivots + (int)(PivotsForEachRow * view.RowCount);
        devex.Start(view);
    }

    public int? ChooseEnteringVariable(PrimalPricingView view)
    {
        if (pivotsLeft == 0)
        {
            pivotsLeft = -1;
            steepestEdge.Start(view);
        }
        return Current.ChooseEnteringVariable(view);
    }

    public void Update(PrimalPricingView view)
    {
        Current.Update(view);
        pivotsLeft -= pivotsLeft > 0 ? 1 : 0;
    }
}
