using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LpEngine.Integer.Cuts;

/// <summary>A variable measured from one of its bounds, so that it lies between zero and its range.</summary>
internal record struct Item(int Variable, bool IsFromUpper, double Weight, double Value, double Range);

/// <summary>
/// Σ wⱼyⱼ ≤ capacity over variables y ≥ 0: the form that rounding and covers start from, and turn into a cut in place.
/// Continuous variables of positive weight only make it harder to meet, and are left out.
/// </summary>
internal sealed class Knapsack(SeparationPoint point)
{
    /// <summary>Beside the largest whole weight, a constant of more than this leaves too much rounding error in the capacity.</summary>
    private const double LargestConstant = 1e9;

    private readonly List<Item> integers = [];
    private readonly List<Item> continuous = [];
    private readonly Combination sum = new(point.Values.Length);
    private double largestTaken;

    public Span<Item> Integers => CollectionsMarshal.AsSpan(integers);

    public Span<Item> Continuous => CollectionsMarshal.AsSpan(continuous);

    public double Capacity { get; set; }

    /// <summary>Becomes sign·equation ≤ 0, with each variable measured from its nearer bound. False if no safe cut can come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLoad(Combination equation, double sign)
    {
        integers.Clear();
        continuous.Clear();
        sum.Clear();
        (Capacity, largestTaken) = (0, 0);
        foreach (int variable in equation.Pattern)
        {
            double weight = sign * equation[variable];
            if (weight == 0)
                continue;
            if (point.Lower[variable] == point.Upper[variable])
                Take(weight * point.Lower[variable]);
            else if (point.IsInteger[variable])
                sum.Add(variable, weight);
            else if (!TryAddContinuous(variable, weight))
                return false;
        }

        (bool hasInterior, double largestWeight) = (false, 0);
        foreach (int variable in sum.Pattern)
        {
            (double weight, double value, double lower, double upper) =
                (sum[variable], point.Values[variable], point.Lower[variable], point.Upper[variable]);
            if (weight == 0)
                continue;
            bool fromUpper = upper - value < value - lower;
            Take(weight * (fromUpper ? upper : lower));
            largestWeight = double.MaxNative(largestWeight, Math.Abs(weight));
            double distance = fromUpper ? upper - value : value - lower;
            integers.Add(new Item(variable, fromUpper, fromUpper ? -weight : weight, distance, upper - lower));
            hasInterior |= integers[^1].Value > Whole.Tolerance;
        }
        return hasInterior && largestTaken <= LargestConstant * largestWeight;
    }

    /// <summary>Measures an integer item from its other bound.</summary>
    public void Complement(ref Item item)
    {
        Capacity -= item.Weight * item.Range;
        item = new Item(item.Variable, !item.IsFromUpper, -item.Weight, item.Range - item.Value, item.Range);
    }

    /// <summary>Hands the inequality, in the program's columns again, to a pool. Returns whether the pool took it.</summary>
    public bool OfferTo(CutPool pool)
    {
        sum.Clear();
        double limit = Capacity;
        foreach (ref Item item in Integers)
            limit += Expand(item);
        foreach (ref Item item in Continuous)
            limit += Expand(item);
        return pool.Offer(sum, limit);
    }

    private void Take(double constant) =>
        (Capacity, largestTaken) = (Capacity - constant, double.MaxNative(largestTaken, Math.Abs(constant)));

    private bool TryAddContinuous(int variable, double weight)
    {
        double below = point.Distance(variable, upper: false), above = point.Distance(variable, upper: true);
        bool fromUpper = Math.Abs(above - below) <= 1e-9 ? weight < 0 : above < below;
        ref readonly VariableBound bound = ref point.BoundOf(variable, fromUpper);
        Take(weight * bound.Constant);
        if (bound.Slope != 0)
            sum.Add(bound.Column, weight * bound.Slope);
        if (fromUpper == weight > 0)
            continuous.Add(new Item(variable, fromUpper, -Math.Abs(weight), fromUpper ? above : below, point.Range(variable, fromUpper)));
        return double.IsFinite(bound.Constant);
    }

    /// <summary>Adds an item's terms to the sum, and returns its constant's share of the right side.</summary>
    private double Expand(in Item item)
    {
        if (item.Weight == 0)
            return 0;
        double weight = item.IsFromUpper ? -item.Weight : item.Weight;
        ref readonly VariableBound bound = ref point.BoundOf(item.Variable, item.IsFromUpper);
        if (item.Variable < point.ColumnCount)
            sum.Add(item.Variable, weight);
        else
            sum.AddTerms(point.Rows, item.Variable - point.ColumnCount, weight);
        if (bound.Slope != 0)
            sum.Add(bound.Column, -weight * bound.Slope);
        return weight * bound.Constant;
    }
}
