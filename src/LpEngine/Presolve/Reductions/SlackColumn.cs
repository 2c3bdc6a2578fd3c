namespace LpEngine.Presolve.Reductions;

/// <summary>
/// A column with a single entry is a slack, if the row is an equation or the column costs nothing. It goes, and the row's
/// bounds widen by its range. The equation first moves the column's cost onto its other columns.
/// </summary>
internal static class SlackColumn
{
    /// <summary>The least share of the row's largest entry that a slack with a cost may have, so that costs do not blow up.</summary>
    private const double PivotThreshold = 1e-3;

    /// <summary>Takes at most one slack from each row, so that no row is saved twice.</summary>
    public static void Sweep(WorkingProgram program)
    {
        bool[] done = new bool[program.Rows.Count];
        Sweep(program, done, withCost: false);
        Sweep(program, done, withCost: true);
    }

    private static void Sweep(WorkingProgram program, bool[] done, bool withCost)
    {
        for (int column = 0; column < program.Columns.Count; column++)
        {
            if (program.Columns.Length(column) != 1 || (program.Cost[column] != 0) != withCost)
                continue;
            (int row, double coefficient) = program.Columns.First(column);
            if (done[row] || (program.Cost[column] != 0 && !program.RowBounds[row].IsPoint))
                continue;
            done[row] = true;
            if (program.Cost[column] == 0 || Math.Abs(coefficient) >= PivotThreshold * program.Rows.LargestMagnitude(row))
                Apply(program, row, column, coefficient);
        }
    }

    private static void Apply(WorkingProgram program, int row, int column, double coefficient)
    {
        (Interval rowBounds, Interval bounds) = (program.RowBounds[row], program.ColumnBounds[column]);
        double dual = program.Cost[column] / coefficient;
        SavedLine others = program.Stack.Save(program.Rows, row, except: column);
        program.Stack.Push(new Undo(rowBounds, bounds, coefficient, dual, others, row, column));
        program.RemoveColumn(column);
        program.AddEquationToCost(-dual, program.Stack[others], rowBounds.Lower);
        program.SetRowBounds(row, rowBounds.Plus(bounds.Times(-coefficient)));
        program.Count(Reduction.SlackColumn);
    }

    /// <summary>The rest of the row is the row's activity less the slack's term, and is split between the two.</summary>
    internal readonly record struct Undo(
        Interval RowBounds, Interval Bounds, double Coefficient, double Dual, SavedLine Others, int Row, int Column)
        : IUndo
    {
        public static Reduction Kind => Reduction.SlackColumn;

        public void Apply(Restoration answer)
        {
            var split = Split.Of(answer.ActivityOf(Others), answer.RowStatus[Row], RowBounds, Bounds, -Coefficient, answer.HasBasis);
            answer.Values[Column] = split.Second;
            answer.ColumnStatus[Column] = split.SecondStatus;
            answer.ReducedCosts[Column] = -Coefficient * answer.Duals[Row];
            answer.Duals[Row] += answer.CostWeight * Dual;
            answer.RowStatus[Row] = RowBounds.IsPoint && split.FirstStatus != BasisStatus.Basic
                ? Sides.PressedBy(answer.Duals[Row])
                : split.FirstStatus;
        }
    }
}
