namespace LpEngine.Pricing;

/// <summary>
/// The greedy rule (Jeroslow, 1973): the variable whose pivot improves the objective most, which is its rate times the length of its
/// step. Ties go to the lowest index. It takes few iterations, but each costs a solve and a ratio test for every candidate.
/// </summary>
internal sealed class LargestIncreasePricing : IPrimalPricing
{
    public int? ChooseEnteringVariable(PrimalPricingView view)
    {
        ReadOnlySpan<double> violations = view.Violations;
        int? best = null;
        double largestGain = -1;
        for (int variable = 0; variable < violations.Length; variable++)
        {
            if (!(violations[variable] > 0))
                continue;
            double gain = violations[variable] * view.LongestStep(variable);
            if (best is null || gain > largestGain)
                (best, largestGain) = (variable, gain);
            if (view.Source.IsInterrupted)
                break;
        }
        return best;
    }
}
