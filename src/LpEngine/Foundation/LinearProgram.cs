using LpEngine.Sparse;

namespace LpEngine.Foundation;

/// <summary>
/// Minimise cost·x + offset with rowLower ≤ Ax ≤ rowUpper and columnLower ≤ x ≤ columnUpper: a model without its names
/// and sense. Missing bounds are true infinities, the matrix stores no zeros, and nothing that is given a program writes to it.
/// </summary>
internal sealed record LinearProgram
{
    public required CompressedMatrix Matrix { get; init; }

    public required double[] Cost { get; init; }

    public required double[] ColumnLower { get; init; }

    public required double[] ColumnUpper { get; init; }

    public required double[] RowLower { get; init; }

    public required double[] RowUpper { get; init; }

    public double Offset { get; init; }

    public int RowCount => Matrix.RowCount;

    public int ColumnCount => Matrix.ColumnCount;
}
