using System.Numerics.Tensors;
using LpEngine.Analysis;

namespace LpEngine;

/// <summary>
/// Solves with a solution's basis, and the rows and columns of its simplex tableau, for those who build cuts or methods on a solver.
/// The system is [A −I]·z = 0, where z holds the n variables and then the activities of the m constraints. B is its basic columns,
/// and the tableau is B⁻¹[A −I], so each of its rows times z is zero. Nothing is scaled or presolved.
/// </summary>
/// <remarks>Later edits and solves leave a tableau as it was. It has work space of its own, so it serves one thread at a time.</remarks>
public sealed class Tableau
{
    private readonly FactoredBasis basis;

    internal Tableau(FactoredBasis basis) => this.basis = basis;

    /// <summary>m, the number of constraints.</summary>
    public int RowCount => basis.VariableOfSlot.Length;

    /// <summary>n + m, the length of z.</summary>
    public int ColumnCount => basis.VariableCount;

    /// <summary>What is basic in each row of the tableau: j for variable j, or n + i for constraint i. They ascend.</summary>
    public ReadOnlySpan<int> BasicColumns => basis.VariableOfSlot;

    /// <summary>Computes a row of the tableau.</summary>
    /// <param name="row">A position in <see cref="BasicColumns"/>.</param>
    /// <param name="destination">Room for <see cref="ColumnCount"/> entries.</param>
    public void GetRow(int row, Span<double> destination)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)RowCount, nameof(row));
        ArgumentOutOfRangeException.ThrowIfNotEqual(destination.Length, ColumnCount);
        basis.Row(row).Dense.CopyTo(destination);
    }

    /// <summary>Computes a column of the tableau. The basic variables fall at these rates as that entry of z rises.</summary>
    /// <param name="column">j for variable j, or n + i for constraint i.</param>
    /// <param name="destination">Room for <see cref="RowCount"/> entries.</param>
    public void GetColumn(int column, Span<double> destination)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)ColumnCount, nameof(column));
        ArgumentOutOfRangeException.ThrowIfNotEqual(destination.Length, RowCount);
        basis.Column(column).Dense.CopyTo(destination);
    }

    /// <summary>Solves B·x = b in place.</summary>
    /// <param name="vector">b, with an entry for each constraint. It becomes x, in the order of <see cref="BasicColumns"/>.</param>
    public void Solve(Span<double> vector) => basis.Solve(Checked(vector));

    /// <summary>Solves Bᵀ·y = c in place.</summary>
    /// <param name="vector">c, in the order of <see cref="BasicColumns"/>. It becomes y, with an entry for each constraint.</param>
    public void SolveTransposed(Span<double> vector) => basis.SolveTransposed(Checked(vector));

    private Span<double> Checked(Span<double> vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, RowCount);
        return vector.IsEmpty || TensorPrimitives.IsFiniteAll<double>(vector)
            ? vector
            : throw new ArgumentException("Every entry must be a finite number.", nameof(vector));
    }
}
