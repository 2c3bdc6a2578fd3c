namespace LpEngine.Presolve.Reductions;

/// <summary>
/// An inequality that some optimum holds at a known bound becomes an equation, which other rules can then eliminate.
/// That is so when its dual has a known sign, as when it alone stops a column from moving downhill.
/// </summary>
internal static class TightRow
{
    /// <summary>Tightens the one row that locks a column, if the column meets that row before its own bound.</summary>
    public static void TryApply(WorkingProgram program, int column, BasisStatus towards, Locks only)
    {
        if (program.RowBounds[only.Row].IsPoint)
            return;
        Interval bounds = program.ColumnBounds[column];
        Interval implied = program.ImpliedByRow(only.Row, column, only.Coefficient);
        if (!bounds.IsImpliedBy(implied, towards))
            return;

        // A bound that can be met together with the row could take the row's price, so it has to go. Only do that if the column goes next.
        if (!bounds.IsOutOfReach(implied, towards))
        {
            if (program.Rows.Length(only.Row) > 2 && program.Columns.Length(column) > 1)
                return;
            program.SetColumnBounds(column, bounds.Without(towards));
        }
        Apply(program, only.Row, towards.Times(only.Coefficient));
    }

    public static void Apply(WorkingProgram program, int row, BasisStatus side)
    {
        double bound = program.RowBounds[row].At(side);
        program.Stack.Push(new Undo(row, side));
        program.SetRowBounds(row, new Interval(bound, bound));
        program.Count(Reduction.TightRow);
    }

    internal readonly record struct Undo(int Row, BasisStatus Side) : IUndo
    {
        public static Reduction Kind => Reduction.TightRow;

        public void Apply(Restoration answer)
        {
            if (answer.RowStatus[Row] != BasisStatus.Basic)
                answer.RowStatus[Row] = Side;
        }
    }
}
