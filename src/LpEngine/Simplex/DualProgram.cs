using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// The dual of a program, which has a row for each column: a far smaller basis when the program is tall.
/// Its optimal basis is the complement of the program's.
/// </summary>
/// <remarks>
/// Each column is measured from a finite bound, its <i>anchor</i>, whose multiplier is then the slack of that column's row in the dual.
/// Every other finite bound, of a row or a column, has a column in the dual; the two bounds of an equation share a free one.
/// </remarks>
internal sealed class DualProgram
{
    private readonly LinearProgram primal;

    /// <summary>For each column of the dual: the row, or the column counted after the rows, and the bound that it prices.</summary>
    private readonly List<(int Line, BasisStatus Side)> owners = [];

    public DualProgram(LinearProgram primal)
    {
        this.primal = primal;
        int[] rows = ListRowBounds();
        int rowBoundCount = owners.Count;
        for (int column = 0; column < primal.ColumnCount; column++)
        {
            if (AnchorOf(column) == BasisStatus.AtLower && double.IsFinite(primal.ColumnUpper[column]))
                owners.Add((primal.RowCount + column, BasisStatus.AtUpper));
        }
        int[] boxed = [.. owners.Skip(rowBoundCount).Select(owner => owner.Line - primal.RowCount)];
        Program = Build(primal.Matrix.Transpose().SelectColumns(rows).AppendUnitColumns(boxed));
    }

    public LinearProgram Program { get; }

    /// <summary>A bound holds where its multiplier is basic, and whatever no bound holds is basic.</summary>
    public ProgramBasis Complement(ProgramBasis dual)
    {
        var basis = new ProgramBasis(new BasisStatus[primal.ColumnCount], new BasisStatus[primal.RowCount]);
        for (int column = 0; column < primal.ColumnCount; column++)
            basis.Columns[column] = dual.Rows[column] == BasisStatus.Basic ? AnchorOf(column) : BasisStatus.Basic;
        for (int multiplier = 0; multiplier < owners.Count; multiplier++)
        {
            (int line, BasisStatus side) = owners[multiplier];
            if (dual.Columns[multiplier] == BasisStatus.Basic)
                (line < primal.RowCount ? ref basis.Rows[line] : ref basis.Columns[line - primal.RowCount]) = side;
        }
        return basis;
    }

    private BasisStatus AnchorOf(int column) =>
        double.IsFinite(primal.ColumnLower[column]) ? BasisStatus.AtLower
        : double.IsFinite(primal.ColumnUpper[column]) ? BasisStatus.AtUpper
        : BasisStatus.Free;

    private int[] ListRowBounds()
    {
        for (int row = 0; row < primal.RowCount; row++)
        {
            if (double.IsFinite(primal.RowLower[row]))
                owners.Add((row, BasisStatus.AtLower));
            if (double.IsFinite(primal.RowUpper[row]) && primal.RowUpper[row] != primal.RowLower[row])
                owners.Add((row, BasisStatus.AtUpper));
        }
        return [.. owners.Select(owner => owner.Line)];
    }

    /// <summary>
    /// Minimise −Σ (bound − its line's value at the anchors)·multiplier, with each reduced cost of the sign that its anchor needs.
    /// </summary>
    private LinearProgram Build(CompressedMatrix matrix)
    {
        double[] anchors = new double[primal.ColumnCount], rowLower = [.. primal.Cost], rowUpper = [.. primal.Cost];
        for (int column = 0; column < anchors.Length; column++)
        {
            if (AnchorOf(column) == BasisStatus.AtLower)
                (anchors[column], rowLower[column]) = (primal.ColumnLower[column], double.NegativeInfinity);
            else if (AnchorOf(column) == BasisStatus.AtUpper)
                (anchors[column], rowUpper[column]) = (primal.ColumnUpper[column], double.PositiveInfinity);
        }

        double[] cost = new double[owners.Count], lower = new double[owners.Count], upper = new double[owners.Count];
        for (int multiplier = 0; multiplier < owners.Count; multiplier++)
        {
            (int line, BasisStatus side) = owners[multiplier];
            bool isRow = line < primal.RowCount, isLower = side == BasisStatus.AtLower;
            double bound = !isRow ? primal.ColumnUpper[line - primal.RowCount] : isLower ? primal.RowLower[line] : primal.RowUpper[line];
            cost[multiplier] = matrix.Dot(multiplier, anchors) - bound;
            lower[multiplier] = isLower && primal.RowUpper[line] != bound ? 0 : double.NegativeInfinity;
            upper[multiplier] = isLower ? double.PositiveInfinity : 0;
        }
        return new LinearProgram
        {
            Matrix = matrix,
            Cost = cost,
            ColumnLower = lower,
            ColumnUpper = upper,
            RowLower = rowLower,
            RowUpper = rowUpper,
        };
    }
}
