namespace LpEngine.Presolve.Reductions;

/// <summary>A row with one entry is a pair of bounds on that column.</summary>
internal static class SingletonRow
{
    public static void Apply(WorkingProgram program, int row)
    {
        (int column, double coefficient) = program.Rows.First(row);
        Interval bounds = program.ColumnBounds[column];
        if (Tightening.Intersect(ref bounds, program.RowBounds[row].Over(coefficient), Math.Abs(coefficient)) is not { } tightened)
        {
            program.Contradict(row);
            return;
        }

        program.RemoveRow(row);
        program.Count(Reduction.SingletonRow);
        if (tightened.Any)
        {
            program.Stack.Push(new Undo(coefficient, row, column, tightened));
            program.SetColumnBounds(column, bounds);
        }
    }

    /// <summary>
    /// If the column rests on a bound that came from the row, the row takes over its price and its place outside the basis.
    /// </summary>
    internal readonly record struct Undo(double Coefficient, int Row, int Column, Tightening Tightened) : IUndo
    {
        public static Reduction Kind => Reduction.SingletonRow;

        public void Apply(Restoration answer)
        {
            BasisStatus status = answer.ColumnStatus[Column];
            if (!Tightened.Holds(status))
                return;
            answer.Duals[Row] = answer.ReducedCosts[Column] / Coefficient;
            answer.RowStatus[Row] = status.Times(Coefficient);
            answer.MakeBasic(Column);
        }
    }
}
