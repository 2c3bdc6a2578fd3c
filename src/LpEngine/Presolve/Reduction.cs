namespace LpEngine.Presolve;

/// <summary>The rules of presolve. Each has a class of the same name, which explains it.</summary>
internal enum Reduction : byte
{
    EmptyRow,
    SingletonRow,
    RedundantRow,
    ForcingRow,
    TightRow,
    ParallelRows,
    DependentEquations,
    DoubletonEquation,
    EmptyColumn,
    FixedColumn,
    DualFixing,
    ForcingColumn,
    DominatedColumns,
    ParallelColumns,
    SlackColumn,
    Substitution,
}
