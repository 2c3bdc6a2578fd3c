namespace LpEngine.Presolve.Reductions;

/// <summary>
/// A column that costs nothing, and can move for ever in a direction that eases all its rows, satisfies them whatever the
/// other columns do. It goes, and takes the rows with it.
/// </summary>
internal static class ForcingColumn
{
    public static void Apply(WorkingProgram program, int column, BasisStatus towards)
    {
        bool isLast = true;
        foreach (var (row, coefficient) in program.Columns[column])
        {
            BasisStatus side = towards.Opposite().Times(coefficient);
            SavedLine others = program.Stack.Save(program.Rows, row, except: column);
            program.Stack.Push(new Undo(coefficient, program.RowBounds[row].At(side), others, row, column, side, isLast));
            program.RemoveRow(row);
            isLast = false;
        }
        FixedColumn.FixAt(program, column, program.ColumnBounds[column].RestingSide);
        program.Count(Reduction.ForcingColumn);
    }

    /// <summary>
    /// Restores one of the rows. The column starts on its finite bound and moves as far as any row needs; the row that
    /// needs most leaves the basis in its place. All the duals are zero.
    /// </summary>
    internal readonly record struct Undo(
        double Coefficient, double Bound, SavedLine Others, int Row, int Column, BasisStatus Side, bool IsLast)
        : IUndo
    {
        public static Reduction Kind => Reduction.ForcingColumn;

        public void Apply(Restoration answer)
        {
            double needed = (Bound - answer.ActivityOf(Others)) / Coefficient;
            if (Side.Times(Coefficient) == BasisStatus.AtLower ? needed > answer.Values[Column] : needed < answer.Values[Column])
            {
                if (answer.HoldingRow is int previous)
                    answer.RowStatus[previous] = BasisStatus.Basic;
                answer.HoldingRow = Row;
                answer.RowStatus[Row] = Side;
                answer.Values[Column] = needed;
                answer.MakeBasic(Column);
            }
            if (IsLast)
                answer.HoldingRow = null;
        }
    }
}
