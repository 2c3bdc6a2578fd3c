namespace LpEngine.Pricing;

/// <summary>
/// Partial pricing (Orchard-Hays, 1968): Dantzig's rule within one section of the variables. The sections take turns,
/// and one without a candidate is passed over.
/// </summary>
internal sealed class PartialPricing : IPrimalPricing
{
    private const int SectionCount = 10;
    private const int ShortestSection = 16;

    private int nextSection;

    public void Start(PrimalPricingView view) => nextSection = 0;

    public int? ChooseEnteringVariable(PrimalPricingView view)
    {
        ReadOnlySpan<double> violations = view.Violations;
        int sections = Math.Clamp(violations.Length / ShortestSection, 1, SectionCount);
        for (int tried = 0; tried < sections; tried++)
        {
            long section = nextSection;
            nextSection = (nextSection + 1) % sections;
            int start = (int)(section * violations.Length / sections), end = (int)((section + 1) * violations.Length / sections);
            if (Largest(violations[start..end]) is int best)
                return start + best;
        }
        return null;
    }

    private static int? Largest(ReadOnlySpan<double> violations)
    {
        int? best = null;
        double largest = 0;
        for (int index = 0; index < violations.Length; index++)
        {
            if (violations[index] > largest)
                (best, largest) = (index, violations[index]);
        }
        return best;
    }
}
