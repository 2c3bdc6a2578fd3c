using LpEngine.Presolve;
using LpEngine.Presolve.Reductions;
using LpEngine.Sparse;

namespace LpEngine.Integer.Reductions;

using Interval = Presolve.Interval;

/// <summary>
/// Shrinks and tightens an integer program (Savelsbergh, 1994; Achterberg, Bixby, Gu, Rothberg and Weninger, 2020).
/// Of the rules for linear programs it has those that argue from feasibility alone, and those that move only a continuous column.
/// Their code only names candidates here: whatever narrows the program is computed with outward rounding.
/// Between two rules, the bounds of every integer column are whole.
/// </summary>
internal sealed class IntegerPresolver
{
    private const int LongestEquation = 20;

    private readonly WorkingProgram program;
    private readonly bool[] isInteger;
    private readonly double slack;
    private readonly RowTightening tightening;
    private readonly Elimination elimination;

    /// <summary>The columns of conditional bounds. Those are requirements that no rule here sees, so these columns stay.</summary>
    private readonly bool[] isConditional;

    /// <summary>
    /// A row that comes later may speak of any column, and favour any solution. So a column goes only if it has one value.
    /// </summary>
    private readonly bool hasLazyRows;

    private IntegerPresolver(IntegerProgram source, SearchMonitor monitor)
    {
        (program, isInteger, slack) = (new WorkingProgram(source.Linear, monitor.Current), [.. source.IsInteger], monitor.Slack);
        (tightening, elimination) = (new RowTightening(program, isInteger, slack), new Elimination(program));
        (isConditional, hasLazyRows) = (new bool[isInteger.Length], monitor.HasLazyRows);
        foreach ((Bound cause, Bound effect) in source.Conditions)
            isConditional[cause.Column] = isConditional[effect.Column] = true;
    }

    /// <summary>Returns null if the program is infeasible. One that looks unbounded, or an interruption, leaves it as it was.</summary>
    public static IntegerProgram? Run(IntegerProgram source, SearchMonitor monitor)
    {
        var presolver = new IntegerPresolver(source, monitor);
        presolver.Reduce();
        IntegerProgram? result = presolver.program.Verdict switch
        {
            null or PresolveOutcome.Reduced => source.ReducedTo(presolver.program, presolver.isInteger),
            PresolveOutcome.LooksInfeasible => null,
            _ => source,
        };
        monitor.Charge(SolveStep.Presolve, 3 * presolver.program.Work);
        return result;
    }

    /// <summary>Continuous columns get their implied bounds last, because a column with bounds can no longer be eliminated.</summary>
    private void Reduce()
    {
        DrainWorkLists();
        for (int column = 0; column < isInteger.Length && program.MayContinue(); column++)
        {
            if (program.Columns.Length(column) is > 0 and <= 3)
                TrySubstitute(column);
        }
        DrainWorkLists();
        if (program.MayContinue())
            new ParallelLines(program).ForEachPair(program.Rows, MergeRows);

        tightening.BoundsContinuousColumns = true;
        for (int row = 0; row < program.Rows.Count; row++)
            program.ChangedRows.Add(row);
        DrainWorkLists();
        program.Offset = elimination.Offset;
    }

    /// <summary>Whether presolve may decide a column's value, or leave it to follow from others.</summary>
    private bool MayChoose(int column) => !hasLazyRows && !isConditional[column];

    private void DrainWorkLists() => program.DrainWorkLists(VisitRow, VisitColumn);

    private void VisitRow(int row)
    {
        (int length, Interval bounds) = (program.Rows.Length(row), program.RowBounds[row]);
        if (length > 1)
        {
            if (!tightening.TryDrop(row) && !(length == 2 && TryEliminateOneOfTwo(row)))
                tightening.Apply(row);
            return;
        }
        if (length == 1 && program.Rows.First(row) is (int column, double coefficient))
            tightening.Narrow(column, bounds / coefficient, coefficient);
        else if (bounds.Lower > slack || bounds.Upper < -slack)
            program.Verdict = PresolveOutcome.LooksInfeasible;
        program.RemoveRow(row);
    }

    private void VisitColumn(int column)
    {
        if (!MayChoose(column))
        {
            if (!isConditional[column] && program.ColumnBounds[column].IsPoint)
                elimination.TryRemove(column);
            return;
        }
        if (elimination.TryRemove(column) || TryFixDownhill(column, BasisStatus.AtLower) || TryFixDownhill(column, BasisStatus.AtUpper))
            return;
        if (program.Columns.Length(column) == 1)
            TrySubstitute(column);
        else if (program.Columns.Length(column) == 0 && program.Cost[column] == 0)
            program.SetColumnBounds(column, Interval.Of(0));
        else if (program.Columns.Length(column) == 0)
            program.Verdict = PresolveOutcome.LooksUnboundedOrInfeasible;
    }

    private bool TryFixDownhill(int column, BasisStatus towards)
    {
        Interval bounds = program.ColumnBounds[column];
        if (!Locks.IsDownhill(program.Cost[column], towards) || double.IsInfinity(bounds.At(towards))
            || Locks.Of(program, column, towards).Count > 0)
        {
            return false;
        }
        if (!bounds.IsPoint)
        {
            program.SetColumnBounds(column, Interval.Of(bounds.At(towards)));
            elimination.TryRemove(column);
        }
        return true;
    }

    private void TrySubstitute(int column)
    {
        if (MayChoose(column) && MaySolveFor(column) && Substitution.ChoosePivot(program, column) is { } pivot
            && tightening.IsBoundImplied(column, 1) && tightening.IsBoundImplied(column, -1))
        {
            elimination.TrySolveFor(column, pivot, Interval.Of(program.RowBounds[pivot.Row].At(pivot.Side)));
        }
    }

    /// <summary>An integer column must have an equation, and come out whole from whichever is chosen.</summary>
    private bool MaySolveFor(int column)
    {
        if (!isInteger[column])
            return true;
        bool hasEquation = false;
        foreach ((int row, double coefficient) in program.Columns[column])
        {
            if (program.RowBounds[row].IsPoint
                && !(hasEquation = program.Rows.Length(row) <= LongestEquation && tightening.MakesWhole(row, column, coefficient)))
                return false;
        }
        return hasEquation;
    }

    private bool TryEliminateOneOfTwo(int row)
    {
        (Entry first, Entry second) = (default, default);
        foreach (Entry entry in program.Rows[row])
            (first, second) = (second, entry);
        return program.RowBounds[row].Width <= Elimination.Trifle && (TryEliminate(row, first, second) || TryEliminate(row, second, first));
    }

    /// <summary>In ax + by = c, x can go if it is continuous, or if every whole y makes it whole. Its bounds pass to y.</summary>
    private bool TryEliminate(int row, Entry gone, Entry kept)
    {
        Interval range = (program.ColumnBounds[gone.Index] * -gone.Value + program.RowBounds[row]) / kept.Value;
        if (!MayChoose(gone.Index) || Math.Abs(kept.Value / gone.Value) is < 1e-3 or > 1e3
            || (isInteger[gone.Index] && !tightening.MakesWhole(row, gone.Index, gone.Value))
            || !elimination.TrySolveFor(gone.Index, new Substitution.Pivot(gone.Value, row, BasisStatus.AtLower), program.RowBounds[row]))
        {
            return false;
        }
        tightening.Narrow(kept.Index, range, kept.Value);
        return true;
    }

    /// <summary>A row that is exactly a multiple of another hands its bounds over to that one. The one with larger entries stays.</summary>
    private int MergeRows(WorkingProgram _, int kept, int row, double ratio)
    {
        (kept, row) = Math.Abs(ratio) > 1 ? (row, kept) : (kept, row);
        (int first, double own) = program.Rows.First(row);
        double other = program.Matrix[kept, first];
        foreach ((int column, double value) in program.Rows[row])
        {
            if (DoubleDouble.Product(value, other) != DoubleDouble.Product(program.Matrix[kept, column], own))
                return kept;
        }

        // Bounds that cross may do so within the tolerance, so the verdict is left to the search.
        Interval bounds = program.RowBounds[kept].Meet(program.RowBounds[row] * other / own);
        if (bounds.Lower <= bounds.Upper)
        {
            program.SetRowBounds(kept, bounds);
            program.RemoveRow(row);
        }
        return kept;
    }
}
