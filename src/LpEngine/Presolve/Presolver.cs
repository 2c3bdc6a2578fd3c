using LpEngine.Foundation;
using LpEngine.Presolve.Reductions;

namespace LpEngine.Presolve;

/// <summary>
/// Shrinks a program before it is solved (Andersen and Andersen, "Presolving in linear programming", 1995).
/// Rules that look at one row or column run from work lists until nothing changes. Rules that need a pass over the whole
/// matrix run in rounds, each for as long as its last pass removed enough to pay for another.
/// </summary>
internal static class Presolver
{
    private const int MostRounds = 8;

    /// <summary>Slacks wait, because an equation that has lost its slack can no longer eliminate a column.</summary>
    private const int RoundsBeforeSlacks = 2;

    /// <summary>A pass succeeded if it removed this share of the rows and columns.</summary>
    private const double WorthRepeating = 0.01;

    private const double ChangeAfterSuccess = 0.08;
    private const double ChangeAfterFailure = 0.5;

    /// <summary>A program that shrank by less than this share is solved as it stands.</summary>
    private const double WorthRebuilding = 0.005;

    public static PresolveResult Run(LinearProgram program, SolveMonitor monitor)
    {
        var working = new WorkingProgram(program, monitor);
        (long size, int rows) = (working.Size, program.RowCount);
        Reduce(working);
        if (working is { Verdict: PresolveOutcome.LooksInfeasible, Contradiction: { } contradiction })
            KeepOnly(working, contradiction);

        PresolveOutcome outcome = working.Verdict ?? PresolveOutcome.Reduced;
        bool shrank = working.Size < (1 - WorthRebuilding) * size || working.Rows.LiveCount < (1 - WorthRebuilding) * rows;
        var result =
            new PresolveResult(outcome == PresolveOutcome.Reduced && !shrank ? PresolveOutcome.Unchanged : outcome, program, working);
        monitor.Charge(SolveStep.Presolve, 3 * working.Work);
        return result;
    }

    private static void Reduce(WorkingProgram program)
    {
        var propagation = new BoundPropagation(program);
        var parallels = new ParallelLines(program);
        Pass[] passes =
        [
            new(() => Substitution.Sweep(program)),
            new(() => ParallelRows.Sweep(program, parallels)),
            new(() => ParallelColumns.Sweep(program, parallels)),
            new(() => DependentEquations.Sweep(program)) { RunsOnce = true },
            new(() => RedundantRow.Sweep(program, propagation)),
            new(() => DominatedColumns.Sweep(program, propagation)),
        ];
        var slacks = new Pass(() => SlackColumn.Sweep(program));

        DrainWorkLists(program);
        for (int round = 0; round < MostRounds; round++)
        {
            bool ran = false;
            foreach (Pass pass in passes)
                ran |= pass.RunIfDue(program);
            if ((!ran || round >= RoundsBeforeSlacks) && !slacks.RunIfDue(program) && !ran)
                break;
        }
    }

    /// <summary>A proof that these rows cannot hold is one for the whole program, and postsolve takes it back like any other.</summary>
    private static void KeepOnly(WorkingProgram program, int[] rows)
    {
        Array.Clear(program.Cost);
        for (int row = 0; row < program.Rows.Count; row++)
        {
            if (!program.Rows.IsRemoved(row) && !rows.Contains(row))
                program.RemoveRow(row);
        }
        program.Verdict = PresolveOutcome.Contradiction;
    }

    private static void DrainWorkLists(WorkingProgram program) =>
        program.DrainWorkLists(row => VisitRow(program, row), column => VisitColumn(program, column));

    private static void VisitRow(WorkingProgram program, int row)
    {
        int length = program.Rows.Length(row);
        if (length == 0)
            EmptyRow.Apply(program, row);
        else if (length == 1)
            SingletonRow.Apply(program, row);
        else if (!RedundantRow.TryApply(program, row) && !ForcingRow.TryApply(program, row) && length == 2)
            DoubletonEquation.TryApply(program, row);
    }

    private static void VisitColumn(WorkingProgram program, int column)
    {
        int length = program.Columns.Length(column);
        if (program.ColumnBounds[column].IsPoint)
            FixedColumn.Apply(program, column);
        else if (length == 0)
            EmptyColumn.Apply(program, column);
        else if (!DualFixing.TryApply(program, column) && length == 1)
            Substitution.TryApply(program, column);
    }

    /// <summary>A rule that looks at the whole matrix. The less it removed last time, the more must change before it runs again.</summary>
    private sealed class Pass(Action sweep)
    {
        private double dueAt = double.PositiveInfinity;

        public bool RunsOnce { get; init; }

        public bool RunIfDue(WorkingProgram program)
        {
            int before = program.Rows.LiveCount + program.Columns.LiveCount;
            if (before == 0 || before > dueAt || !program.MayContinue())
                return false;
            sweep();
            DrainWorkLists(program);
            int after = program.Rows.LiveCount + program.Columns.LiveCount;
            dueAt = RunsOnce ? 0 : before * (1 - (after < (1 - WorthRepeating) * before ? ChangeAfterSuccess : ChangeAfterFailure));
            return true;
        }
    }
}
