using LpEngine.Foundation;
using LpEngine.Presolve;
using LpEngine.Presolve.Reductions;
using LpEngine.Sparse;

namespace LpEngine.Integer.Reductions;

/// <summary>
/// Shrinks and tightens an integer program (Savelsbergh, 1994; Achterberg, Bixby, Gu, Rothberg and Weninger, 2020).
/// Of the rules for linear programs it uses those that argue from feasibility alone, and those that move only a continuous column.
/// Between two rules, the bounds of every integer column are whole.
/// </summary>
internal sealed class IntegerPresolver
{
    private const int LongestEquation = 20;

    private readonly WorkingProgram program;
    private readonly bool[] isInteger;
    private readonly RowTightening tightening;

    private IntegerPresolver(IntegerProgram source, SolveMonitor monitor)
    {
        (program, isInteger) = (new WorkingProgram(source.Linear, monitor) { RoundsOutwards = true }, [.. source.IsInteger]);
        tightening = new RowTightening(program, isInteger);
    }

    /// <summary>Returns null if the program is infeasible. One that looks unbounded, or an interruption, leaves it as it was.</summary>
    public static IntegerProgram? Run(IntegerProgram source, SolveMonitor monitor)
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
            if (program.Columns.Length(column) is > 0 and <= 3 && MaySolveFor(column))
                Substitution.TryApply(program, column);
        }
        DrainWorkLists();
        if (program.MayContinue())
            ParallelRows.Sweep(program, new ParallelLines(program));

        tightening.BoundsContinuousColumns = true;
        for (int row = 0; row < program.Rows.Count; row++)
            program.ChangedRows.Add(row);
        DrainWorkLists();
    }

    private void DrainWorkLists() => program.DrainWorkLists(VisitRow, VisitColumn);

    private void VisitRow(int row)
    {
        int length = program.Rows.Length(row);
        if (length == 0)
            EmptyRow.Apply(program, row);
        else if (length == 1)
            RemoveSingleton(row);
        else if (!RedundantRow.TryApply(program, row) && !ForcingRow.TryApply(program, row) && !(length == 2 && TryEliminateOneOfTwo(row)))
            tightening.Apply(row);
    }

    private void VisitColumn(int column)
    {
        if (program.ColumnBounds[column].IsPoint)
            FixedColumn.Apply(program, column);
        else if (program.Columns.Length(column) == 0)
            EmptyColumn.Apply(program, column);
        else if (!TryFixDownhill(column, BasisStatus.AtLower) && !TryFixDownhill(column, BasisStatus.AtUpper)
            && program.Columns.Length(column) == 1 && MaySolveFor(column))
        {
            Substitution.TryApply(program, column);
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

    private void RemoveSingleton(int row)
    {
        (int column, double coefficient) = program.Rows.First(row);
        tightening.Narrow(column, program.RowBounds[row].Over(coefficient));
        program.RemoveRow(row);
    }

    private bool TryFixDownhill(int column, BasisStatus towards)
    {
        if (!Locks.IsDownhill(program.Cost[column], towards) || double.IsInfinity(program.ColumnBounds[column].At(towards))
            || Locks.Of(program, column, towards).Count > 0)
        {
            return false;
        }
        FixedColumn.FixAt(program, column, towards);
        return true;
    }

    private bool TryEliminateOneOfTwo(int row)
    {
        (Entry first, Entry second) = (default, default);
        foreach (Entry entry in program.Rows[row])
            (first, second) = (second, entry);
        return program.RowBounds[row].IsPoint && (TryEliminate(row, first, second) || TryEliminate(row, second, first));
    }

    /// <summary>In ax + by = c, x can go if it is continuous, or if every whole y makes it whole.</summary>
    private bool TryEliminate(int row, Entry gone, Entry kept)
    {
        (double ratio, double rightSide) = (kept.Value / gone.Value, program.RowBounds[row].Lower);
        if (Math.Abs(ratio) is < 1e-3 or > 1e3 || (isInteger[gone.Index] && !tightening.MakesWhole(row, gone.Index, gone.Value)))
            return false;
        tightening.Narrow(kept.Index, program.ColumnBounds[gone.Index].Times(-gone.Value).Plus(rightSide).Over(kept.Value));
        Substitution.Eliminate(program, row, gone.Index, gone.Value);
        return true;
    }
}
