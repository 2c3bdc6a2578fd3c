namespace LpEngine.Pricing;

/// <summary>
/// The rule of Bland (1977): of the candidates, and of the ties in the ratio test, take the variable with the lowest index.
/// In exact arithmetic no basis can then repeat.
/// </summary>
internal sealed class BlandPricing : IPrimalPricing, IDualPricing
{
    public bool BreaksTiesByIndex => true;

    public int? ChooseEnteringVariable(PrimalPricingView view) =>
        view.Violations.IndexOfAnyExcept(0.0) is >= 0 and int first ? first : null;

    public int? ChooseLeavingRow(DualPricingView view)
    {
        ReadOnlySpan<double> violations = view.Violations;
        ReadOnlySpan<int> variables = view.BasicVariables;
        int? best = null;
        int lowest = int.MaxValue;
        for (int row = 0; row < violations.Length; row++)
        {
            if (violations[row] > 0 && variables[row] < lowest)
                (best, lowest) = (row, variables[row]);
        }
        return best;
    }
}
