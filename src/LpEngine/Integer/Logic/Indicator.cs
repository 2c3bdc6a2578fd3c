namespace LpEngine.Integer.Logic;

/// <summary>A row that has its bounds only while a binary column has a given value. That is case one.</summary>
internal sealed class Indicator(Restriction row, int binary, bool value) : Construct
{
    public override int NearestCase(double[] values, double[] activities) =>
        double.IsNaN(values[binary]) ? Unknown : (values[binary] > 0.5) == value ? 1 : 0;

    public override IEnumerable<Restriction> RestrictionsOf(int chosen) => chosen == 1 ? [row] : [];

    public override void Reformulate(Reformulator target) => target.RequireRow(row, Bound.OfBinary(binary, value));
}
