using LpEngine.Sparse;

namespace LpEngine.Integer.Logic;

/// <summary>A column that is zero, or in case one lies within bounds that exclude zero.</summary>
internal sealed class SemiContinuous(int column, double lower, double upper) : Construct
{
    /// <summary>The bound that faces zero.</summary>
    private Bound Threshold => lower > 0 ? new(column, IsUpper: false, lower) : new(column, IsUpper: true, upper);

    public override int NearestCase(double[] values, double[] activities) =>
        double.IsNaN(values[column]) ? Unknown : lower <= upper && values[column] / Threshold.Value > 0.5 ? 1 : 0;

    public override IEnumerable<Restriction> RestrictionsOf(int chosen) =>
        [chosen == 1 ? new Restriction(IsRow: false, column, lower, upper) : Restriction.Zero(column)];

    public override void Reformulate(Reformulator target)
    {
        int isOn = target.AddBinaries(this, count: 1, (chosen, _) => chosen == 1);
        target.RequireZero(column, Bound.OfBinary(isOn, false));

        // The threshold needs no big M: x ≥ threshold · z.
        double sign = Threshold.IsUpper ? -1 : 1;
        target.AddRow([new Entry(column, sign), new Entry(isOn, -sign * Threshold.Value)], 0, double.PositiveInfinity);
        target.NoteLinearized(new ConditionalBound(Bound.OfBinary(isOn, true), Threshold));
    }
}
