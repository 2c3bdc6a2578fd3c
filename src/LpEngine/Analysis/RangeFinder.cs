using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Analysis;

/// <summary>
/// Sensitivity analysis of an optimal basis (Chvátal, Linear Programming, chapter 10), with T its tableau. Raising a basic cost by δ
/// lowers each reduced cost by δ times the entry in that variable's row of T. Raising an active bound by δ lowers each basic value
/// by δ times the entry in that row's column of T. So each range is a ratio test in both directions.
/// </summary>
internal sealed class RangeFinder(LinearProgram program, Answer optimum, CancellationToken cancellation)
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Interval Everything = new(-Infinity, Infinity);

    private readonly FactoredBasis basis = new(program.Matrix, optimum.Basis!);

    // These hold the columns and then the rows.
    private readonly BasisStatus[] statuses = [.. optimum.Basis!.Columns, .. optimum.Basis.Rows];
    private readonly double[] values = [.. optimum.Values!, .. optimum.Activities!];
    private readonly double[] prices = [.. optimum.ReducedCosts!, .. optimum.Duals!];
    private readonly double[] lower = [.. program.ColumnLower, .. program.RowLower];
    private readonly double[] upper = [.. program.ColumnUpper, .. program.RowUpper];

    /// <summary>The range of each cost. A sign of −1 turns the minimisation's costs back into those of a maximisation.</summary>
    public Interval[] CostRanges(double sign)
    {
        var ranges = new Interval[program.ColumnCount];
        for (int column = 0, slot = 0; column < ranges.Length; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            Interval change = statuses[column] == BasisStatus.Basic ? BasicCostChange(slot++) : PriceRoom(column);
            (double low, double high) = Around(program.Cost[column], change);
            ranges[column] = sign > 0 ? new Interval(low, high) : new Interval(0 - high, 0 - low);
        }
        return ranges;
    }

    public Interval[] BoundRanges()
    {
        var ranges = new Interval[program.RowCount];
        for (int row = 0; row < ranges.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            int variable = program.ColumnCount + row;
            ranges[row] = statuses[variable] is BasisStatus.Basic or BasisStatus.Free
                ? SlackBoundRange(variable)
                : ActiveBoundRange(variable);
        }
        return ranges;
    }

    private static Interval Around(double centre, Interval change) => new(centre + change.Low, centre + change.High);

    /// <summary>Narrows the range of δ so that rate·δ stays within the room, which holds zero.</summary>
    private static Interval Narrow(Interval change, double rate, Interval room)
    {
        if (rate == 0)
            return change;
        (double low, double high) = rate > 0 ? (room.Low / rate, room.High / rate) : (room.High / rate, room.Low / rate);
        return new Interval(Math.Max(change.Low, low), Math.Min(change.High, high));
    }

    /// <summary>
    /// How far a reduced cost can move and keep the sign that optimality needs. An error within tolerance counts as zero.
    /// </summary>
    private Interval PriceRoom(int variable) => statuses[variable] switch
    {
        BasisStatus.Basic => Everything,
        _ when lower[variable] == upper[variable] => Everything,
        BasisStatus.AtLower => new Interval(Math.Min(-prices[variable], 0), Infinity),
        BasisStatus.AtUpper => new Interval(-Infinity, Math.Max(-prices[variable], 0)),
        _ => new Interval(0, 0),
    };

    private Interval ValueRoom(int variable) =>
        new(Math.Min(lower[variable] - values[variable], 0), Math.Max(upper[variable] - values[variable], 0));

    private Interval BasicCostChange(int slot)
    {
        Interval change = Everything;
        IndexedVector row = basis.Row(slot);
        foreach (int variable in row.Pattern)
            change = Narrow(change, -row[variable], PriceRoom(variable));
        return change;
    }

    private Interval ActiveBoundRange(int variable)
    {
        Interval change = Everything;
        IndexedVector column = basis.Column(variable);
        foreach (int slot in column.Pattern)
            change = Narrow(change, -column[slot], ValueRoom(basis.VariableOfSlot[slot]));

        // A bound of a ranged row cannot pass the other one.
        bool isAtLower = statuses[variable] == BasisStatus.AtLower;
        Interval range = Around(isAtLower ? lower[variable] : upper[variable], change);
        return lower[variable] == upper[variable] ? range
            : isAtLower ? range with { High = Math.Min(range.High, upper[variable]) }
            : range with { Low = Math.Max(range.Low, lower[variable]) };
    }

    /// <summary>A bound that does not bind can move freely until it meets the activity.</summary>
    private Interval SlackBoundRange(int variable)
    {
        (double low, double high) = (lower[variable], upper[variable]);
        double activity = Math.Clamp(values[variable], low, high);
        return low == high ? new Interval(low, high)
            : low == -Infinity && high == Infinity ? Everything
            : activity - low < high - activity ? new Interval(-Infinity, activity)
            : new Interval(activity, Infinity);
    }
}
