namespace LpEngine.Presolve.Reductions;

/// <summary>When the least activity of a row equals its upper bound, or the greatest its lower, every column in it is fixed.</summary>
internal static class ForcingRow
{
    public static bool TryApply(WorkingProgram program, int row)
    {
        (Interval bounds, Interval activity) = (program.RowBounds[row], program.Activities[row].Range);
        (double roomAbove, double roomBelow) = (bounds.Upper - activity.Lower, activity.Upper - bounds.Lower);
        (BasisStatus side, double room) = roomAbove <= roomBelow ? (BasisStatus.AtUpper, roomAbove) : (BasisStatus.AtLower, roomBelow);
        if (room > Tolerance.Equal)
            return false;
        if (room < -Tolerance.Around(bounds.At(side), Tolerance.Strict))
        {
            program.Contradict(row);
            return true;
        }

        // Room that is negligible for the row is not so for a column with a tiny coefficient.
        foreach (var (_, value) in program.Rows[row])
        {
            if (room > Tolerance.Equal * Math.Abs(value))
                return false;
        }

        SavedLine entries = program.Stack.Save(program.Rows, row);
        program.Stack.Push(new Undo(entries, row, side));
        program.RemoveRow(row);
        foreach (var (column, value) in program.Stack[entries])
            FixedColumn.FixAt(program, column, side.Opposite().Times(value));
        program.Count(Reduction.ForcingRow);
        return true;
    }

    /// <summary>
    /// The row gets the dual nearest zero that gives all its columns' reduced costs the right sign: a dual ratio test.
    /// The column that decides it enters the basis.
    /// </summary>
    internal readonly record struct Undo(SavedLine Entries, int Row, BasisStatus Side) : IUndo
    {
        public static Reduction Kind => Reduction.ForcingRow;

        public void Apply(Restoration answer)
        {
            (double dual, int entering) = (0, -1);
            foreach (var (column, value) in answer[Entries])
            {
                double needed = answer.ReducedCosts[column] / value;
                if (Side == BasisStatus.AtLower ? needed > dual : needed < dual)
                    (dual, entering) = (needed, column);
            }
            if (entering < 0)
                return;

            foreach (var (column, value) in answer[Entries])
                answer.ReducedCosts[column] -= value * dual;
            answer.Duals[Row] = dual;
            answer.RowStatus[Row] = Side;
            answer.MakeBasic(entering);
        }
    }
}
