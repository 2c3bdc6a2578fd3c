using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Presolve;

/// <summary>
/// The program as presolve has left it so far. Reductions read it freely and edit it through its methods, which keep the
/// rows' activity ranges current and put whatever changed on the work lists. Between two reductions it is a valid program.
/// </summary>
internal sealed class WorkingProgram
{
    private const int WorkBetweenClockReadings = 50_000;

    private readonly SolveMonitor monitor;
    private readonly long workLimit;
    private long nextClockReading;

    public WorkingProgram(LinearProgram program, SolveMonitor monitor)
    {
        this.monitor = monitor;
        Matrix = new WorkingMatrix(program.Matrix);
        (Rows, Columns) = (Matrix.Rows, Matrix.Columns);
        Cost = GC.AllocateUninitializedArray<double>(program.ColumnCount);
        program.Cost.AsSpan(0, program.ColumnCount).CopyTo(Cost);
        Offset = program.Offset;
        RowBounds = Pair(program.RowLower, program.RowUpper, program.RowCount);
        ColumnBounds = Pair(program.ColumnLower, program.ColumnUpper, program.ColumnCount);
        Activities = GC.AllocateUninitializedArray<Activity>(program.RowCount);
        for (int row = 0; row < program.RowCount; row++)
            Activities[row] = Activity.Of(Rows[row], ColumnBounds);
        ChangedRows = new WorkList(program.RowCount);
        ChangedColumns = new WorkList(program.ColumnCount);
        Stack = new UndoStack(program);
        NonzeroCount = program.Matrix.NonzeroCount;
        workLimit = 300 * Size + 100_000;
    }

    public WorkingMatrix Matrix { get; }

    public WorkingLines Rows { get; }

    public WorkingLines Columns { get; }

    public double[] Cost { get; }

    public double Offset { get; set; }

    public Interval[] RowBounds { get; }

    public Interval[] ColumnBounds { get; }

    public Activity[] Activities { get; }

    public WorkList ChangedRows { get; }

    public WorkList ChangedColumns { get; }

    public UndoStack Stack { get; }

    /// <summary>How often each <see cref="Reduction"/> was applied.</summary>
    public int[] Counts { get; } = new int[(int)Reduction.Substitution + 1];

    public int NonzeroCount { get; private set; }

    /// <summary>Live rows, columns and entries together: about the cost of one pass.</summary>
    public long Size => (long)Rows.LiveCount + Columns.LiveCount + NonzeroCount;

    /// <summary>Counted work that was done outside the matrix.</summary>
    public long OtherWork { get; set; }

    public long Work => Matrix.Work + OtherWork;

    /// <summary>Set once presolve must end.</summary>
    public PresolveOutcome? Verdict { get; set; }

    /// <summary>The rows that cannot hold within the bounds of their columns, if such were found.</summary>
    public int[]? Contradiction { get; private set; }

    /// <summary>Ends presolve, because these rows as they now stand cannot hold.</summary>
    public void Contradict(params int[] rows) => (Verdict, Contradiction) = (PresolveOutcome.LooksInfeasible, Contradiction ?? rows);

    /// <summary>Whether to go on. The cap on work keeps presolve near linear whatever the model.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayContinue()
    {
        if (Work >= nextClockReading)
            CheckLimits();
        return Verdict is null;
    }

    /// <summary>Visits the live rows and columns that have changed, until no visit changes any more.</summary>
    public void DrainWorkLists(Action<int> visitRow, Action<int> visitColumn)
    {
        while (!(ChangedRows.IsEmpty && ChangedColumns.IsEmpty) && MayContinue())
        {
            Drain(ChangedRows, Rows, visitRow);
            Drain(ChangedColumns, Columns, visitColumn);
        }
    }

    public void Count(Reduction reduction) => Counts[(int)reduction]++;

    public void RemoveRow(int row)
    {
        NonzeroCount -= Rows.Length(row);
        foreach (var (column, _) in Rows[row])
        {
            Columns.Shorten(column);
            ChangedColumns.Add(column);
        }
        Rows.Remove(row);
    }

    /// <summary>Removes a column, and moves what it contributes at the given value into the row bounds and the offset.</summary>
    public void RemoveColumn(int column, double value = 0)
    {
        Interval bounds = ColumnBounds[column];
        NonzeroCount -= Columns.Length(column);
        Offset += Cost[column] * value;
        foreach (var (row, coefficient) in Columns[column])
        {
            Rows.Shorten(row);
            Activities[row].Remove(bounds, coefficient);
            if (value != 0)
                ShiftRowBounds(row, -coefficient * value);
            ChangedRows.Add(row);
        }
        Columns.Remove(column);
    }

    public void SetColumnBounds(int column, Interval bounds)
    {
        Interval before = ColumnBounds[column];
        ColumnBounds[column] = bounds;
        ChangedColumns.Add(column);
        foreach (var (row, coefficient) in Columns[column])
        {
            ref Activity activity = ref Activities[row];
            activity.Remove(before, coefficient);
            activity.Add(bounds, coefficient);
            ChangedRows.Add(row);
        }
    }

    public void SetRowBounds(int row, Interval bounds)
    {
        Interval before = RowBounds[row];
        RowBounds[row] = bounds;
        ChangedRows.Add(row);
        if ((before.HasLower && !bounds.HasLower) || (before.HasUpper && !bounds.HasUpper))
        {
            foreach (var (column, _) in Rows[row])
                ChangedColumns.Add(column);
        }
    }

    public void SetCoefficient(int row, int column, double value)
    {
        double before = Matrix[row, column];
        Matrix.Set(row, column, before, value);
        NonzeroCount += Math.Abs(Math.Sign(value)) - Math.Abs(Math.Sign(before));
        Activities[row].Replace(ColumnBounds[column], before, value);
        ChangedColumns.Add(column);
        ChangedRows.Add(row);
    }

    /// <summary>Adds a multiple of the equation Σ entries = rightSide to a row.</summary>
    public void AddEquationToRow(int row, double multiple, ReadOnlySpan<Entry> entries, double rightSide)
    {
        ref Activity activity = ref Activities[row];
        NonzeroCount -= Rows.Length(row);
        foreach (var (column, value) in entries)
        {
            (double before, double after) = Matrix.Add(row, column, multiple * value);
            activity.Replace(ColumnBounds[column], before, after);
            ChangedColumns.Add(column);
        }
        NonzeroCount += Rows.Length(row);
        ShiftRowBounds(row, multiple * rightSide);
        ChangedRows.Add(row);
    }

    /// <summary>Adds a multiple of Σ entries − rightSide, which is zero at every feasible point, to the objective.</summary>
    public void AddEquationToCost(double multiple, ReadOnlySpan<Entry> entries, double rightSide)
    {
        if (multiple == 0)
            return;
        Offset -= multiple * rightSide;
        foreach (var (column, value) in entries)
        {
            Cost[column] = Tolerance.Sum(Cost[column], multiple * value, Tolerance.Elimination);
            ChangedColumns.Add(column);
        }
    }

    /// <summary>The range to which one row, with the bounds of its other columns, confines a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval ImpliedByRow(int row, int column, double coefficient) =>
        Activities[row].RoomFor(ColumnBounds[column], coefficient, RowBounds[row]);

    /// <summary>Whether a column's bound is missing, or some row enforces it anyway.</summary>
    public bool IsBoundImplied(int column, BasisStatus side)
    {
        Interval bounds = ColumnBounds[column];
        if (double.IsInfinity(bounds.At(side)))
            return true;
        foreach (var (row, coefficient) in Columns[column])
        {
            if (Activities[row].CanBoundTerms(RowBounds[row]) && bounds.IsImpliedBy(ImpliedByRow(row, column, coefficient), side))
                return true;
        }
        return false;
    }

    private void ShiftRowBounds(int row, double shift) => RowBounds[row] = RowBounds[row].Plus(shift);

    private void Drain(WorkList changed, WorkingLines lines, Action<int> visit)
    {
        while (!changed.IsEmpty && MayContinue())
        {
            int line = changed.Take();
            if (lines.IsRemoved(line))
                continue;
            lines.Tidy(line);
            visit(line);
        }
    }

    private Interval[] Pair(double[] lower, double[] upper, int count)
    {
        Interval[] bounds = GC.AllocateUninitializedArray<Interval>(count);
        for (int index = 0; index < count; index++)
        {
            bounds[index] = new Interval(lower[index], upper[index]);
            if (lower[index] > upper[index] || lower[index] == double.PositiveInfinity || upper[index] == double.NegativeInfinity)
                Verdict = PresolveOutcome.LooksInfeasible;
        }
        return bounds;
    }

    private void CheckLimits()
    {
        nextClockReading = Work + WorkBetweenClockReadings;
        if (monitor.IsReportDue)
            monitor.Report(SolvePhase.Presolve, objective: null, infeasibility: 0);
        if (monitor.Interruption is not null)
            Verdict ??= PresolveOutcome.Interrupted;
        else if (Work > workLimit)
            Verdict ??= PresolveOutcome.Reduced;
    }
}
