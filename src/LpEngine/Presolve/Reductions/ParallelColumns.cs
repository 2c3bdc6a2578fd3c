namespace LpEngine.Presolve.Reductions;

/// <summary>
/// Two columns that are multiples of one another, costs included, merge into one. If the costs differ, trading one for the
/// other gains something and changes no row; so when one of them can move without limit, the other goes to its bound.
/// </summary>
internal static class ParallelColumns
{
    /// <summary>Columns further apart in scale are not merged, for the smaller would be lost in the rounding of their sum.</summary>
    private const double LargestRatio = 1e4;

    public static void Sweep(WorkingProgram program, ParallelLines parallels) => parallels.ForEachPair(program.Columns, Handle);

    private static int Handle(WorkingProgram program, int earlier, int column, double ratio)
    {
        double excess = Tolerance.Sum(program.Cost[column], -ratio * program.Cost[earlier]);
        if (excess == 0)
        {
            if (Math.Abs(ratio) is <= LargestRatio and >= 1 / LargestRatio)
                Merge(program, earlier, column, ratio);
            return earlier;
        }

        BasisStatus side = Sides.PressedBy(excess);
        BasisStatus earlierSide = side.Opposite().Times(ratio);
        if (TryFix(program, column, side, earlier, earlierSide))
            return earlier;
        return TryFix(program, earlier, earlierSide, column, side) || side == BasisStatus.AtUpper ? column : earlier;
    }

    private static bool TryFix(WorkingProgram program, int column, BasisStatus side, int partner, BasisStatus partnerSide)
    {
        Interval partnerBounds = program.ColumnBounds[partner];
        if (double.IsFinite(partnerBounds.At(partnerSide)))
        {
            // A bound that the rows imply is no limit, but must go so that it cannot take a price.
            if (!program.IsBoundImplied(partner, partnerSide))
                return false;
            program.SetColumnBounds(partner, partnerBounds.Without(partnerSide));
        }
        FixedColumn.FixAt(program, column, side);
        program.Count(Reduction.ParallelColumns);
        return true;
    }

    private static void Merge(WorkingProgram program, int kept, int column, double ratio)
    {
        (Interval keptBounds, Interval bounds) = (program.ColumnBounds[kept], program.ColumnBounds[column]);
        program.Stack.Push(new Undo(keptBounds, bounds, ratio, kept, column));
        program.RemoveColumn(column);
        program.SetColumnBounds(kept, keptBounds.Plus(bounds.Times(ratio)));
        program.Count(Reduction.ParallelColumns);
    }

    internal readonly record struct Undo(Interval KeptBounds, Interval Bounds, double Ratio, int Kept, int Column) : IUndo
    {
        public static Reduction Kind => Reduction.ParallelColumns;

        public void Apply(Restoration answer)
        {
            var split = Split.Of(answer.Values[Kept], answer.ColumnStatus[Kept], KeptBounds, Bounds, Ratio, answer.HasBasis);
            (answer.Values[Kept], answer.ColumnStatus[Kept], answer.Values[Column], answer.ColumnStatus[Column]) = split;
            answer.ReducedCosts[Column] = Ratio * answer.ReducedCosts[Kept];
        }
    }
}
