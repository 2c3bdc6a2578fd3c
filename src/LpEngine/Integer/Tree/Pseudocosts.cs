namespace LpEngine.Integer.Tree;

/// <summary>
/// For each column and way, the average rise of the bound for each unit by which a branch moved the column (Bénichou et al., 1971).
/// </summary>
internal sealed class Pseudocosts
{
    private readonly Tally[] tallies;
    private readonly int[] origins;
    private Tally overall;

    /// <summary>Takes over what an earlier tree learnt about the columns that a restart has kept.</summary>
    public Pseudocosts(int[] origins, Pseudocosts? earlier)
    {
        (this.origins, tallies, overall) = (origins, new Tally[2 * origins.Length], earlier?.overall ?? default);
        for (int column = 0; column < origins.Length && earlier is not null; column++)
            earlier.tallies.AsSpan(2 * Array.BinarySearch(earlier.origins, origins[column]), 2).CopyTo(tallies.AsSpan(2 * column));
    }

    /// <summary>How often the less tried of a column's two ways has been observed.</summary>
    public int Observations(int column) => Math.Min(tallies[2 * column].Trials, tallies[2 * column + 1].Trials);

    public void Observe(Fraction fraction, bool up, double gain)
    {
        double rate = Math.Max(gain, 0) / Math.Max(fraction.Distance(up), 1e-3);
        tallies[IndexOf(fraction, up)].Add(rate);
        overall.Add(rate);
    }

    /// <summary>Notes a branch that closed its node.</summary>
    public void ObservePruning(Fraction fraction, bool up)
    {
        tallies[IndexOf(fraction, up)].Prunings++;
        overall.Prunings++;
    }

    /// <summary>The expected rise. A way that was never tried is taken to be average.</summary>
    public double Gain(Fraction fraction, bool up) =>
        fraction.Distance(up) * (tallies[IndexOf(fraction, up)] is { Count: > 0 } tally ? tally : overall).Mean;

    /// <summary>The product of the two gains, which favours a column that moves both children. How often it prunes breaks ties.</summary>
    public double Score(Fraction fraction, double down, double up)
    {
        double typical = Math.Max(overall.Mean, 1e-9);
        return (Math.Max(down / typical, 1e-4) + 0.01 * PruningRate(fraction, up: false))
            * (Math.Max(up / typical, 1e-4) + 0.01 * PruningRate(fraction, up: true));
    }

    public double Score(Fraction fraction) => Score(fraction, Gain(fraction, up: false), Gain(fraction, up: true));

    private static int IndexOf(Fraction fraction, bool up) => 2 * fraction.Column + (up ? 1 : 0);

    private double PruningRate(Fraction fraction, bool up) =>
        tallies[IndexOf(fraction, up)].Prunings / (tallies[IndexOf(fraction, up)].Trials + 1.0);

    private struct Tally
    {
        public double Mean;
        public int Count;
        public int Prunings;

        public readonly int Trials => Count + Prunings;

        public void Add(double rate) => Mean += (rate - Mean) / ++Count;
    }
}
