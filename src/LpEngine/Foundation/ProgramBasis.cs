namespace LpEngine.Foundation;

/// <summary>
/// A status for each column and row of a program. A row's status speaks of its activity.
/// A fixed column or an equation outside the basis may be marked at either bound.
/// </summary>
internal sealed record ProgramBasis(BasisStatus[] Columns, BasisStatus[] Rows);
