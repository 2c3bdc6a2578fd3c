namespace LpEngine.Foundation;

/// <summary>How a matrix came from an earlier one. Rows and columns that are left keep their order, and come before the new ones.</summary>
/// <param name="OldColumnOfNew">For each column, its earlier index, or −1 if it is new.</param>
/// <param name="OldRowOfNew">The same for each row.</param>
/// <param name="ChangedColumns">The columns, by their new indices, that may have other entries than before in the old rows.</param>
internal sealed record MatrixEdit(int[] OldColumnOfNew, int[] OldRowOfNew, int[] ChangedColumns);
