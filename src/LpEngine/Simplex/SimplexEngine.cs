using LpEngine.Foundation;
using LpEngine.Pricing;

namespace LpEngine.Simplex;

/// <summary>
/// Solves one program with the simplex methods, and again after edits, keeping its basis, factors and edge weights.
/// </summary>
/// <remarks>
/// Each method perturbs the program in the way that the other can undo: the dual alters costs and ends primal feasible, and the
/// primal widens bounds and ends dual feasible. They take turns, for a bounded number of rounds, until nothing is left to undo.
/// </remarks>
internal sealed class SimplexEngine
{
    private const int MostRounds = 16;

    /// <summary>A rule with only one form gets this many rounds before the other method steps in with a rule of its own.</summary>
    private const int RoundsForOneSidedRule = 4;

    /// <summary>What an optimum should meet in the program's own units, whatever the scaling.</summary>
    private const double UnscaledTolerance = 5e-8;
    private const double TightestTolerance = 1e-11;

    private readonly SimplexSettings settings;
    private readonly DualSteepestEdge ownDualRule = new() { StartsExact = false };
    private DualSimplex? dual;
    private PrimalSimplex? primal;
    private bool isColdStart = true;

    /// <summary>The largest gain that this solve has found to be rounding error. The dual tolerance stays above it.</summary>
    private double noiseGain;
    private double[]? farkas;
    private double[]? ray;

    /// <summary>Starts from the basis of slacks. No lower bound may exceed its upper, now or after an edit, when a solve begins.</summary>
    public SimplexEngine(LinearProgram program, SimplexSettings settings, SolveMonitor monitor, Scaling? scaling = null)
    {
        this.settings = settings;
        scaling = settings.Scale && !settings.Textbook ? scaling ?? Scaling.Compute(program.Matrix) : Scaling.Identity(program.Matrix);
        State = new SimplexState(new ScaledProgram(program, scaling), settings.Update, settings.Seed, monitor)
        {
            HasSpareThread = settings.Threads > 1,
        };
        Unscaled = new Unscaler(State);
        BasisTransfer.InstallSlacks(State);
        monitor.Charge(SolveStep.Setup, (scaling.IsIdentity ? 2L : 10L) * program.Matrix.NonzeroCount + 10L * State.Program.VariableCount);
    }

    public SimplexState State { get; }

    public Unscaler Unscaled { get; }

    /// <summary>Made on first use.</summary>
    public DualSimplex Dual => dual ??= new DualSimplex(State, settings.Pricing?.CreateDual() ?? ownDualRule);

    /// <summary>The weights of primal steepest edge, if it has seen every change of basis.</summary>
    public ReadOnlySpan<double> PrimalEdgeWeights => primal is null ? [] : primal.CurrentEdgeWeights;

    /// <summary>The method with which the last solve began.</summary>
    public SimplexMethod Method { get; private set; }

    /// <summary>The rule with which the last solve began.</summary>
    public string PricingName { get; private set; } = PricingRule.SteepestEdge.Name;

    public void SetColumnBounds(int column, double lower, double upper)
    {
        State.Program.SetColumnBounds(column, lower, upper);
        State.Values.ReloadBounds(column);
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        State.Program.SetRowBounds(row, lower, upper);
        State.Values.ReloadBounds(State.Program.ColumnCount + row);
    }

    public void SetCost(int column, double cost)
    {
        State.Program.SetCost(column, cost);
        State.ReducedCosts.ReloadCost(column);
    }

    /// <summary>Improves the slack basis for a method, before the first solve.</summary>
    public void Crash(SimplexMethod method) => new Crash(State, OnlySupportedMethod ?? method).Run();

    public void SetBasis(ProgramBasis basis)
    {
        BasisTransfer.Install(State, basis);
        isColdStart = false;
    }

    /// <summary>
    /// An engine for an edited matrix with all that still holds, or null if the edits touched the basis. This one is spent.
    /// </summary>
    public SimplexEngine? Follow(LinearProgram program, MatrixEdit edit, SolveMonitor monitor)
    {
        var succession = new Succession(State, edit);
        if (!succession.KeepsBasicColumns)
            return null;
        var next = new SimplexEngine(program, settings, monitor, State.Program.Scaling.Follow(program.Matrix, edit))
        {
            isColdStart = false,
        };
        if (!succession.TryInstall(next.State))
            return null;
        if (dual is { CurrentEdgeWeights: [_, ..] bySlot })
            next.Dual.AdoptEdgeWeights(succession.DualWeights(next.State, bySlot));
        if (succession.KeepsRows && PrimalEdgeWeights is [_, ..] byVariable)
            (next.primal = new(next.State, new PrimalSteepestEdge())).AdoptEdgeWeights(succession.PrimalWeights(next.State, byVariable));
        return next;
    }

    /// <summary>Makes the next solve a warm one, from a basis that the caller has built in <see cref="State"/>.</summary>
    public void KeepBasis() => isColdStart = false;

    public ProgramBasis GetBasis() => BasisTransfer.Read(State);

    /// <summary>
    /// Solves from the current basis. Without a method, it takes the primal if that basis is feasible, and else the dual.
    /// </summary>
    public SolveStatus Solve(SimplexMethod? method, SolveMonitor monitor)
    {
        State.Monitor = monitor;
        (farkas, ray, noiseGain) = (null, null, 0);
        State.RestoreProgram();
        Method = OnlySupportedMethod ?? method ?? MethodFor(usePrimal: State.IsPrimalFeasible && !State.IsDualFeasible);
        PricingRule ownRule = Method == SimplexMethod.Primal && PrefersDevex ? PricingRule.Devex : PricingRule.SteepestEdge;
        PricingName = (settings.Pricing ?? ownRule).Name;

        Tolerances tolerances = State.Tolerances;
        SolveStatus status = TakeTurns();
        State.Tolerances = tolerances;
        State.RestoreProgram();
        return status;
    }

    /// <summary>The result of the last solve, in the program's own units. Activities and reduced costs are left to the check.</summary>
    public Answer Extract(SolveStatus status) => new(status)
    {
        Values = Unscaled.Values(),
        Duals = noiseGain > 0 ? Unscaled.DualsAbove(10 * noiseGain) : Unscaled.Duals(),
        Basis = GetBasis(),
        Farkas = status == SolveStatus.Infeasible ? farkas : null,
        Ray = status == SolveStatus.Unbounded ? ray : null,
    };

    /// <summary>Makes the next solve more exact, after an answer failed its check.</summary>
    public void Tighten(double factor)
    {
        State.Tolerances = State.Tolerances.Times(factor);
        State.DemandStablerFactors();
        State.Refactorize();
        State.RefreshValues();
        State.Values.Refine(State.Scratch);
    }

    private SimplexMethod? OnlySupportedMethod => settings.Pricing switch
    {
        _ when settings.Textbook => SimplexMethod.Primal,
        { SupportsDual: false } => SimplexMethod.Primal,
        { SupportsPrimal: false } => SimplexMethod.Dual,
        _ => null,
    };

    private static SimplexMethod MethodFor(bool usePrimal) => usePrimal ? SimplexMethod.Primal : SimplexMethod.Dual;

    private SolveStatus TakeTurns()
    {
        SimplexMethod method = Method;
        Outcome outcome = Outcome.Optimal;
        double strength = 1;
        bool mayTighten = true;
        for (int round = 0; round < MostRounds; round++)
        {
            bool isPrimalFeasible = State.IsPrimalFeasible;
            if (isPrimalFeasible && outcome == Outcome.Unbounded)
                return SolveStatus.Unbounded;
            if (isPrimalFeasible && State.IsDualFeasible)
            {
                if (!mayTighten || round >= MostRounds / 2 || !TightenForUnscaledProgram())
                    return SolveStatus.Optimal;
                isPrimalFeasible = State.IsPrimalFeasible;
            }
            if (round > 0)
            {
                strength *= outcome == Outcome.Stalled ? 10 : round > 1 || OnlySupportedMethod is not null ? 0.1 : 1;
                bool usePrimal = outcome == Outcome.Stalled ? method == SimplexMethod.Dual : isPrimalFeasible;
                method = (round < RoundsForOneSidedRule ? OnlySupportedMethod : null) ?? MethodFor(usePrimal);
            }

            long before = State.Monitor.Iterations;
            outcome = method == SimplexMethod.Dual ? RunDual(strength) : RunPrimal(strength);
            isColdStart = false;
            State.Monitor.Log?.Invoke($"{method} simplex: {outcome} after {State.Monitor.Iterations - before} iterations.");
            if (outcome == Outcome.Infeasible)
                return SolveStatus.Infeasible;
            if (outcome == Outcome.Stopped)
                return State.Monitor.StopReason ?? SolveStatus.Cancelled;

            // A run that stalls under tightened tolerances is chasing rounding error. The check will judge the rougher optimum.
            if (outcome == Outcome.Stalled && State.Tolerances.Eased() != State.Tolerances)
                (State.Tolerances, mayTighten) = (State.Tolerances.Eased(), false);
            State.RestoreProgram();
        }
        return SolveStatus.NumericalFailure;
    }

    /// <summary>
    /// Returns whether the scaled optimum is too rough in the program's own units, and tighter tolerances now expose that.
    /// </summary>
    private bool TightenForUnscaledProgram()
    {
        if (State.ReducedCosts.RefineIfLarge(State.Scratch) && !State.IsDualFeasible)
            return true;
        (double primalExcess, double dualExcess) = Unscaled.Excess(UnscaledTolerance);
        dualExcess = noiseGain > 0 ? 0 : dualExcess;
        if (primalExcess <= 1 && dualExcess <= 1)
            return false;
        State.Tolerances = new Tolerances(Tighter(State.Tolerances.Primal, primalExcess), Tighter(State.Tolerances.Dual, dualExcess));
        return !(State.IsPrimalFeasible && State.IsDualFeasible);

        static double Tighter(double tolerance, double excess) =>
            excess <= 1 ? tolerance : Math.Min(tolerance, Math.Max(TightestTolerance, 0.01 * tolerance / excess));
    }

    private Outcome RunDual(double strength)
    {
        ownDualRule.StartsExact = isColdStart;
        Outcome outcome = Dual.Run(perturbAtOnce: isColdStart, strength);
        ownDualRule.StartsExact = false;
        if (outcome == Outcome.Infeasible)
            farkas = Unscaled.RowMultipliers(State.Pivot.InverseRow.Dense, Dual.FarkasSign);
        return outcome;
    }

    private IPrimalPricing? ChosenPrimalRule() =>
        settings.Pricing?.CreatePrimal() is not { } rule ? null : settings.Textbook ? new TextbookPricing(State, rule) : rule;

    /// <summary>Computing exact edge weights pays on a cold start; from any other basis it costs more than the few pivots left.</summary>
    private bool PrefersDevex => !isColdStart && PrimalEdgeWeights.IsEmpty;

    private Outcome RunPrimal(double strength)
    {
        if (primal is null || (PrefersDevex && settings.Pricing is null && primal.Pricing is PrimalSteepestEdge))
            primal = new PrimalSimplex(State, ChosenPrimalRule() ?? (PrefersDevex ? new WarmPrimalPricing() : new PrimalSteepestEdge()));
        Outcome outcome = primal.Run(settings.Textbook ? 0 : strength);
        if (outcome == Outcome.Unbounded && LevelRay.IsAtPivot(State))
        {
            noiseGain = Math.Max(noiseGain, Math.Abs(State.ReducedCosts.Values[State.Pivot.Entering]));
            State.Tolerances = State.Tolerances with { Dual = Math.Max(State.Tolerances.Dual, 10 * noiseGain) };
            return Outcome.Optimal;
        }
        if (outcome == Outcome.Unbounded)
            ray = Unscaled.Ray(primal.Direction);
        if (outcome == Outcome.Infeasible)
        {
            State.ReducedCosts.SolveDuals(State.Scratch);
            farkas = Unscaled.RowMultipliers(State.Scratch.Dense, 1);
        }
        return outcome;
    }
}
