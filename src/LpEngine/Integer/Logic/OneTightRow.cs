using LpEngine.Sparse;

namespace LpEngine.Integer.Logic;

/// <summary>Rows y ≥ eᵢ, one of which holds with equality, so that y is the maximum of the eᵢ. A case is the place of that row.</summary>
/// <param name="result">The column y.</param>
/// <param name="side">One, or −1 for the rows y ≤ eᵢ of a minimum.</param>
/// <param name="rows">Each row with the bound that it may have to reach.</param>
internal sealed class OneTightRow(int result, int side, Entry[] rows) : Construct
{
    public override int NearestCase(double[] values, double[] activities) => rows.Any(row => double.IsNaN(activities[row.Index]))
        ? Unknown
        : Enumerable.Range(0, rows.Length).MinBy(place => side * (activities[rows[place].Index] - rows[place].Value));

    public override IEnumerable<Restriction> RestrictionsOf(int chosen) => [Tight(rows[chosen])];

    public override void Reformulate(Reformulator target)
    {
        target.ConfineExtremum(result, side, rows);
        int firstLoose = target.AddBinaries(this, rows.Length, (tight, place) => place != tight);
        Entry[] looseCount = [.. Enumerable.Range(firstLoose, rows.Length).Select(loose => new Entry(loose, 1))];
        target.AddRow(looseCount, rows.Length - 1, rows.Length - 1);
        for (int place = 0; place < rows.Length; place++)
            target.RequireRow(Tight(rows[place]), Bound.OfBinary(firstLoose + place, false));
    }

    /// <summary>The side that the row lacks.</summary>
    private Restriction Tight(Entry row) => side > 0
        ? new(IsRow: true, row.Index, double.NegativeInfinity, row.Value)
        : new(IsRow: true, row.Index, row.Value, double.PositiveInfinity);
}
