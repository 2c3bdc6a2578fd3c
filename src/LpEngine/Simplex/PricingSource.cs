using System.Numerics.Tensors;
using LpEngine.Pricing;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>Shows a running simplex method to its pricing rule.</summary>
internal sealed class PricingSource(SimplexState state, Candidates candidates, IndexedVector edgeProducts) : IPricingSource
{
    /// <summary>Made now, and not on first use, which might be on a thread of the rule's own.</summary>
    private readonly Pivot pivot = state.Pivot;

    public int RowCount => state.Program.RowCount;

    public int VariableCount => state.Program.VariableCount;

    public ReadOnlySpan<int> BasicVariables => state.Basis.VariableOfSlot;

    public ReadOnlySpan<double> Violations => candidates.Violations;

    public ReadOnlySpan<int> Changed => candidates.Changed;

    public int LeavingRow => pivot.Slot;

    public int EnteringVariable => pivot.Entering;

    public IndexedVector PivotColumn => pivot.Column;

    public IndexedVector PivotRow => pivot.Row;

    public IndexedVector LeavingInverseRow => pivot.InverseRow;

    public ReadOnlySpan<double> EdgeProducts => edgeProducts.Dense;

    public bool IsSlackBasis => state.Basis.IsAllSlacks;

    public bool IsInterrupted => state.Monitor.Interruption is not null;

    public bool IsBasic(int variable) => state.Basis.IsBasic(variable);

    public IndexedVector SolveColumn(int variable) => state.SolveColumn(variable);

    public IndexedVector SolveRow(int row) => state.SolveRow(row);

    public int NextRandom(int count) => state.Random.Next(count);

    public double LongestStep(int variable)
    {
        PrimalValues values = state.Values;
        IndexedVector column = state.SolveColumn(variable);
        double direction = state.ReducedCosts.Values[variable] < 0 ? 1 : -1, step = values.Range(variable);
        foreach (int slot in column.Pattern)
        {
            // A variable that is out of bounds stops the step at the bound that it comes to first, and not at all if it moves away.
            double fall = direction * column[slot], tolerance = state.Tolerances.Primal;
            double toLower = values.Basic[slot] - values.BasicLower[slot], toUpper = values.BasicUpper[slot] - values.Basic[slot];
            (double ahead, double behind) = fall > 0 ? (toLower, toUpper) : (toUpper, toLower);
            if (Math.Abs(fall) > PrimalRatioTest.SmallestPivot && ahead >= -tolerance)
                step = Math.Min(step, (behind < -tolerance ? -behind : Math.Max(ahead, 0)) / Math.Abs(fall));
        }
        return step;
    }

    public void AddColumnNorms(Span<double> sums)
    {
        CompressedMatrix matrix = state.Program.Matrix;
        if (IsSlackBasis)
        {
            for (int column = 0; column < matrix.ColumnCount; column++)
                sums[column] += DenseVector.SumOfSquares(matrix.ValuesOf(column));
            return;
        }

        // Going through the tableau by rows takes a solve for each row, not one for each column.
        IndexedVector row = pivot.Row;
        for (int slot = 0; slot < RowCount && !IsInterrupted; slot++)
        {
            state.Monitor.Charge(SolveStep.PivotRow, state.Basis.Rows.Multiply(state.SolveRow(slot), row));
            if (row.Count == row.Length)
            {
                TensorPrimitives.MultiplyAddEstimate(row.Dense, row.Dense, sums, sums);
                continue;
            }
            foreach (int variable in row.Pattern)
                sums[variable] += row[variable] * row[variable];
        }
    }
}
