using System.Numerics.Tensors;
using LpEngine.Factorization;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Analysis;

/// <summary>
/// A basis B of [A −I]·z = 0, where z holds the columns and then the row activities, with its tableau T = B⁻¹[A −I].
/// The factors are those of a scaled copy [Â I] = R·[A −I]·U, so B⁻¹ = U_B·B̂⁻¹·R. Everything that goes in and out is unscaled.
/// </summary>
internal sealed class FactoredBasis
{
    /// <summary>An entry of the scaled tableau that is no larger than this is taken for rounding error.</summary>
    private const double Noise = 1e-11;

    private readonly Scaling scaling;
    private readonly CompressedMatrix byColumn;
    private readonly CompressedMatrix byRow;
    private readonly BasisFactorization factorization;
    private readonly int[] variableOfSlot;
    private readonly IndexedVector work;
    private readonly IndexedVector tableauRow;

    public FactoredBasis(CompressedMatrix matrix, ProgramBasis basis)
    {
        scaling = Scaling.Compute(matrix);
        byColumn = scaling.Apply(matrix);
        byRow = byColumn.Transpose();
        variableOfSlot =
            [.. basis.Columns.Concat(basis.Rows).Index().Where(each => each.Item == BasisStatus.Basic).Select(each => each.Index)];
        factorization = new BasisFactorization(byColumn, BasisUpdate.ForrestTomlin);
        if (variableOfSlot.Length != matrix.RowCount || factorization.Factorize(variableOfSlot) > 0)
            throw new InvalidOperationException("The basis is too close to singular to solve with.");
        (work, tableauRow) = (new IndexedVector(matrix.RowCount), new IndexedVector(VariableCount));
    }

    public ReadOnlySpan<int> VariableOfSlot => variableOfSlot;

    public int VariableCount => byColumn.ColumnCount + byColumn.RowCount;

    /// <summary>A row of T, by variable. The next call overwrites it.</summary>
    public IndexedVector Row(int slot)
    {
        work.SetUnit(slot);
        factorization.Solve(SolveKind.Row, new RightHandSides(work));
        tableauRow.Clear();
        foreach (int row in work.Pattern)
        {
            tableauRow.Add(byRow.IndicesOf(row), byRow.ValuesOf(row), work[row]);
            tableauRow.Add(byColumn.ColumnCount + row, work[row]);
        }
        foreach (int variable in tableauRow.Pattern)
            tableauRow.Values[variable] = Unscale(tableauRow[variable], slot, variable);
        return tableauRow;
    }

    /// <summary>A column of T, by slot. The next call overwrites it.</summary>
    public IndexedVector Column(int variable)
    {
        work.Clear();
        if (variable < byColumn.ColumnCount)
            work.Add(byColumn.IndicesOf(variable), byColumn.ValuesOf(variable), 1);
        else
            work.Add(variable - byColumn.ColumnCount, 1);
        factorization.Solve(SolveKind.Column, new RightHandSides(work));
        foreach (int slot in work.Pattern)
            work.Values[slot] = Unscale(work[slot], slot, variable);
        return work;
    }

    /// <summary>Replaces a vector by row with B⁻¹ times it, by slot.</summary>
    public void Solve(Span<double> vector)
    {
        TensorPrimitives.Multiply(vector, scaling.Rows, vector);
        SolveScaled(SolveKind.Values, vector);
        MultiplyByUnits(vector);
    }

    /// <summary>Replaces a vector by slot with B⁻ᵀ times it, by row.</summary>
    public void SolveTransposed(Span<double> vector)
    {
        MultiplyByUnits(vector);
        SolveScaled(SolveKind.Duals, vector);
        TensorPrimitives.Multiply(vector, scaling.Rows, vector);
    }

    private double UnitOf(int variable) =>
        variable < byColumn.ColumnCount ? scaling.Columns[variable] : -1 / scaling.Rows[variable - byColumn.ColumnCount];

    private double Unscale(double entry, int slot, int variable) =>
        Math.Abs(entry) > Noise ? entry * UnitOf(variableOfSlot[slot]) / UnitOf(variable) : 0;

    private void MultiplyByUnits(Span<double> bySlot)
    {
        for (int slot = 0; slot < bySlot.Length; slot++)
            bySlot[slot] *= UnitOf(variableOfSlot[slot]);
    }

    /// <summary>The solves drop what is tiny in absolute terms, so the vector is first brought to unit size.</summary>
    private void SolveScaled(SolveKind kind, Span<double> vector)
    {
        if (!vector.ContainsAnyExcept(0))
            return;
        double size = Math.ScaleB(1, Math.ILogB(TensorPrimitives.MaxMagnitude<double>(vector)));
        work.Clear();
        for (int index = 0; index < vector.Length; index++)
            work.Values[index] = (vector[index] / size) + 0.0;
        work.ListNonzeros();
        factorization.Solve(kind, new RightHandSides(work));
        TensorPrimitives.Multiply(work.Dense, size, vector);
    }
}
