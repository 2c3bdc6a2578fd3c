namespace LpEngine.Pricing;

/// <summary>
/// Chooses the variable that enters the basis in the primal simplex method. One solver on one thread owns an instance.
/// It calls <see cref="Start"/>, and then in turn <see cref="ChooseEnteringVariable"/> and, if a pivot follows, <see cref="Update"/>.
/// </summary>
public interface IPrimalPricing
{
    /// <summary>
    /// Whether <see cref="Update"/> reads <see cref="PrimalPricingView.EdgeProducts"/>, which costs a solve in each iteration.
    /// </summary>
    bool NeedsEdgeProducts => false;

    /// <summary>Whether ties in the ratio test go to the lowest variable, as Bland's rule needs, and not to the largest pivot.</summary>
    bool BreaksTiesByIndex => false;

    /// <summary>The basis, and perhaps the model's size, is not what the rule last saw: whatever it kept is void.</summary>
    void Start(PrimalPricingView view)
    {
    }

    /// <summary>
    /// Returns a variable whose entry in <see cref="PricingView.Violations"/> is positive, or null only if there is none.
    /// </summary>
    int? ChooseEnteringVariable(PrimalPricingView view);

    /// <summary>A pivot is about to be made. The view still shows the old basis.</summary>
    void Update(PrimalPricingView view)
    {
    }
}
