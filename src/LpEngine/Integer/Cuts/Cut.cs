using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Integer.Cuts;

/// <summary>Σ aⱼxⱼ ≤ limit, which every solution that is still of interest meets.</summary>
internal sealed record Cut(int[] Columns, double[] Coefficients, double Limit)
{
    public required double Norm { get; init; }

    /// <summary>The distance by which it cut off the point for which it was made.</summary>
    public required double Depth { get; init; }

    /// <summary>For how many rounds in a row it has not been binding.</summary>
    public int IdleRounds { get; set; }

    /// <summary>The program with a row for each cut after its own, and its matrix by rows.</summary>
    public static (LinearProgram Linear, CompressedMatrix Rows) AppendTo(IntegerProgram program, IReadOnlyList<Cut> cuts)
    {
        LinearProgram linear = program.Linear;
        var builder = new MatrixBuilder(linear.ColumnCount, linear.Matrix.NonzeroCount + cuts.Sum(cut => cut.Columns.Length));
        for (int row = 0; row < linear.RowCount; row++)
            builder.Add(program.Rows.IndicesOf(row), program.Rows.ValuesOf(row));
        foreach (Cut cut in cuts)
            builder.Add(cut.Columns, cut.Coefficients);
        CompressedMatrix rows = builder.ToMatrix();
        linear = linear with
        {
            Matrix = rows.Transpose(),
            RowLower = [.. linear.RowLower, .. cuts.Select(_ => double.NegativeInfinity)],
            RowUpper = [.. linear.RowUpper, .. cuts.Select(cut => cut.Limit)],
        };
        return (linear, rows);
    }
}
