namespace LpEngine.Pricing;

/// <summary>Takes each candidate with the same probability, whatever its violation. The solver's seed decides the draws.</summary>
internal sealed class RandomEdgePricing : IPrimalPricing, IDualPricing
{
    /// <summary>While candidates are common, a few blind draws find one without a pass, and are just as uniform.</summary>
    private const int BlindDraws = 16;

    public int? ChooseEnteringVariable(PrimalPricingView view) => Choose(view);

    public int? ChooseLeavingRow(DualPricingView view) => Choose(view);

    private static int? Choose(PricingView view)
    {
        ReadOnlySpan<double> violations = view.Violations;
        for (int draw = 0; draw < BlindDraws && !violations.IsEmpty; draw++)
        {
            int index = view.NextRandom(violations.Length);
            if (violations[index] > 0)
                return index;
        }

        int count = 0;
        foreach (double violation in violations)
            count += violation > 0 ? 1 : 0;
        for (int index = 0, toSkip = view.NextRandom(count); index < violations.Length; index++)
        {
            if (violations[index] > 0 && toSkip-- == 0)
                return index;
        }
        return null;
    }
}
