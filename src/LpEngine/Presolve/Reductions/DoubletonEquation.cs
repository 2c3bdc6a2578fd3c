using LpEngine.Sparse;

namespace LpEngine.Presolve.Reductions;

/// <summary>
/// In ax + by = c, the bounds of x are bounds on y. Once y has taken them over, x is free and goes by <see cref="Substitution"/>,
/// which here never adds to the number of entries.
/// </summary>
internal static class DoubletonEquation
{
    /// <summary>The shorter column is eliminated unless its coefficient is below this share of the other's.</summary>
    private const double PivotThreshold = 1e-3;

    /// <summary>Beyond this ratio of the coefficients, the bounds that are handed over would lose too many digits.</summary>
    private const double LargestRatio = 1e7;

    public static void TryApply(WorkingProgram program, int row)
    {
        if (!program.RowBounds[row].IsPoint)
            return;
        (Entry gone, Entry kept) = Choose(program, row);
        double ratio = Math.Abs(gone.Value / kept.Value);
        if (ratio > LargestRatio)
            return;

        Interval goneBounds = program.ColumnBounds[gone.Index];
        Interval bounds = program.ColumnBounds[kept.Index];
        Interval derived = goneBounds.Times(-gone.Value).Plus(program.RowBounds[row].Lower).Over(kept.Value);
        if (Tightening.Intersect(ref bounds, derived, 1 / ratio) is not { } tightened)
        {
            program.Contradict(row);
            return;
        }

        if (tightened.Any)
        {
            program.Stack.Push(new Undo(goneBounds, gone, kept, row, tightened));
            program.SetColumnBounds(kept.Index, bounds);
        }
        Substitution.Eliminate(program, row, gone.Index, gone.Value);
        program.Count(Reduction.DoubletonEquation);
    }

    private static (Entry Gone, Entry Kept) Choose(WorkingProgram program, int row)
    {
        (Entry gone, Entry kept) = (default, default);
        foreach (Entry entry in program.Rows[row])
            (gone, kept) = (kept, entry);

        int longerBy = program.Columns.Length(gone.Index) - program.Columns.Length(kept.Index);
        if (longerBy > 0 || (longerBy == 0 && Math.Abs(gone.Value) < Math.Abs(kept.Value)))
            (gone, kept) = (kept, gone);
        return Math.Abs(gone.Value) < PivotThreshold * Math.Abs(kept.Value) ? (kept, gone) : (gone, kept);
    }

    /// <summary>If the kept column rests on a bound that it took over, the two columns trade places, and the price goes back too.</summary>
    internal readonly record struct Undo(Interval GoneBounds, Entry Gone, Entry Kept, int Row, Tightening Tightened) : IUndo
    {
        public static Reduction Kind => Reduction.DoubletonEquation;

        public void Apply(Restoration answer)
        {
            BasisStatus status = answer.ColumnStatus[Kept.Index];
            if (!Tightened.Holds(status))
                return;
            double change = answer.ReducedCosts[Kept.Index] / Kept.Value;
            BasisStatus side = status.Times(-Gone.Value / Kept.Value);
            answer.HoldEquation(Row, answer.Duals[Row] + change);
            answer.MakeBasic(Kept.Index);
            answer.ReducedCosts[Gone.Index] = -Gone.Value * change;
            answer.ColumnStatus[Gone.Index] = side;
            if (answer.HasBasis)
                answer.Values[Gone.Index] = GoneBounds.At(side);
        }
    }
}
