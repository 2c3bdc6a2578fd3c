namespace LpEngine.Presolve.Reductions;

/// <summary>
/// A row that is a multiple of another hands its bounds over to that one (Tomlin and Welch, "Finding duplicate rows", 1986).
/// </summary>
internal static class ParallelRows
{
    public static void Sweep(WorkingProgram program, ParallelLines parallels) => parallels.ForEachPair(program.Rows, Merge);

    private static int Merge(WorkingProgram program, int kept, int row, double ratio)
    {
        // The row with the larger entries stays, so that the solver's tolerance on it covers the other.
        if (Math.Abs(ratio) > 1)
            (kept, row, ratio) = (row, kept, 1 / ratio);

        Interval bounds = program.RowBounds[kept];
        if (Tightening.Intersect(ref bounds, program.RowBounds[row].Over(ratio), Math.Abs(ratio)) is not { } tightened)
        {
            program.Contradict(kept, row);
            return kept;
        }

        if (tightened.Any)
        {
            program.Stack.Push(new Undo(ratio, kept, row, tightened));
            program.SetRowBounds(kept, bounds);
        }
        program.RemoveRow(row);
        program.Count(Reduction.ParallelRows);
        return kept;
    }

    /// <summary>If the kept row rests on a bound that it took over, the two rows trade places.</summary>
    internal readonly record struct Undo(double Ratio, int Kept, int Row, Tightening Tightened) : IUndo
    {
        public static Reduction Kind => Reduction.ParallelRows;

        public void Apply(Restoration answer)
        {
            BasisStatus status = answer.RowStatus[Kept];
            if (!Tightened.Holds(status))
                return;
            (answer.Duals[Row], answer.RowStatus[Row]) = (answer.Duals[Kept] / Ratio, status.Times(Ratio));
            (answer.Duals[Kept], answer.RowStatus[Kept]) = (0, BasisStatus.Basic);
        }
    }
}
