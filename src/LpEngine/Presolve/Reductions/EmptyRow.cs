namespace LpEngine.Presolve.Reductions;

/// <summary>A row without entries has activity zero: it either holds or cannot.</summary>
internal static class EmptyRow
{
    public static void Apply(WorkingProgram program, int row)
    {
        Interval bounds = program.RowBounds[row];
        if (bounds.Lower > Tolerance.Strict || bounds.Upper < -Tolerance.Strict)
        {
            program.Contradict(row);
            return;
        }
        program.RemoveRow(row);
        program.Count(Reduction.EmptyRow);
    }
}
