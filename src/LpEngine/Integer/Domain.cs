using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LpEngine.Foundation;
using LpEngine.Integer.Logic;
using LpEngine.Presolve;
using LpEngine.Sparse;

namespace LpEngine.Integer;

using Interval = Presolve.Interval;

/// <summary>One bound of one column.</summary>
internal readonly record struct Bound(int Column, bool IsUpper, double Value)
{
    /// <summary>The whole values that this bound excludes.</summary>
    public Bound Opposite => new(Column, !IsUpper, IsUpper ? Value + 1 : Value - 1);

    /// <summary>The bound that gives a binary column a value.</summary>
    public static Bound OfBinary(int column, bool value) => new(column, IsUpper: !value, value ? 1 : 0);

    /// <summary>How far a value is beyond this bound. It is negative for one within it.</summary>
    public double Excess(double value) => IsUpper ? value - Value : Value - value;

    /// <summary>Whether every value within the columns' bounds keeps to this one.</summary>
    public bool IsImpliedBy(double[] lower, double[] upper) => Excess((IsUpper ? upper : lower)[Column]) <= 0;

    /// <summary>How far the nearest value within the columns' bounds is beyond this one.</summary>
    public double LeastExcess(double[] lower, double[] upper) => Excess((IsUpper ? lower : upper)[Column]);

    /// <summary>Writes this bound among the columns' bounds if it is tighter, even if they then cross.</summary>
    public void ApplyTo(double[] lower, double[] upper)
    {
        if (!IsImpliedBy(lower, upper))
            (IsUpper ? upper : lower)[Column] = Value;
    }
}

/// <summary>The bounds of the columns at the current node, with what the rows imply for them and a trail that takes changes back.</summary>
/// <remarks>
/// A row has two <i>sides</i>, 2i for its upper bound and 2i + 1 for its lower. A side's <i>room</i> is how far the activity can
/// move towards it from its best case, and the side implies nothing until that is less than the row's widest term. Rooms are
/// updated with each change and only decide when to look at a side; what it implies is computed afresh, as a <see cref="Room"/>.
/// </remarks>
internal sealed class Domain
{
    /// <summary>Stands for an infinite bound in the rooms. No row gives a column a bound this far from zero and from its other.</summary>
    private const double Far = 1e9;

    /// <summary>Beyond this, doubles are too sparse for the whole number after a bound.</summary>
    private const double LargestBound = 1L << 52;

    /// <summary>A continuous column takes only a bound that cuts off this share of its range, or bounds could creep for ever.</summary>
    private const double LeastShare = 0.1;
    private const double LeastStep = 1e-4;

    private readonly IntegerProgram program;
    private readonly SearchMonitor monitor;
    private readonly double slack;
    private readonly (double Room, double WidestTerm)[] sides;

    /// <summary>For each entry of the matrix, the side that loses room when its column's lower bound rises, and how fast.</summary>
    private readonly Entry[] effects;
    private readonly WorkList pendingSides;

    /// <summary>By column, the conditional bounds whose cause or effect is on it. It is null for a program without any.</summary>
    private readonly List<ConditionalBound>?[]? conditionsOf;

    /// <summary>The bounds that changes replaced.</summary>
    private readonly List<Bound> trail = [];
    private bool hasPropagated;
    private long work;

    public Domain(IntegerProgram program, SearchMonitor monitor)
    {
        (this.program, this.monitor, slack) = (program, monitor, monitor.Slack);
        LinearProgram linear = program.Linear;
        (Lower, Upper) = ([.. linear.ColumnLower], [.. linear.ColumnUpper]);
        (pendingSides, ChangedColumns) = (new WorkList(2 * linear.RowCount), new WorkList(linear.ColumnCount));
        sides = new (double, double)[2 * linear.RowCount];
        for (int side = 0; side < sides.Length; side++)
            sides[side].Room = LimitOf(side);

        conditionsOf = program.Conditions.Length == 0 ? null : new List<ConditionalBound>?[linear.ColumnCount];
        foreach (ConditionalBound condition in program.Conditions)
        {
            (conditionsOf![condition.Cause.Column] ??= []).Add(condition);
            (conditionsOf[condition.Effect.Column] ??= []).Add(condition);
        }

        effects = new Entry[linear.Matrix.NonzeroCount];
        for (int column = 0; column < linear.ColumnCount; column++)
        {
            (double lower, double upper) = (Finite(Lower[column]), Finite(Upper[column]));
            for (int entry = linear.Matrix.Starts[column]; entry < linear.Matrix.Starts[column + 1]; entry++)
            {
                double size = Math.Abs(linear.Matrix.Values[entry]);
                int side = 2 * linear.Matrix.Indices[entry] + (linear.Matrix.Values[entry] > 0 ? 0 : 1);
                effects[entry] = new Entry(side, size);
                double widest = double.MaxNative(
                    sides[side].WidestTerm, size * (upper - lower) * (program.IsInteger[column] ? 1 - 1e-9 : 1 - LeastShare));
                sides[side] = (sides[side].Room - size * lower, widest);
                sides[side ^ 1] = (sides[side ^ 1].Room + size * upper, widest);
            }
        }
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The columns, integer or with a conditional bound, whose bounds have changed since they were last taken.</summary>
    public WorkList ChangedColumns { get; }

    /// <summary>A place in the trail to come back to.</summary>
    public int Mark => trail.Count;

    public long TrailBytes => (long)Unsafe.SizeOf<Bound>() * trail.Capacity;

    public bool IsFixed(int column) => Lower[column] == Upper[column];

    public bool IsBinary(int column) => program.IsInteger[column] && Upper[column] - Lower[column] == 1;

    /// <summary>Lists, as they are now, the bounds that have changed since a mark. One that changed twice comes twice.</summary>
    public void ListChanges(int mark, List<Bound> changes)
    {
        changes.Clear();
        foreach (Bound old in CollectionsMarshal.AsSpan(trail)[mark..])
            changes.Add(old with { Value = (old.IsUpper ? Upper : Lower)[old.Column] });
    }

    /// <summary>
    /// Takes a bound if it is tighter, and at once the conditional bounds that follow. Returns false if that leaves some column no value.
    /// </summary>
    public bool Tighten(Bound bound)
    {
        (int column, bool isUpper, double value) = bound;
        if (isUpper ? value >= Upper[column] : value <= Lower[column])
            return true;
        if (isUpper ? value < Lower[column] : value > Upper[column])
            return false;
        trail.Add(bound with { Value = (isUpper ? Upper : Lower)[column] });
        Move(bound, isTighter: true);
        return conditionsOf?[column] is not { } conditions || Follow(conditions);
    }

    /// <summary>Tightens a bound and propagates it.</summary>
    public bool Assume(Bound bound) => Tighten(bound) && Propagate();

    /// <summary>Derives bounds from the rows that changes have touched. Returns false if some row cannot hold.</summary>
    public bool Propagate()
    {
        // Conditional bounds follow each change at once, so only the program's own bounds are left to see, in the first call.
        bool holds = hasPropagated || conditionsOf is null || Follow([.. program.Conditions]);
        hasPropagated = true;

        // Integer columns without bounds can push each other on for ever.
        for (int budget = 10 * sides.Length + 100; holds && budget > 0 && !pendingSides.IsEmpty; budget--)
        {
            int side = pendingSides.Take();
            holds = !(sides[side].Room < sides[side].WidestTerm || sides[side].Room < 0) || Enforce(side);
        }
        monitor.Charge(SolveStep.Propagate, work);
        work = 0;
        return holds;
    }

    public void Undo(int mark)
    {
        for (int index = trail.Count - 1; index >= mark; index--)
            Move(trail[index], isTighter: false);
        CollectionsMarshal.SetCount(trail, mark);
        while (!pendingSides.IsEmpty)
            pendingSides.Take();
    }

    public IntegerProgram ToProgram() => program.WithBounds([.. Lower], [.. Upper]);

    private static double Finite(double bound) => double.IsInfinity(bound) ? Math.CopySign(Far, bound) : bound;

    private double LimitOf(int side) => (side & 1) == 0 ? program.Linear.RowUpper[side >> 1] : -program.Linear.RowLower[side >> 1];

    [MethodImpl(Compile.Hot)]
    private void Move(Bound bound, bool isTighter)
    {
        (int column, bool isUpper, double value) = bound;
        ref double current = ref (isUpper ? Upper : Lower)[column];
        double loss = (Finite(value) - Finite(current)) * (isUpper ? -1 : 1);
        current = value;
        if (program.IsInteger[column] || conditionsOf?[column] is not null)
            ChangedColumns.Add(column);

        CompressedMatrix matrix = program.Linear.Matrix;
        var allSides = sides.Unchecked();
        int flip = isUpper ? 1 : 0;
        work += 8 + matrix.Length(column);
        foreach (Entry effect in effects.AsSpan(matrix.Starts[column], matrix.Length(column)))
        {
            ref var side = ref allSides[effect.Index ^ flip];
            side.Room -= effect.Value * loss;
            if (isTighter && side.Room < side.WidestTerm)
                pendingSides.Add(effect.Index ^ flip);
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool Enforce(int side)
    {
        ReadOnlySpan<int> columns = program.Rows.IndicesOf(side >> 1);
        var values = program.Rows.ValuesOf(side >> 1).Unchecked();
        var lower = Lower.Unchecked();
        var upper = Upper.Unchecked();
        (double sign, var sum, double widest, int open) = ((side & 1) == 0 ? 1 : -1, new IntervalSum(LimitOf(side)), 0, 0);
        work += 8 + 2 * columns.Length;
        for (int entry = 0; entry < columns.Length; entry++)
        {
            var bounds = new Interval(lower[columns[entry]], upper[columns[entry]]);
            if ((open += Room.TakeLeast(ref sum, sign * values[entry], bounds)) > 1)
                return true;
            widest = double.MaxNative(widest, Math.Abs(values[entry]) * (bounds.Upper - bounds.Lower));
        }

        var room = new Room(sum.Range.Upper, open);
        if (room.IsExhausted(slack))
            return false;
        double narrow = open > 0 ? double.MaxValue : Math.Max(room.Size, 0);
        for (int entry = 0; entry < columns.Length && widest > narrow; entry++)
        {
            (int column, double value) = (columns[entry], sign * values[entry]);
            if (Math.Abs(value) * (upper[column] - lower[column]) > narrow && !Confine(column, value, room))
                return false;
        }
        return true;
    }

    /// <summary>Takes the bound that a side gives one of its columns, if it is of use. Returns false if it leaves no whole value.</summary>
    private bool Confine(int column, double coefficient, Room room)
    {
        (bool isUpper, var bounds) = (coefficient > 0, new Interval(Lower[column], Upper[column]));
        double value = room.BoundFor(coefficient, bounds, program.IsInteger[column], slack), size = Math.Abs(value);
        if (!(size < Far || (size < LargestBound && (isUpper ? value - bounds.Lower : bounds.Upper - value) < Far)))
            return true;
        if (program.IsInteger[column])
            return Tighten(new Bound(column, isUpper, value));

        value = Math.Clamp(value, bounds.Lower, bounds.Upper);
        double step = isUpper ? bounds.Upper - value : value - bounds.Lower, range = bounds.Upper - bounds.Lower;
        bool isOfUse = step > LeastStep && step >= LeastShare * (double.IsFinite(range) ? range : size);
        return !isOfUse || Tighten(new Bound(column, isUpper, value));
    }

    /// <summary>A cause that holds gives its effect, and an effect that is out of reach rules its cause out.</summary>
    private bool Follow(List<ConditionalBound> conditions)
    {
        work += 4 * conditions.Count;
        foreach ((Bound cause, Bound effect) in conditions)
        {
            if (cause.IsImpliedBy(Lower, Upper) ? !Tighten(effect) : effect.LeastExcess(Lower, Upper) > slack && !Tighten(cause.Opposite))
                return false;
        }
        return true;
    }
}
