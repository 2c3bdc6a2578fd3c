namespace LpEngine.Barrier;

/// <summary>Tells when further iterations are unlikely to reach an optimum.</summary>
internal sealed class StallWatch
{
    private double bestMerit = double.PositiveInfinity;
    private double leastComplementarity = double.PositiveInfinity;
    private double leastError = double.PositiveInfinity;
    private double firstInfeasibility;
    private double firstComplementarity;
    private int idleIterations;

    public bool HasStalled { get; private set; }

    public void Observe(Residuals residuals)
    {
        double infeasibility = Math.Max(residuals.PrimalInfeasibility, residuals.DualInfeasibility), mu = residuals.Complementarity;
        if (firstInfeasibility == 0)
            (firstInfeasibility, firstComplementarity) = (infeasibility + 1e-6, mu + double.Epsilon);
        (leastComplementarity, leastError) = (Math.Min(leastComplementarity, mu), Math.Min(leastError, residuals.Error));

        double merit = infeasibility / firstInfeasibility + mu / firstComplementarity;
        (bestMerit, idleIterations) = merit < 0.8 * bestMerit ? (merit, 0) : (bestMerit, idleIterations + 1);
        bool isDiverging = !double.IsFinite(residuals.Error) || mu > 1e8 * leastComplementarity;
        HasStalled = isDiverging || idleIterations >= (leastError < 1e-6 ? 5 : leastError < 1e-4 ? 8 : 20);
    }
}
