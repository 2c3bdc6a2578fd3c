namespace LpEngine.Presolve.Reductions;

/// <summary>
/// A column that no row stops from moving downhill goes to its bound. Without such a bound it is a
/// <see cref="ForcingColumn"/> if it costs nothing; and if just one row stops it, that may be a <see cref="TightRow"/>.
/// </summary>
internal static class DualFixing
{
    /// <summary>Tells whether the column is gone.</summary>
    public static bool TryApply(WorkingProgram program, int column) =>
        TryApply(program, column, BasisStatus.AtLower) || TryApply(program, column, BasisStatus.AtUpper);

    private static bool TryApply(WorkingProgram program, int column, BasisStatus towards)
    {
        double cost = program.Cost[column];
        if (!Locks.IsDownhill(cost, towards))
            return false;
        Locks locks = Locks.Of(program, column, towards);
        if (locks.Count == 1)
            TightRow.TryApply(program, column, towards, locks);
        if (locks.Count > 0)
            return false;

        if (cost == 0 && double.IsInfinity(program.ColumnBounds[column].At(towards)))
        {
            ForcingColumn.Apply(program, column, towards);
            return true;
        }
        FixedColumn.FixAt(program, column, towards);
        program.Count(Reduction.DualFixing);
        return true;
    }
}
