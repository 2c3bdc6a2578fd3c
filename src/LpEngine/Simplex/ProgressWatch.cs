namespace LpEngine.Simplex;

/// <summary>
/// Makes sure that a run ends. The run goes on only while its objective keeps setting records, each by a margin and within
/// a fixed number of attempted pivots of the last. There are only so many doubles, so that cannot go on for ever.
/// </summary>
internal sealed class ProgressWatch(int variableCount)
{
    private const double Margin = 1e-13;

    private readonly long patience = 5000 + 5L * variableCount;
    private double record;
    private long attemptsSinceRecord;

    public bool HasStalled => attemptsSinceRecord > patience;

    public void Reset() => (record, attemptsSinceRecord) = (double.MaxValue, 0);

    public void CountAttempt() => attemptsSinceRecord++;

    /// <summary>Takes note of the quantity that the run is minimising.</summary>
    public void Observe(double objective)
    {
        if (objective < record - Margin * (1 + Math.Abs(record)))
            (record, attemptsSinceRecord) = (objective, 0);
    }
}
