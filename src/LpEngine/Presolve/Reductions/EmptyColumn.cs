namespace LpEngine.Presolve.Reductions;

/// <summary>A column without entries goes to the bound that its cost prefers. If that is missing, the objective has no floor.</summary>
internal static class EmptyColumn
{
    public static void Apply(WorkingProgram program, int column)
    {
        double cost = program.Cost[column];
        FixedColumn.FixAt(program, column, cost == 0 ? program.ColumnBounds[column].RestingSide : Sides.PressedBy(cost));
        program.Count(Reduction.EmptyColumn);
    }
}
