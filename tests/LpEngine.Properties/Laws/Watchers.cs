using LpEngine.Pricing;

namespace LpEngine.Properties.Laws;

/// <summary>A primal rule that lets a law look at the solver before and after each pivot.</summary>
internal sealed class PrimalWatcher(IPrimalPricing rule, Action<PrimalPricingView> afterPivot, Action? beforePivot = null) : IPrimalPricing
{
    private bool hasPivoted;

    public bool NeedsEdgeProducts => rule.NeedsEdgeProducts;

    public void Start(PrimalPricingView view)
    {
        hasPivoted = false;
        rule.Start(view);
    }

    public int? ChooseEnteringVariable(PrimalPricingView view)
    {
        if (hasPivoted)
            afterPivot(view);
        hasPivoted = false;
        return rule.ChooseEnteringVariable(view);
    }

    public void Update(PrimalPricingView view)
    {
        hasPivoted = true;
        beforePivot?.Invoke();
        rule.Update(view);
    }
}

/// <summary>A dual rule that lets a law look at the solver between pivots.</summary>
internal sealed class DualWatcher(IDualPricing rule, Action<DualPricingView> betweenPivots) : IDualPricing
{
    public bool NeedsEdgeProducts => rule.NeedsEdgeProducts;

    public void Start(DualPricingView view) => rule.Start(view);

    public int? ChooseLeavingRow(DualPricingView view)
    {
        betweenPivots(view);
        return rule.ChooseLeavingRow(view);
    }

    public void Update(DualPricingView view) => rule.Update(view);
}
