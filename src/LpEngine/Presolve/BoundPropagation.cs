using LpEngine.Sparse;

namespace LpEngine.Presolve;

/// <summary>
/// Derives bounds on variables from the constraints that they appear in, for the program and for its dual alike. The bounds
/// are only evidence for other rules and never enter the program, where they would make it degenerate and spoil its basis.
/// <para>
/// A constraint that the derived bounds satisfy strictly can be dropped even if it helped to derive them: the feasible set is
/// convex, so a constraint that no feasible point touches cuts nothing off. One that they only just satisfy can be dropped
/// unless it was such a source.
/// </para>
/// </summary>
internal sealed class BoundPropagation(WorkingProgram program)
{
    /// <summary>Longer lines seldom bound anything, and would take most of the time.</summary>
    private const int LongestLine = 30;

    /// <summary>A bound must improve by this share, or tiny steps would mark every constraint as a source.</summary>
    private const double LeastGain = 1e-6;

    private const double LargestUsefulBound = 1e12;

    private readonly bool[] isSource = new bool[Math.Max(program.Rows.Count, program.Columns.Count)];

    /// <summary>After <see cref="BoundColumns"/>, the range of each x. After <see cref="BoundDuals"/>, the limits on each aᵀy.</summary>
    public Interval[] ColumnRanges { get; } = GC.AllocateUninitializedArray<Interval>(program.Columns.Count);

    /// <summary>After <see cref="BoundDuals"/>, the range of each y.</summary>
    public Interval[] DualRanges { get; } = GC.AllocateUninitializedArray<Interval>(program.Rows.Count);

    /// <summary>Whether a row, or after <see cref="BoundDuals"/> a column, gave a bound.</summary>
    public bool IsSource(int line) => isSource[line];

    /// <summary>Derives bounds on x from the rows, and tells whether it found any.</summary>
    public bool BoundColumns()
    {
        program.ColumnBounds.AsSpan().CopyTo(ColumnRanges);
        return Propagate(program.Rows, program.RowBounds, ColumnRanges);
    }

    /// <summary>
    /// Derives bounds on y, and tells whether it found any. A column that cannot reach its upper bound has c − aᵀy ≥ 0 at
    /// every optimum, and one that cannot reach its lower bound has c − aᵀy ≤ 0.
    /// </summary>
    public bool BoundDuals()
    {
        BoundColumns();
        for (int column = 0; column < ColumnRanges.Length; column++)
        {
            (Interval bounds, Interval range, double cost) = (program.ColumnBounds[column], ColumnRanges[column], program.Cost[column]);
            ColumnRanges[column] = new Interval(
                bounds.IsOutOfReach(range, BasisStatus.AtLower) ? cost : double.NegativeInfinity,
                bounds.IsOutOfReach(range, BasisStatus.AtUpper) ? cost : double.PositiveInfinity);
        }
        for (int row = 0; row < DualRanges.Length; row++)
        {
            Interval bounds = program.RowBounds[row];
            DualRanges[row] = new Interval(bounds.HasUpper ? double.NegativeInfinity : 0, bounds.HasLower ? double.PositiveInfinity : 0);
        }
        return Propagate(program.Columns, ColumnRanges, DualRanges);
    }

    private bool Propagate(WorkingLines lines, Interval[] limits, Interval[] ranges)
    {
        Array.Clear(isSource);
        bool found = false;
        for (int line = 0; line < lines.Count; line++)
        {
            if (lines.Length(line) is > 0 and <= LongestLine && !limits[line].IsEverything && Narrow(lines[line], limits[line], ranges))
                found = isSource[line] = true;
        }
        return found;
    }

    private static bool Narrow(LiveEntries line, in Interval limits, Interval[] ranges)
    {
        Activity activity = Activity.Of(line, ranges);
        if (!activity.CanBoundTerms(limits))
            return false;

        var variables = ranges.Unchecked();
        bool narrowed = false;
        foreach (var (index, value) in line)
        {
            ref Interval range = ref variables[index];
            if (!activity.Confines(range, value, limits))
                continue;
            (double lower, double upper) = activity.RoomFor(range, value, limits);
            if (lower - Tolerance.Around(lower, LeastGain) > range.Lower && Math.Abs(lower) < LargestUsefulBound && lower <= range.Upper)
                (range.Lower, narrowed) = (lower, true);
            if (upper + Tolerance.Around(upper, LeastGain) < range.Upper && Math.Abs(upper) < LargestUsefulBound && upper >= range.Lower)
                (range.Upper, narrowed) = (upper, true);
        }
        return narrowed;
    }
}
