using System.Runtime.CompilerServices;

namespace LpEngine.Integer.Cuts;

using Interval = Presolve.Interval;

/// <summary>
/// Divide a knapsack by δ, and let f be the fraction of its capacity b. Then Σ (⌊w⌋ + max(0, frac w − f)/(1 − f))·y over the integers,
/// plus Σ w·y/(1 − f) over the rest, is at most ⌊b⌋. The search for δ and for the bounds to measure from is that of
/// Marchand and Wolsey (2001). On a row of the tableau, δ = 1 gives Gomory's mixed-integer cut.
/// The search only estimates. In the cut that it settles on, every weight is rounded down and the capacity up, which is safe as y ≥ 0.
/// </summary>
internal sealed class MixedIntegerRounding(Knapsack knapsack)
{
    private const int MostDivisors = 6;
    private const int MostComplements = 12;

    /// <summary>A fraction nearer to whole than this would give a cut with extreme coefficients.</summary>
    private const double LeastFraction = 0.01;
    private const double LargestQuotient = 1e6;

    private readonly List<double> divisors = [];
    private double continuousActivity;
    private double continuousSquares;
    private double largestWeight;

    /// <summary>Turns the knapsack into the deepest cut that it finds. Returns false if none cuts the point off.</summary>
    public bool TryRound()
    {
        Survey();
        (double best, double depth) = (0, CutPool.LeastDepth);
        foreach (double divisor in divisors)
            Try(divisor);
        if (best == 0)
            return false;
        double first = best;
        for (int parts = 2; parts <= 8; parts *= 2)
            Try(first / parts);

        int complements = 0;
        foreach (ref Item item in knapsack.Integers)
        {
            if (item.Value <= Whole.Tolerance || item.Range > LargestQuotient || ++complements > MostComplements)
                continue;
            (Item before, double capacity) = (item, knapsack.Capacity);
            knapsack.Complement(ref item);
            if (!Try(best))
                (item, knapsack.Capacity) = (before, capacity);
        }
        Apply(best);
        return true;

        bool Try(double divisor)
        {
            double found = DepthWith(divisor);
            if (found <= depth * (1 + 1e-6))
                return false;
            (best, depth) = (divisor, found);
            return true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Round(double weight, double fraction, double stretch)
    {
        double whole = Math.Floor(weight);
        return whole + double.MaxNative(0, weight - whole - fraction) * stretch;
    }

    private void Survey()
    {
        (continuousActivity, continuousSquares, largestWeight) = (0, 0, 0);
        foreach (ref Item item in knapsack.Continuous)
            (continuousActivity, continuousSquares) =
                (continuousActivity + item.Weight * item.Value, continuousSquares + item.Weight * item.Weight);

        divisors.Clear();
        foreach (ref Item item in knapsack.Integers)
        {
            double size = Math.Abs(item.Weight);
            largestWeight = double.MaxNative(largestWeight, size);
            if (item.Value > Whole.Tolerance && divisors.Count < MostDivisors && !divisors.Contains(size))
                divisors.Add(size);
        }
        if (!divisors.Contains(largestWeight))
            divisors.Add(largestWeight);
    }

    [MethodImpl(Compile.Hot)]
    private double DepthWith(double divisor)
    {
        double scale = 1 / divisor, capacity = knapsack.Capacity * scale, fraction = capacity - Math.Floor(capacity);
        if (fraction is < LeastFraction or > 1 - LeastFraction || Math.Max(Math.Abs(capacity), largestWeight * scale) > LargestQuotient)
            return 0;
        double stretch = 1 / (1 - fraction);
        double violation = continuousActivity * scale * stretch - Math.Floor(capacity);
        double squares = continuousSquares * (scale * stretch) * (scale * stretch);
        foreach (ref Item item in knapsack.Integers)
        {
            double weight = Round(item.Weight * scale, fraction, stretch);
            (violation, squares) = (violation + weight * item.Value, squares + weight * weight);
        }
        return violation / Math.Sqrt(squares + 1e-12);
    }

    private void Apply(double divisor)
    {
        double capacity = Interval.QuotientUp(knapsack.Capacity, divisor);
        Interval fraction = Interval.Of(capacity) - Math.Floor(capacity), rest = Interval.Of(1) - fraction;
        foreach (ref Item item in knapsack.Integers)
        {
            double weight = -Interval.QuotientUp(-item.Weight, divisor), whole = Math.Floor(weight);
            double beyond = -Interval.SumUp(Interval.SumUp(whole, -weight), fraction.Upper);
            item.Weight = beyond > 0 ? -Interval.SumUp(-whole, Interval.QuotientUp(-beyond, rest.Upper)) : whole;
        }
        foreach (ref Item item in knapsack.Continuous)
            item.Weight = -Interval.QuotientUp(Interval.QuotientUp(-item.Weight, divisor), rest.Lower);
        knapsack.Capacity = Math.Floor(capacity);
    }
}
