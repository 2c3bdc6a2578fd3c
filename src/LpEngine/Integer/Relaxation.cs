using System.Diagnostics.CodeAnalysis;
using LpEngine.Foundation;
using LpEngine.Integer.Cuts;
using LpEngine.Integer.Proofs;
using LpEngine.Pipeline;
using LpEngine.Simplex;
using LpEngine.Sparse;

namespace LpEngine.Integer;

internal enum RelaxationStatus
{
    Solved,

    /// <summary>It is proved to be infeasible, or to have a bound above the cutoff.</summary>
    Pruned,

    /// <summary>A limit or a cancellation came first.</summary>
    Stopped,

    /// <summary>No method found an optimum, or a proof that there is none.</summary>
    Failed,
}

/// <summary>
/// The linear relaxation of the current node: the program's rows and then the cuts, within the domain's bounds.
/// The simplex method only guides the search. Whatever prunes a node is proved from its multipliers with outward rounding.
/// </summary>
internal sealed class Relaxation
{
    private const double FinestPrimalTolerance = 1e-10, FinestDualTolerance = 1e-12;

    /// <summary>A bound that prunes nothing may fall short of the optimum by this share. Less would only cost more solves.</summary>
    private const double Shortfall = 1e-6;

    private readonly IntegerProgram program;
    private readonly Domain domain;
    private readonly SimplexSettings settings;
    private readonly SearchMonitor monitor;
    private SimplexEngine engine;
    private Checkpoint? checkpoint;
    private (int Mark, double Objective) saved;

    public Relaxation(IntegerProgram program, Domain domain, ProgramBasis? basis, SimplexSettings settings, SearchMonitor monitor)
    {
        (this.program, this.domain, this.settings, this.monitor) = (program, domain, settings, monitor);
        (Linear, Rows) = (program.Linear, program.Rows);
        StartEngine(basis);
    }

    public LinearProgram Linear { get; private set; }

    public CompressedMatrix Rows { get; private set; }

    public IReadOnlyList<Cut> Cuts { get; private set; } = [];

    /// <summary>The optimum that the last solve found, as the simplex method has it.</summary>
    public double Objective { get; private set; }

    /// <summary>Holds the bound that was proved by the last <see cref="Solve"/>, until the next <see cref="Estimate"/>.</summary>
    public BasisProofs Proofs { get; private set; }

    private SimplexState State => engine.State;

    public double Value(int column) => State.Values.ValueOf(column) * State.Program.Scaling.Columns[column];

    public double Activity(int row) => -State.Values.ValueOf(Linear.ColumnCount + row) / State.Program.Scaling.Rows[row];

    public double ReducedCost(int column) =>
        State.ReducedCosts.Values[column] / (State.Program.Scaling.Columns[column] * State.Program.CostScale);

    /// <summary>Whether a cut is outside the basis, so that it holds the point where it is.</summary>
    public bool IsBinding(int cut) => !State.Basis.IsBasic(Linear.ColumnCount + program.Linear.RowCount + cut);

    public double[] Point() => engine.Unscaled.Values();

    /// <summary>
    /// Lists the integer columns that are further than a tolerance from whole, and strictly within their bounds. A binary column that
    /// is not fixed, and whose value switches on a bound which the point breaks, counts as a fraction of one half.
    /// </summary>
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
        foreach ((Bound cause, Bound effect) in program.Conditions)
        {
            bool isBroken = cause.Excess(Value(cause.Column)) <= tolerance && effect.Excess(Value(effect.Column)) > tolerance;
            if (isBroken && !domain.IsFixed(cause.Column) && (fractions.Count == 0 || fractions[^1].Column != cause.Column))
                fractions.Add(new Fraction(cause.Column, 0.5));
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

        // Wrong signs within the tolerance can spoil a bound, when scaling has made a column's range huge and its cost tiny.
        SolveStatus status = Finish();
        while (status == SolveStatus.Optimal && !TryProveOptimum(cutoff) && State.Tolerances.Dual > FinestDualTolerance)
        {
            State.Tolerances = State.Tolerances with { Dual = State.Tolerances.Dual / 100 };
            status = Finish();
        }
        return status switch
        {
            SolveStatus.Optimal => Verdict(cutoff),
            SolveStatus.Infeasible when Proofs.Refutes(engine.Extract(status).Farkas!, monitor.Slack) => RelaxationStatus.Pruned,
            _ => monitor.Current.StopReason is null ? SolveWithCare(cutoff, start: null) : RelaxationStatus.Stopped,
        };
    }

    /// <summary>Solves on from the present basis, to the tolerance in the program's own units.</summary>
    public RelaxationStatus Refine(double cutoff) => SolveWithCare(cutoff, engine.GetBasis());

    /// <summary>Solves without any proof, for a heuristic. Returns whether there seems to be an optimum below the cutoff.</summary>
    public bool TryExplore(double cutoff) =>
        Advance(cutoff, int.MaxValue) is Outcome.Optimal or Outcome.Stalled && Finish() == SolveStatus.Optimal
        && (Objective = State.Objective) <= cutoff;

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
        if (State.Tolerances.Primal <= FinestPrimalTolerance)
            return false;
        State.Tolerances = State.Tolerances with { Primal = FinestPrimalTolerance };
        State.DiscardFactors();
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
        StartEngine(basis with { Rows = statuses });
    }

    /// <summary>Adds cuts that hold everywhere, at any node, with their slacks in the basis. Saved bases still fit afterwards.</summary>
    public void AddCuts(List<Cut> added)
    {
        LinearProgram old = Linear;
        Cuts = [.. Cuts, .. added];
        (Linear, Rows) = Cut.AppendTo(program, Cuts);

        // The domain's bounds on continuous columns are this node's alone, and nothing would take them back.
        Linear = Linear with { ColumnLower = old.ColumnLower, ColumnUpper = old.ColumnUpper };
        ProgramBasis basis = engine.GetBasis();
        int[] oldRows = [.. Enumerable.Range(0, old.RowCount), .. added.Select(_ => -1)];
        var edit = new MatrixEdit([.. Enumerable.Range(0, old.ColumnCount)], oldRows, ChangedColumns: []);
        Use(engine.Follow(Linear, edit, monitor.Current) ?? NewEngine(basis.Carry(edit.OldColumnOfNew, oldRows)));
    }

    [MemberNotNull(nameof(engine), nameof(Proofs))]
    private void StartEngine(ProgramBasis? basis)
    {
        Linear = Linear with { ColumnLower = [.. domain.Lower], ColumnUpper = [.. domain.Upper] };
        Use(NewEngine(basis));
    }

    private SimplexEngine NewEngine(ProgramBasis? basis)
    {
        var fresh = new SimplexEngine(Linear, settings, monitor.Current);
        if (basis is not null)
            fresh.SetBasis(basis);
        return fresh;
    }

    [MemberNotNull(nameof(engine), nameof(Proofs))]
    private void Use(SimplexEngine next)
    {
        (engine, checkpoint) = (next, null);

        // After a stop, the next solve goes on with the factorisation.
        _ = State.TryRestoreProgram();
        Proofs = new BasisProofs(Linear, Rows, domain, State);
    }

    private Outcome Advance(double cutoff, int pivots)
    {
        Synchronize();
        return engine.Dual.Advance((cutoff - Linear.Offset) * State.Program.CostScale, pivots);
    }

    /// <summary>Goes back to the true costs and fresh values, and pivots on if they ask for it.</summary>
    private SolveStatus Finish()
    {
        bool isOptimal = State.TryRestoreProgram() && State.IsPrimalFeasible && State.IsDualFeasible;
        return isOptimal ? SolveStatus.Optimal : engine.Solve(SolveMethod.Auto, monitor.Current);
    }

    /// <summary>Tries to prove what the dual simplex has claimed.</summary>
    private bool Prunes(Outcome outcome, double cutoff)
    {
        if (outcome == Outcome.Infeasible)
            return Proofs.Refutes(State.Pivot.InverseRow.Dense, engine.Dual.FarkasSign, monitor.Slack);
        if (outcome != Outcome.CutOff)
            return false;
        State.ReducedCosts.RestoreCosts();
        State.RefreshReducedCosts();
        return Proofs.Bound(goal: cutoff) > cutoff;
    }

    /// <summary>Proves a bound from an optimal basis, and tells whether it is as good as the optimum promised.</summary>
    private bool TryProveOptimum(double cutoff)
    {
        Objective = State.Objective;
        double goal = Objective > cutoff ? cutoff : Objective - Shortfall * Math.Max(program.CostUnit, Math.Abs(Objective));
        return Proofs.Bound(goal) > goal;
    }

    private RelaxationStatus Verdict(double cutoff) => Proofs.LastBound > cutoff ? RelaxationStatus.Pruned : RelaxationStatus.Solved;

    /// <summary>The last resort, with all the care that a linear program gets. Its verdict needs a proof like any other.</summary>
    private RelaxationStatus SolveWithCare(double cutoff, ProgramBasis? start)
    {
        var solver = new ProgramSolver(Linear, monitor.InnerOptions);
        if (start is not null)
            solver.Warm.SetBasis(start);
        Answer answer = solver.Solve(monitor.Current);
        if (answer.IsStopped)
            return RelaxationStatus.Stopped;
        if (answer.Farkas is { } farkas && SafeBound.Refutes(Linear, farkas))
            return RelaxationStatus.Pruned;
        if (answer.Basis is { } basis)
            engine.SetBasis(basis);
        if (!State.TryRestoreProgram())
            return RelaxationStatus.Stopped;
        TryProveOptimum(cutoff);
        return Verdict(cutoff) == RelaxationStatus.Pruned ? RelaxationStatus.Pruned
            : answer is { Status: SolveStatus.Optimal, Basis: not null } ? RelaxationStatus.Solved
            : RelaxationStatus.Failed;
    }
}
