using System.Diagnostics;
using LpEngine.Foundation;
using LpEngine.Presolve.Reductions;

namespace LpEngine.Presolve;

/// <summary>Maps answers of the reduced program back to the original by undoing the reductions, last first.</summary>
internal sealed class Postsolver(LinearProgram original, ReducedProgram reduced, UndoStack stack)
{
    public Answer Restore(Answer answer)
    {
        Restoration restored = Unwind(answer.Values, answer.Duals, answer.ReducedCosts, answer.Basis, costWeight: 1);
        if (restored.HasBasis)
        {
            KeepOnFiniteBounds(restored.ColumnStatus, original.ColumnLower, original.ColumnUpper);
            KeepOnFiniteBounds(restored.RowStatus, original.RowLower, original.RowUpper);
        }
        return new Answer(answer.Status)
        {
            Values = restored.Values,
            Duals = restored.Duals,
            ReducedCosts = restored.ReducedCosts,
            Basis = restored.HasBasis ? new ProgramBasis(restored.ColumnStatus, restored.RowStatus) : null,
            Farkas = answer.Farkas is null ? null : Unwind(null, answer.Farkas, null, null, costWeight: 0).Duals,
        };
    }

    private static BasisStatus StatusOf(BasisStatus? given, double price, bool isFixed) =>
        given is { } status && (status == BasisStatus.Basic || !isFixed) ? status
        : given is null && price == 0 ? BasisStatus.Basic
        : Sides.PressedBy(price);

    // A column whose bounds presolve dropped may come back as free, and an answer that is not optimal may press on a missing bound.
    private static void KeepOnFiniteBounds(BasisStatus[] statuses, double[] lower, double[] upper)
    {
        for (int index = 0; index < statuses.Length; index++)
        {
            var bounds = new Interval(lower[index], upper[index]);
            if (statuses[index] == BasisStatus.Free || double.IsInfinity(bounds.At(statuses[index])))
                statuses[index] = bounds.RestingSide;
        }
    }

    private Restoration Unwind(double[]? values, double[]? duals, double[]? reducedCosts, ProgramBasis? basis, double costWeight)
    {
        LinearProgram program = reduced.Program;
        var answer = new Restoration(original, stack) { HasBasis = basis is not null, CostWeight = costWeight };
        duals ??= new double[program.RowCount];
        for (int row = 0; row < program.RowCount; row++)
        {
            int target = reduced.OriginalRows[row];
            answer.Duals[target] = duals[row];
            answer.RowStatus[target] = StatusOf(basis?.Rows[row], duals[row], program.RowLower[row] == program.RowUpper[row]);
        }
        for (int column = 0; column < program.ColumnCount; column++)
        {
            int target = reduced.OriginalColumns[column];
            var bounds = new Interval(program.ColumnLower[column], program.ColumnUpper[column]);
            double price = reducedCosts?[column] ?? costWeight * program.Cost[column] - program.Matrix.Dot(column, duals);
            answer.Values[target] = values?[column] ?? bounds.At(basis?.Columns[column] ?? bounds.RestingSide);
            answer.ReducedCosts[target] = price;
            answer.ColumnStatus[target] = StatusOf(basis?.Columns[column], price, bounds.IsPoint);
        }

        for (int position = stack.Top; position > 0;)
            position = UndoOne(position, answer);
        return answer;
    }

    private int UndoOne(int position, Restoration answer) => stack.KindBefore(position) switch
    {
        Reduction.SingletonRow => stack.Undo<SingletonRow.Undo>(position, answer),
        Reduction.ForcingRow => stack.Undo<ForcingRow.Undo>(position, answer),
        Reduction.TightRow => stack.Undo<TightRow.Undo>(position, answer),
        Reduction.ParallelRows => stack.Undo<ParallelRows.Undo>(position, answer),
        Reduction.DoubletonEquation => stack.Undo<DoubletonEquation.Undo>(position, answer),
        Reduction.FixedColumn => stack.Undo<FixedColumn.Undo>(position, answer),
        Reduction.ForcingColumn => stack.Undo<ForcingColumn.Undo>(position, answer),
        Reduction.ParallelColumns => stack.Undo<ParallelColumns.Undo>(position, answer),
        Reduction.SlackColumn => stack.Undo<SlackColumn.Undo>(position, answer),
        Reduction.Substitution => stack.Undo<Substitution.Undo>(position, answer),
        var kind => throw new UnreachableException($"{kind} leaves no record."),
    };
}
