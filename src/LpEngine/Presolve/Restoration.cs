using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Presolve;

/// <summary>
/// An answer on its way back to the original program, in the original's indices. A row that has not been restored yet is
/// basic with a zero dual, so a reduction that only drops a row needs no undo. Statuses always tell which bound a price
/// presses against, even for equations and fixed columns, and even when they are only the signs of an interior point's prices.
/// </summary>
internal sealed class Restoration(LinearProgram original, UndoStack stack)
{
    public double[] Values { get; } = new double[original.ColumnCount];

    public double[] ReducedCosts { get; } = new double[original.ColumnCount];

    public double[] Duals { get; } = new double[original.RowCount];

    public BasisStatus[] ColumnStatus { get; } = new BasisStatus[original.ColumnCount];

    public BasisStatus[] RowStatus { get; } = new BasisStatus[original.RowCount];

    /// <summary>Whether the statuses are a basis, so that a column marked at a bound really lies on it.</summary>
    public required bool HasBasis { get; init; }

    /// <summary>One, or zero when the duals are a Farkas vector: that is a dual solution for a zero objective.</summary>
    public required double CostWeight { get; init; }

    /// <summary>The row that holds the forcing column being restored, if any does.</summary>
    public int? HoldingRow { get; set; }

    public ReadOnlySpan<Entry> this[SavedLine line] => stack[line];

    /// <summary>Σ aⱼxⱼ over a saved row.</summary>
    public double ActivityOf(SavedLine row)
    {
        double sum = 0;
        foreach (var (column, value) in stack[row])
            sum += value * Values[column];
        return sum;
    }

    /// <summary>c − Σ aᵢyᵢ over the rows restored so far.</summary>
    public double ReducedCostOf(int column, double cost, SavedLine entries)
    {
        double price = CostWeight * cost;
        if (entries == SavedLine.Original)
            return price - original.Matrix.Dot(column, Duals);
        foreach (var (row, value) in stack[entries])
            price -= value * Duals[row];
        return price;
    }

    public void MakeBasic(int column)
    {
        ColumnStatus[column] = BasisStatus.Basic;
        ReducedCosts[column] = 0;
    }

    /// <summary>Takes an equation out of the basis.</summary>
    public void HoldEquation(int row, double dual)
    {
        Duals[row] = dual;
        RowStatus[row] = Sides.PressedBy(dual);
    }
}
