using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LpEngine.Integer.Cuts;

using Interval = Presolve.Interval;

/// <summary>A variable measured from one of its bounds, so that it lies between zero and its range.</summary>
internal record struct Item(int Variable, bool IsFromUpper, double Weight, double Value, double Range);

/// <summary>
/// Σ wⱼyⱼ ≤ capacity over variables y ≥ 0: the form that rounding and covers start from, and turn into a cut in place.
/// Continuous variables of positive weight only make it harder to meet, and are left out.
/// </summary>
internal sealed class Knapsack(SeparationPoint point)
{
    /// <summary>A variable with no more range than this is taken at its best case, as if it were fixed.</summary>
    private const double Narrow = 1e-9;

    private readonly List<Item> integers = [];
    private readonly List<Item> continuous = [];
    private readonly Combination sum = new(point.Reaches);

    public Span<Item> Integers => CollectionsMarshal.AsSpan(integers);

    public Span<Item> Continuous => CollectionsMarshal.AsSpan(continuous);

    /// <summary>Whoever changes it rounds it up.</summary>
    public double Capacity { get; set; }

    /// <inheritdoc cref="SearchMonitor.Slack"/>
    public double Slack => point.Slack;

    /// <summary>Becomes sign·equation ≤ 0, with each variable measured from its nearer bound. False if no cut can come.</summary>
    [MethodImpl(Compile.Hot)]
    public bool TryLoad(Combination equation, double sign)
    {
        integers.Clear();
        continuous.Clear();
        sum.Clear();
        sum.AddConstant(1, (equation.Constant * sign).Lower);
        foreach (int variable in equation.Pattern)
        {
            double weight = sign * equation[variable];
            if (weight == 0)
                continue;
            if (point.Upper[variable] - point.Lower[variable] <= Narrow)
                sum.AddConstant(weight, (weight > 0 ? point.Lower : point.Upper)[variable]);
            else if (point.IsInteger[variable])
                sum.Add(variable, weight);
            else if (!TryAddContinuous(variable, weight))
                return false;
        }

        bool hasInterior = false;
        foreach (int variable in sum.Pattern)
        {
            (double weight, double value, double lower, double upper) =
                (sum[variable], point.Values[variable], point.Lower[variable], point.Upper[variable]);
            if (weight == 0)
                continue;
            bool fromUpper = upper - value < value - lower;
            sum.AddConstant(weight, fromUpper ? upper : lower);
            double distance = fromUpper ? upper - value : value - lower;
            integers.Add(new Item(variable, fromUpper, fromUpper ? -weight : weight, distance, Interval.SumUp(upper, -lower)));
            hasInterior |= integers[^1].Value > Whole.Tolerance;
        }
        Capacity = -sum.Constant.Lower;
        return hasInterior && double.IsFinite(Capacity);
    }

    /// <summary>Takes from the capacity what an item weighs at the end of its range.</summary>
    public void TakeFull(in Item item) => Capacity = Interval.SumUp(Capacity, Interval.ProductUp(-item.Weight, item.Range));

    /// <summary>Measures an integer item from its other bound.</summary>
    public void Complement(ref Item item)
    {
        TakeFull(item);
        item = new Item(item.Variable, !item.IsFromUpper, -item.Weight, item.Range - item.Value, item.Range);
    }

    /// <summary>Hands the inequality, in the program's columns again, to a pool. Returns whether the pool took it.</summary>
    public bool OfferTo(CutPool pool)
    {
        sum.Clear();
        sum.AddConstant(-1, Capacity);
        foreach (ref Item item in Integers)
            Expand(item);
        foreach (ref Item item in Continuous)
            Expand(item);
        return pool.Offer(sum);
    }

    private bool TryAddContinuous(int variable, double weight)
    {
        double below = point.Distance(variable, upper: false), above = point.Distance(variable, upper: true);
        bool fromUpper = Math.Abs(above - below) <= 1e-9 ? weight < 0 : above < below;
        ref readonly VariableBound bound = ref point.BoundOf(variable, fromUpper);
        sum.AddConstant(weight, bound.Constant);
        if (bound.Slope != 0)
            sum.Add(bound.Column, weight, bound.Slope);
        if (fromUpper == weight > 0)
            continuous.Add(new Item(variable, fromUpper, -Math.Abs(weight), fromUpper ? above : below, point.Range(variable, fromUpper)));
        return double.IsFinite(bound.Constant);
    }

    /// <summary>Adds an item to the sum, in the program's columns.</summary>
    private void Expand(in Item item)
    {
        if (item.Weight == 0)
            return;
        double weight = item.IsFromUpper ? -item.Weight : item.Weight;
        ref readonly VariableBound bound = ref point.BoundOf(item.Variable, item.IsFromUpper);
        if (item.Variable < point.ColumnCount)
            sum.Add(item.Variable, weight);
        else
            sum.AddTerms(point.Rows, item.Variable - point.ColumnCount, weight);
        if (bound.Slope != 0)
            sum.Add(bound.Column, -weight, bound.Slope);
        sum.AddConstant(-weight, bound.Constant);
    }
}
