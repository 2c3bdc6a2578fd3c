namespace LpEngine.Presolve;

/// <summary>
/// The rows that can stop a column from moving towards one of its bounds, counted up to two.
/// When there is just one, it is <paramref name="Row"/>, and the column has <paramref name="Coefficient"/> there.
/// </summary>
internal readonly record struct Locks(int Count, int Row, double Coefficient)
{
    public static Locks Of(WorkingProgram program, int column, BasisStatus towards)
    {
        Locks locks = default;
        foreach (var (row, value) in program.Columns[column])
        {
            if (double.IsInfinity(program.RowBounds[row].At(towards.Times(value))))
                continue;
            locks = new Locks(locks.Count + 1, row, value);
            if (locks.Count == 2)
                break;
        }
        return locks;
    }

    /// <summary>Whether moving towards a bound never raises the objective.</summary>
    public static bool IsDownhill(double cost, BasisStatus towards) => towards == BasisStatus.AtLower ? cost >= 0 : cost <= 0;
}
