namespace LpEngine.Integer.Tree;

/// <summary>
/// Chooses the column to branch on by its pseudocosts. While those rest on too few observations, both its branches are tried with
/// a few pivots (Achterberg, Koch and Martin, 2005).
/// </summary>
internal sealed class ReliabilityBranching(Subproblem problem, Pseudocosts pseudocosts)
{
    private const int Reliable = 4;
    private const int PivotsPerTrial = 50;

    /// <summary>Trials end after so many columns in a row that were no better.</summary>
    private const int Lookahead = 6;

    private readonly long start = problem.Monitor.Work;
    private readonly List<(double Score, Fraction Fraction)> doubtful = [];
    private readonly List<Fraction> trialFractions = [];
    private long trialWork;

    /// <summary>
    /// Returns the column to branch on, or null if a trial closed one branch of some column.
    /// Then the other is <paramref name="proved"/> to hold for the node.
    /// </summary>
    public Fraction? Choose(List<Fraction> fractions, out Bound proved)
    {
        // Once trials have taken most of the work, only a column that was never tried gets them.
        int needed = 2 * trialWork > problem.Monitor.Work - start + 20_000_000 ? 1 : Reliable;
        (Fraction best, double bestScore) = (fractions[0], -1);
        doubtful.Clear();
        foreach (Fraction fraction in fractions)
        {
            double score = pseudocosts.Score(fraction);
            if (pseudocosts.Observations(fraction.Column) < needed)
                doubtful.Add((score, fraction));
            else if (score > bestScore)
                (best, bestScore) = (fraction, score);
        }

        proved = default;
        if (doubtful.Count == 0 || fractions.Count == 1)
            return best;
        doubtful.Sort((first, second) => (second.Score, second.Fraction.Column).CompareTo((first.Score, first.Fraction.Column)));
        problem.Relaxation.Save();
        for (int next = 0, misses = 0; next < doubtful.Count && misses < Lookahead && problem.Monitor.Current.StopReason is null; next++)
        {
            Fraction fraction = doubtful[next].Fraction;
            double up = Try(fraction, up: true), down = double.IsFinite(up) ? Try(fraction, up: false) : 0;
            if (double.IsInfinity(down + up))
            {
                proved = fraction.Branch(up: double.IsFinite(up));
                return null;
            }
            double score = pseudocosts.Score(fraction, down, up);
            (best, bestScore, misses) = score > bestScore ? (fraction, score, 0) : (best, bestScore, misses + 1);
        }
        return best;
    }

    /// <summary>Returns the rise of the bound in one branch, which is infinite if the branch holds no better solution.</summary>
    private double Try(Fraction fraction, bool up)
    {
        (Relaxation relaxation, long before, bool isOptimal) = (problem.Relaxation, problem.Monitor.Work, false);
        double gain = problem.Domain.Assume(fraction.Branch(up))
            ? relaxation.Estimate(problem.Cutoff, PivotsPerTrial, out isOptimal) - relaxation.Objective
            : double.PositiveInfinity;
        if (isOptimal)
        {
            relaxation.ListFractions(trialFractions);
            if (trialFractions.Count == 0)
                problem.OfferPoint();
        }
        relaxation.Restore();
        if (double.IsFinite(gain))
            pseudocosts.Observe(fraction, up, gain);
        else
            pseudocosts.ObservePruning(fraction, up);
        trialWork += problem.Monitor.Work - before;
        return gain;
    }
}
