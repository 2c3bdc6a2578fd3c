namespace LpEngine.Presolve.Reductions;

/// <summary>A row bound that the activity can never pass is dropped, and so is a row that has none left.</summary>
internal static class RedundantRow
{
    /// <summary>Judges a row by the bounds of its columns, and tells whether it is gone.</summary>
    public static bool TryApply(WorkingProgram program, int row) =>
        TryApply(program, row, program.Activities[row].Range, onlyStrictly: false);

    /// <summary>Judges every inequality by the bounds that the rows imply for its columns.</summary>
    public static void Sweep(WorkingProgram program, BoundPropagation propagation)
    {
        if (!propagation.BoundColumns())
            return;
        for (int row = 0; row < program.Rows.Count; row++)
        {
            if (program.Rows.Length(row) > 0 && !program.RowBounds[row].IsPoint)
                TryApply(program, row, Activity.Of(program.Rows[row], propagation.ColumnRanges).Range, propagation.IsSource(row));
        }
    }

    private static bool TryApply(WorkingProgram program, int row, Interval activity, bool onlyStrictly)
    {
        Interval bounds = program.RowBounds[row];
        bool lowerHolds = !bounds.HasLower || Holds(program, row, activity.Lower - bounds.Lower, bounds.Lower, onlyStrictly);
        bool upperHolds = !bounds.HasUpper || Holds(program, row, bounds.Upper - activity.Upper, bounds.Upper, onlyStrictly);
        if (lowerHolds && upperHolds)
        {
            program.RemoveRow(row);
            program.Count(Reduction.RedundantRow);
            return true;
        }

        // An equation with one idle side is a forcing row, which removes more.
        if ((lowerHolds || upperHolds) && bounds.HasLower && bounds.HasUpper && !bounds.IsPoint)
            program.SetRowBounds(row, bounds.Without(lowerHolds ? BasisStatus.AtLower : BasisStatus.AtUpper));
        return false;
    }

    private static bool Holds(WorkingProgram program, int row, double clearance, double bound, bool onlyStrictly)
    {
        if (onlyStrictly)
            return clearance > Tolerance.Around(bound, Tolerance.Strict);
        if (clearance >= -Tolerance.Cancellation * Math.Abs(bound))
            return true;

        // A row of small coefficients is held to a margin that is as small.
        return clearance >= -Tolerance.Equal && clearance >= -Tolerance.Equal * program.Rows.LargestMagnitude(row);
    }
}
