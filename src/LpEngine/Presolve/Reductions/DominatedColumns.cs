namespace LpEngine.Presolve.Reductions;

/// <summary>
/// Bounds on the duals give a range for each reduced cost c − aᵀy. A column whose reduced cost has one sign throughout goes
/// to that bound, and an inequality whose dual cannot be zero is a <see cref="TightRow"/>.
/// </summary>
internal static class DominatedColumns
{
    public static void Sweep(WorkingProgram program, BoundPropagation propagation)
    {
        if (!propagation.BoundDuals())
            return;

        for (int row = 0; row < program.Rows.Count; row++)
        {
            Interval dual = propagation.DualRanges[row];
            if (program.Rows.Length(row) > 0 && !program.RowBounds[row].IsPoint
                && (dual.Lower > Tolerance.Strict || dual.Upper < -Tolerance.Strict))
                TightRow.Apply(program, row, Sides.PressedBy(dual.Lower));
        }

        for (int column = 0; column < program.Columns.Count && program.Verdict is null; column++)
        {
            if (program.Columns.Length(column) == 0)
                continue;
            (Interval bounds, double cost) = (program.ColumnBounds[column], program.Cost[column]);
            Interval worth = Activity.Of(program.Columns[column], propagation.DualRanges).Range;
            double margin = propagation.IsSource(column)
                ? Tolerance.Around(cost, Tolerance.Strict)
                : -Tolerance.Cancellation * Math.Abs(cost);
            if (bounds.HasLower && cost - worth.Upper >= margin)
                Fix(program, column, BasisStatus.AtLower);
            else if (bounds.HasUpper && worth.Lower - cost >= margin)
                Fix(program, column, BasisStatus.AtUpper);
        }
    }

    private static void Fix(WorkingProgram program, int column, BasisStatus side)
    {
        FixedColumn.FixAt(program, column, side);
        program.Count(Reduction.DominatedColumns);
    }
}
