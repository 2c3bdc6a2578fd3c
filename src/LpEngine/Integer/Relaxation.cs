using System.Runtime.CompilerServices;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Integer.Cuts;
using LpEngine.Pipeline;
using LpEngine.Simplex;
using LpEngine.Sparse;

namespace LpEngine.Integer;

internal enum RelaxationStatus
{
    Solved,

    /// <summary>It is infeasible, or its bound is above the cutoff.</summary>
    Pruned,

    /// <summary>A limit or a cancellation came first.</summary>
    Stopped,

    /// <summary>No method reached a verdict.</summary>
    Failed,
}

/// <summary>
/// The linear relaxation of the current node: the program's rows and then the cuts, within the domain's bounds.
/// The dual simplex runs on updated values, and whatever prunes a node is confirmed with fresh ones.
/// </summary>
internal sealed class Relaxation
{
    private const double FinestTolerance = 1e-10;

    private readonly IntegerProgram program;
    private readonly Domain domain;
    private readonly SimplexSettings settings;
    private readonly SearchMonitor monitor;
    private SimplexEngine engine;
    private Checkpoint? checkpoint;
    private (int Mark, double Objective) saved;

    public Relaxation(IntegerProgram program, Domain domain, ProgramBasis basis, SimplexSettings settings, SearchMonitor monitor)
    {
        (this.program, this.domain, this.settings, this.monitor) = (program, domain, settings, monitor);
        (Linear, Rows) = (program.Linear, program.Rows);
        engine = StartEngine(basis);
    }

    public LinearProgram Linear { get; private set; }

    public CompressedMatrix Rows { get; private set; }

    public IReadOnlyList<Cut> Cuts { get; private set; } = [];

    /// <summary>The optimum that the last solve found.</summary>
    public double Objective { get; private set; }

    private SimplexState State => engine.State;

    public double Value(int column) => State.Values.ValueOf(column) * State.Program.Scaling.Columns[column];

    public double Activity(int row) => -State.Values.ValueOf(Linear.ColumnCount + row) / State.Program.Scaling.Rows[row];

    public double ReducedCost(int column) =>
        State.ReducedCosts.Values[column] / (State.Program.Scaling.Columns[column] * State.Program.CostScale);

    /// <summary>Whether a cut is outside the basis, so that it holds the point where it is.</summary>
    public bool IsBinding(int cut) => !State.Basis.IsBasic(Linear.ColumnCount + program.Linear.RowCount + cut);

    public double[] Point() => engine.Unscaled.Values();

    /// <summary>Lists the integer columns that are further than a tolerance from whole, and strictly within their bounds.</summary>
    public void ListFractions(List<Fraction> fractions, double tolerance = Whole.Tolerance)
    {
        fractions.Clear();
        (int[] basic, double[] values, double[] units) = (State.Basis.VariableOfSlot, State.Values.Basic, State.Program.Scaling.Columns);
        for (int slot = 0; slot < basic.Length; slot++)
        {
            int column = basic[slot];
            if (column >= units.Length || !program.IsInteger[column])
                continue;
            double value = values[slot] * units[column];
            if (Whole.Distance(value) > tolerance && value > domain.Lower[column] && value < domain.Upper[column])
                fractions.Add(new Fraction(column, value));
        }
    }

    /// <summary>Lists the multiples of the rows that add up to a basic column's row of the tableau.</summary>
    public void ListMultipliers(int column, List<Entry> multipliers)
    {
        multipliers.Clear();
        IndexedVector inverseRow = State.SolveRow(State.Basis.SlotOfVariable[column]);
        Scaling scaling = State.Program.Scaling;
        foreach (int row in inverseRow.Pattern)
        {
            if (Math.Abs(inverseRow[row]) > 1e-11)
                multipliers.Add(new Entry(row, inverseRow[row] * scaling.Rows[row] * scaling.Columns[column]));
        }
    }

    /// <summary>Passes the domain's changes on to the engine. Returns whether the point is still within the bounds.</summary>
    public bool Synchronize()
    {
        State.Monitor = monitor.Current;
        bool holds = true;
        while (!domain.ChangedColumns.IsEmpty)
        {
            int column = domain.ChangedColumns.Take();
            (double lower, double upper) = (domain.Lower[column], domain.Upper[column]);
            if (lower == Linear.ColumnLower[column] && upper == Linear.ColumnUpper[column])
                continue;
            holds = holds && Value(column) >= lower - Whole.Tolerance && Value(column) <= upper + Whole.Tolerance;
            (Linear.ColumnLower[column], Linear.ColumnUpper[column]) = (lower, upper);
            engine.SetColumnBounds(column, lower, upper);
        }
        return holds;
    }

    public RelaxationStatus Solve(double cutoff)
    {
        Outcome outcome = Advance(cutoff, int.MaxValue);
        if (outcome == Outcome.Stopped)
            return RelaxationStatus.Stopped;
        if (Prunes(outcome, cutoff))
            return RelaxationStatus.Pruned;

        State.RestoreProgram();
        SolveStatus status = State.IsPrimalFeasible && State.IsDualFeasible ? SolveStatus.Optimal : Finish();
        while (status == SolveStatus.Optimal && State.Tolerances.Dual > FinestTolerance / 100 && MayHideGain())
        {
            State.Tolerances = State.Tolerances with { Dual = State.Tolerances.Dual / 100 };
            status = Finish();
        }
        if (status is SolveStatus.NumericalFailure or SolveStatus.Unbounded
            || (status == SolveStatus.Infeasible && !Proves(engine.Extract(status).Farkas!)))
            status = SolveFromNothing();
        Objective = State.Objective;
        return status switch
        {
            SolveStatus.Optimal => Objective > cutoff ? RelaxationStatus.Pruned : RelaxationStatus.Solved,
            SolveStatus.Infeasible => RelaxationStatus.Pruned,
            SolveStatus.NumericalFailure or SolveStatus.Unbounded => RelaxationStatus.Failed,
            _ => RelaxationStatus.Stopped,
        };
    }

    /// <summary>
    /// Makes a few pivots, and returns the objective that they reach. Infinity is a verdict, and any other value a guess.
    /// </summary>
    public double Estimate(double cutoff, int pivots, out bool isOptimal)
    {
        Outcome outcome = Advance(cutoff, pivots);
        isOptimal = outcome == Outcome.Optimal;
        return Prunes(outcome, cutoff) ? double.PositiveInfinity : engine.Dual.Objective / State.Program.CostScale + Linear.Offset;
    }

    /// <summary>Remembers the solved node and its domain, in place of the last.</summary>
    public void Save()
    {
        (checkpoint ??= new Checkpoint(engine)).Save();
        saved = (domain.Mark, Objective);
    }

    public void Restore()
    {
        domain.Undo(saved.Mark);
        Synchronize();
        checkpoint!.Restore();
        Objective = saved.Objective;
    }

    public WarmStart SaveBasis() => new(engine);

    public void Install(WarmStart start)
    {
        Synchronize();
        start.Install(engine);
    }

    /// <summary>Holds all later solves to their bounds more strictly. Returns false if they already are.</summary>
    public bool TrySharpen()
    {
        if (State.Tolerances.Primal <= FinestTolerance)
            return false;
        State.Tolerances = State.Tolerances with { Primal = FinestTolerance };
        State.Refactorize();
        return true;
    }

    /// <summary>Keeps some of the cuts, and adds others with their slacks in the basis. Saved bases no longer fit afterwards.</summary>
    public void ReplaceCuts(Func<int, bool> keeps, IEnumerable<Cut> added)
    {
        int[] kept = [.. Enumerable.Range(0, Cuts.Count).Where(keeps)];
        Cuts = [.. kept.Select(cut => Cuts[cut]), .. added];
        (Linear, Rows) = Cut.AppendTo(program, Cuts);

        ProgramBasis basis = engine.GetBasis();
        int firstCut = program.Linear.RowCount;
        var statuses = new BasisStatus[Linear.RowCount];
        basis.Rows.AsSpan(0, firstCut).CopyTo(statuses);
        for (int cut = 0; cut < Cuts.Count; cut++)
            statuses[firstCut + cut] = cut < kept.Length ? basis.Rows[firstCut + kept[cut]] : BasisStatus.Basic;
        (engine, checkpoint) = (StartEngine(basis with { Rows = statuses }), null);
    }

    private SimplexEngine StartEngine(ProgramBasis basis)
    {
        Linear = Linear with { ColumnLower = [.. domain.Lower], ColumnUpper = [.. domain.Upper] };
        var fresh = new SimplexEngine(Linear, settings, monitor.Current);
        fresh.SetBasis(basis);
        fresh.State.RestoreProgram();
        return fresh;
    }

    private Outcome Advance(double cutoff, int pivots)
    {
        Synchronize();
        return engine.Dual.Advance((cutoff - Linear.Offset) * State.Program.CostScale, pivots);
    }

    private SolveStatus Finish() => engine.Solve(SolveMethod.Auto, monitor.Current);

    /// <summary>Checks the Farkas vector, or the bound that the basis gives with the true costs.</summary>
    private bool Prunes(Outcome outcome, double cutoff)
    {
        if (outcome == Outcome.Infeasible)
            return Proves(engine.Unscaled.RowMultipliers(State.Pivot.InverseRow.Dense, engine.Dual.FarkasSign));
        if (outcome != Outcome.CutOff)
            return false;
        State.RestoreProgram();
        if (DualFeasibility.FlipBoxed(State) > 0)
            return false;
        State.RefreshValues();
        return State.Objective > cutoff && !MayHideGain();
    }

    private bool Proves(double[] farkas)
    {
        monitor.Charge(SolveStep.Check, Linear.Matrix.NonzeroCount + 4L * State.Program.VariableCount);
        return FarkasCheck.Clean(Linear, farkas) is not null;
    }

    /// <summary>
    /// Whether reduced costs of the wrong sign, each within the tolerance, could together lower the objective by more than rounding
    /// error. That happens when scaling has made a column's range huge and its cost tiny.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayHideGain()
    {
        (double[] reducedCosts, PrimalValues values, double hidden) = (State.ReducedCosts.Values, State.Values, 0);
        double[] directions = values.Directions;
        for (int variable = 0; variable < reducedCosts.Length; variable++)
        {
            if (ReducedCosts.Gain(reducedCosts[variable], directions[variable]) is > FinestTolerance / 1000 and double gain)
                hidden += gain
                    * Math.Min(values.Range(variable), Math.Max(100 / State.Program.UnitOf(variable), Math.Abs(values.Nonbasic[variable])));
        }
        return hidden > 0 && hidden / State.Program.CostScale > 1e-8 * Math.Max(Math.Abs(State.Objective), program.CostUnit);
    }

    /// <summary>The last resort, with all the repairs that a linear program gets.</summary>
    private SolveStatus SolveFromNothing()
    {
        Answer answer = new ProgramSolver(Linear, new SolverOptions { Method = SolveMethod.Simplex, Seed = settings.Seed })
            .Solve(monitor.Current);
        if (answer is not { Status: SolveStatus.Optimal, Basis: { } basis })
            return answer.Status == SolveStatus.Optimal ? SolveStatus.NumericalFailure : answer.Status;
        engine.SetBasis(basis);
        return Finish() is not SolveStatus.Infeasible and var status ? status : SolveStatus.NumericalFailure;
    }
}
