using System.Runtime.InteropServices;
using LpEngine.Sparse;

namespace LpEngine.Integer.Cuts;

using Interval = Presolve.Interval;

/// <summary>The cuts of one round. It takes those that are well scaled, and picks deep ones that point different ways.</summary>
internal sealed class CutPool(SeparationPoint point, int longestCut)
{
    public const double LeastDepth = 1e-5;

    /// <summary>A coefficient below this share of the largest is replaced by its column's best case.</summary>
    private const double LeastShare = 1e-6;

    /// <summary>A coefficient that is within this share of the largest from a whole number, zero too, is off by rounding error.</summary>
    private const double Noise = 1e-12;
    private const double LargestCosine = 0.9;

    private readonly List<Cut> cuts = [];
    private readonly List<int> columns = [];
    private readonly List<double> coefficients = [];

    /// <summary>Takes terms ≤ 0 if it cuts the point off. The limit makes up for each coefficient that is tidied or dropped.</summary>
    public bool Offer(Combination terms)
    {
        double largest = 0, activity = 0;
        foreach (int column in terms.Pattern)
            largest = double.MaxNative(largest, Math.Abs(terms[column]));

        columns.Clear();
        coefficients.Clear();
        (double limit, bool isWhole) = (-terms.Constant.Lower, true);
        foreach (int column in terms.Pattern)
        {
            (double coefficient, Interval bounds) = (terms[column], point.Bounds(column));
            double kept = Math.Abs(coefficient) <= LeastShare * largest || bounds.IsPoint ? 0
                : Whole.Distance(coefficient) <= Noise * largest ? Math.Round(coefficient)
                : coefficient;
            if (kept - coefficient is not 0 and double change)
            {
                bounds = Math.Abs(change) <= Noise * largest ? bounds.Reach(point.Values[column]) : bounds;
                limit = Interval.SumUp(limit, Interval.ProductUp(change, change > 0 ? bounds.Upper : bounds.Lower));
            }
            if (kept == 0)
                continue;
            columns.Add(column);
            coefficients.Add(kept);
            (activity, isWhole) = (activity + kept * point.Values[column], isWhole && point.IsInteger[column] && double.IsInteger(kept));
        }
        limit = isWhole ? Whole.AtMost(limit, Whole.Tolerance) : limit;
        if (columns.Count == 0 || columns.Count > longestCut || !(activity - limit > 1e-6 * Math.Max(largest, Math.Abs(limit))))
            return false;

        double[] values = [.. coefficients];
        double norm = Math.Sqrt(DenseVector.SumOfSquares(values));
        if (activity - limit < LeastDepth * norm)
            return false;
        cuts.Add(new Cut([.. columns], values, limit) { Norm = norm, Depth = (activity - limit) / norm });
        return true;
    }

    /// <summary>The best cuts, up to a number of them and of their entries.</summary>
    public List<Cut> Select(int mostCuts, int mostEntries)
    {
        List<Cut> chosen = [];
        var chosenByColumn = new List<Entry>?[point.ColumnCount];
        var cosines = new IndexedVector(mostCuts);
        foreach (Cut cut in cuts.OrderByDescending(cut => cut.Depth / Math.Pow(10 + cut.Columns.Length, 0.25)))
        {
            if (chosen.Count == mostCuts || cut.Columns.Length > mostEntries || IsNearlyParallel(cut, chosenByColumn, cosines))
                continue;
            for (int entry = 0; entry < cut.Columns.Length; entry++)
                (chosenByColumn[cut.Columns[entry]] ??= []).Add(new Entry(chosen.Count, cut.Coefficients[entry] / cut.Norm));
            chosen.Add(cut);
            mostEntries -= cut.Columns.Length;
        }
        return chosen;
    }

    /// <summary>Meets only the chosen cuts that share a column with this one, so that thousands of sparse cuts cost little.</summary>
    private static bool IsNearlyParallel(Cut cut, List<Entry>?[] chosenByColumn, IndexedVector cosines)
    {
        cosines.Clear();
        for (int entry = 0; entry < cut.Columns.Length; entry++)
        {
            double share = cut.Coefficients[entry] / cut.Norm;
            foreach (Entry other in CollectionsMarshal.AsSpan(chosenByColumn[cut.Columns[entry]]))
                cosines.Add(other.Index, share * other.Value);
        }
        foreach (int other in cosines.Pattern)
        {
            if (cosines[other] > LargestCosine)
                return true;
        }
        return false;
    }
}
