namespace LpEngine.Pricing;

/// <summary>The largest violation, with ties to the lowest index: every edge counts as having length one.</summary>
internal sealed class DantzigPricing : IPrimalPricing, IDualPricing
{
    private readonly WeightedChoice choice = new();

    public void Start(PrimalPricingView view) => choice.Reset(view.VariableCount);

    public void Start(DualPricingView view) => choice.Reset(view.RowCount);

    public int? ChooseEnteringVariable(PrimalPricingView view) => choice.Choose(view);

    public int? ChooseLeavingRow(DualPricingView view) => choice.Choose(view);
}
