using LpEngine.Sparse;

namespace LpEngine.Integer.Logic;

/// <summary>
/// A special ordered set: its columns are zero outside one <i>window</i> of neighbours. A case is the place where the window starts.
/// </summary>
/// <param name="index">Its place among the model's sets.</param>
/// <param name="width">The width of the window, which is the set's type.</param>
/// <param name="columns">The members, in the order of their weights. There are more than fit the window.</param>
internal sealed class OrderedSet(int index, int width, int[] columns) : Construct
{
    public int Index => index;

    private int LastStart => columns.Length - width;

    public override int NearestCase(double[] values, double[] activities) => columns.Any(column => double.IsNaN(values[column]))
        ? Unknown
        : Enumerable.Range(0, LastStart + 1).MaxBy(start => columns[start..(start + width)].Sum(column => Math.Abs(values[column])));

    public override IEnumerable<Restriction> RestrictionsOf(int chosen) =>
        columns.Where((_, place) => place < chosen || place >= chosen + width).Select(Restriction.Zero);

    /// <summary>
    /// Binary k says that the window starts after place k. A branch on it makes zero either all members before some place or all
    /// after it, which is how Beale and Tomlin (1970) branch on a set.
    /// </summary>
    public override void Reformulate(Reformulator target)
    {
        if (width == 1 && columns.All(target.IsBinary))
        {
            target.AddRow([.. columns.Select(column => new Entry(column, 1))], double.NegativeInfinity, 1);
            return;
        }

        int first = target.AddBinaries(this, count: LastStart, (start, place) => start > place);
        for (int place = 1; place < LastStart; place++)
            target.AddRow([new Entry(first + place - 1, 1), new Entry(first + place, -1)], 0, double.PositiveInfinity);
        for (int place = 0; place < columns.Length; place++)
        {
            Bound[] startsAfter = place < LastStart ? [Bound.OfBinary(first + place, true)] : [];
            Bound[] endsBefore = place >= width ? [Bound.OfBinary(first + place - width, false)] : [];
            target.RequireZero(columns[place], [.. startsAfter, .. endsBefore]);
        }
    }
}
