using LpEngine.Factorization;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>A basic solution: what the primal and the dual simplex both work on, and hand to each other.</summary>
internal sealed class SimplexState
{
    /// <summary>A verdict may rest on factors with this many updates; with more they are renewed first.</summary>
    private const int UpdatesBehindVerdict = 40;

    private long primalWork;
    private long dualWork;

    public SimplexState(ScaledProgram program, BasisUpdate update, int seed, SolveMonitor monitor)
    {
        Program = program;
        Basis = new SimplexBasis(program, update);
        Values = new PrimalValues(program, Basis);
        ReducedCosts = new ReducedCosts(program, Basis);
        Scratch = new IndexedVector(program.RowCount);
        Random = new SeededRandom(seed);
        Monitor = monitor;
    }

    public ScaledProgram Program { get; }

    public SimplexBasis Basis { get; }

    public PrimalValues Values { get; }

    public ReducedCosts ReducedCosts { get; }

    /// <summary>Has an entry for each row, and holds nothing between steps.</summary>
    public IndexedVector Scratch { get; }

    public SeededRandom Random { get; }

    /// <summary>The monitor of the solve that is running.</summary>
    public SolveMonitor Monitor { get; set; }

    public bool HasSpareThread { get; init; }

    /// <summary>Whether the basis is all but optimal. The dual method then shifts wrong signs away, since phase 1 would lose it.</summary>
    public bool IsNearOptimum { get; set; }

    public Tolerances Tolerances { get; set; } = Tolerances.Default;

    /// <summary>Made on first use: a basis that is already optimal never needs it.</summary>
    public Pivot Pivot => field ??= new Pivot(this);

    public bool IsFresh => Values.IsFresh && ReducedCosts.IsFresh;

    public bool HasFreshFactors => Basis.Factorization.UpdateCount == 0;

    public bool AreFactorsWornOut => Basis.Factorization.IsWornOut(primalWork + dualWork + Program.VariableCount);

    public bool IsPrimalFeasible => Values.Infeasibility(Tolerances.Primal).Count == 0;

    public bool IsDualFeasible => ReducedCosts.Infeasibility(Values.Directions, Tolerances.Dual).Count == 0;

    /// <summary>The objective of the current point in the program's own terms.</summary>
    public double Objective => Values.Objective(Program.Cost) / (Program.CostScale * Program.ObjectiveZoom) + Program.Offset;

    /// <summary>
    /// Starts from the variables in <see cref="SimplexBasis.VariableOfSlot"/>, with the others on the side of their direction.
    /// </summary>
    public void AdoptBasis()
    {
        Basis.Adopt();
        Values.PlaceAll();
        ReducedCosts.Invalidate();
    }

    /// <summary>Factorises afresh. The values and reduced costs are then due to be recomputed.</summary>
    public void Refactorize()
    {
        Values.Invalidate();
        ReducedCosts.Invalidate();
        if (!Basis.Factorize(Monitor))
            Values.PlaceAll();
    }

    /// <summary>The same, but false if the monitor stopped it.</summary>
    public bool TryRefactorize() => Basis.Stoppably(this, static state =>
    {
        state.Refactorize();
        return true;
    }) ?? false;

    /// <summary>Has the next step that needs factors make fresh ones.</summary>
    public void DiscardFactors()
    {
        Basis.DiscardFactors();
        Values.Invalidate();
        ReducedCosts.Invalidate();
    }

    /// <summary>Renews the factors if they are missing, or too old to base a verdict on.</summary>
    public void EnsureTrustedFactors()
    {
        if (!Basis.IsFactorized || Basis.Factorization.UpdateCount > UpdatesBehindVerdict)
            Refactorize();
    }

    /// <summary>Makes later factorisations trade sparsity for accuracy, after a sign of trouble.</summary>
    public void DemandStablerFactors() => Basis.Factorization.PivotThreshold = Math.Min(0.9, Basis.Factorization.PivotThreshold * 2);

    public void RefreshValues()
    {
        if (!Basis.IsFactorized)
            Refactorize();
        if (!Values.IsFresh)
            Monitor.Charge(SolveStep.Recompute, primalWork = Values.Recompute(Scratch));
    }

    public void RefreshReducedCosts()
    {
        if (!Basis.IsFactorized)
            Refactorize();
        if (!ReducedCosts.IsFresh)
            Monitor.Charge(SolveStep.Recompute, dualWork = ReducedCosts.Recompute(Scratch));
    }

    /// <summary>Goes back to the program's own bounds and costs, with fresh values and reduced costs.</summary>
    public void RestoreProgram()
    {
        Values.RestoreBounds();
        ReducedCosts.RestoreCosts();
        RefreshValues();
        RefreshReducedCosts();
    }

    /// <summary>The same, but false if the monitor stopped a factorisation that it needed.</summary>
    public bool TryRestoreProgram()
    {
        if (!Basis.IsFactorized && !TryRefactorize())
            return false;
        RestoreProgram();
        return true;
    }

    /// <summary>Takes over a change to all the program's bounds and costs.</summary>
    public void ReloadProgram()
    {
        Values.ReloadBounds();
        ReducedCosts.ReloadCosts();
    }

    /// <summary>Tells the monitor's listener, if there is one, of the iteration that has just been made.</summary>
    public void Announce(SolvePhase phase, int leaving)
    {
        if (Monitor.PivotListener is { } listener && Monitor.Iterations >= listener.NextIteration)
            listener.Hear(new PivotEvent(Monitor.Iterations, phase, Pivot.Entering, leaving, Monitor.ObjectiveSign * Objective));
    }

    /// <summary>Returns B⁻¹a for a variable, in <see cref="Scratch"/>.</summary>
    public IndexedVector SolveColumn(int variable)
    {
        Scratch.Clear();
        Program.AddColumn(variable, 1, Scratch);
        Monitor.Charge(SolveStep.ForwardSolve, Basis.Factorization.Solve(SolveKind.Column, new(Scratch)));
        return Scratch;
    }

    /// <summary>Returns a row of B⁻¹, in <see cref="Scratch"/>.</summary>
    public IndexedVector SolveRow(int slot)
    {
        Scratch.SetUnit(slot);
        Monitor.Charge(SolveStep.BackwardSolve, Basis.Factorization.Solve(SolveKind.Row, new(Scratch)));
        return Scratch;
    }
}
