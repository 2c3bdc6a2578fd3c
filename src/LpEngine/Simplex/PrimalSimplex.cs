using System.Runtime.CompilerServices;
using LpEngine.Pricing;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// The primal simplex method (Dantzig, 1947). Each iteration moves one nonbasic variable the way that improves the objective,
/// until it or a basic variable meets a bound. While the point is infeasible the objective is the sum of the violations.
/// It may widen the working bounds, and leaves them so.
/// </summary>
internal sealed class PrimalSimplex
{
    /// <summary>Before a column is taken as a ray, any entry above this gets its chance.</summary>
    private const double LastResortPivot = 1e-11;

    /// <summary>Before phase 1 is taken as a proof of infeasibility, any gain above this gets its chance.</summary>
    private const double LastResortGain = 1e-11;

    /// <summary>In phase 2 a sum of violations below this is rounding error, and is met by widening bounds.</summary>
    private const double LargestDrift = 1e-4;

    private const int MostReturnsToPhase1 = 20;
    /// <summary>
    /// Bounds are widened once degenerate pivots lead by this many. A real step takes several off, so that a few do not hide a stall.
    /// </summary>
    private const int DegenerateRunBeforePerturbing = 20, ReliefOfARealStep = 5;

    private readonly SimplexState state;
    private readonly IPrimalPricing pricing;
    private readonly Candidates candidates;
    private readonly PrimalPricingView view;
    private readonly PhaseOneCosts phaseOne;
    private readonly PrimalRatioTest ratioTest;
    private readonly PrimalEdgeProducts edgeProducts;
    private readonly ProgressWatch watch;
    private long pricedVersion = -1;
    private SolvePhase? phase;
    private int returnsToPhase1;
    private double gainTolerance;
    private double perturbationStrength;
    private bool isPerturbed;
    private int degenerateRun;

    public PrimalSimplex(SimplexState state, IPrimalPricing pricing)
    {
        this.state = state;
        this.pricing = pricing;
        candidates = new Candidates(state.Program.VariableCount);
        edgeProducts = new PrimalEdgeProducts(state);
        view = new PrimalPricingView(new PricingSource(state, candidates, edgeProducts.Products));
        phaseOne = new PhaseOneCosts(state);
        ratioTest = new PrimalRatioTest(state, phaseOne);
        watch = new ProgressWatch(state.Program.VariableCount);
    }

    public IPrimalPricing Pricing => pricing;

    /// <summary>After <see cref="Outcome.Unbounded"/>: 1 if the entering variable rises along the ray, −1 if it falls.</summary>
    public double Direction { get; private set; }

    private bool InPhase1 => phase == SolvePhase.PrimalPhase1;

    /// <summary>Runs both phases. After <see cref="Outcome.Infeasible"/> the duals of the working costs are the Farkas vector.</summary>
    /// <param name="strength">A factor on the size of the perturbation, should one be needed. Zero forbids it.</param>
    [MethodImpl(Compile.Hot)]
    public Outcome Run(double strength)
    {
        (phase, returnsToPhase1, perturbationStrength, isPerturbed, degenerateRun) = (null, 0, strength, false, 0);
        Rebuild();
        while (!watch.HasStalled && returnsToPhase1 <= MostReturnsToPhase1)
        {
            watch.CountAttempt();
            if (ChooseEnteringVariable() is not int entering)
            {
                if (Conclude() is { } outcome)
                    return outcome;
                continue;
            }
            if (state.Monitor.StopReason is not null)
                return Outcome.Stopped;

            state.Pivot.ComputeColumn(entering);
            Direction = state.ReducedCosts.Values[entering] < 0 ? 1 : -1;
            Breakpoint? stop = ChooseLeavingVariable(entering);
            if (state.Values.Range(entering) <= ratioTest.Limit)
                Flip(entering);
            else if (stop is { } leaving && ComputeTrustworthyRow(leaving))
                TakeStep(leaving);
            else if (stop is null && !InPhase1 && state.IsFresh && state.HasFreshFactors)
                return Outcome.Unbounded;
            else
                Reject(entering, isPivotBad: stop is not null);
        }
        return Outcome.Stalled;
    }

    /// <summary>The weights of steepest edge, or nothing if another rule runs or has missed a change of basis.</summary>
    public ReadOnlySpan<double> CurrentEdgeWeights =>
        pricedVersion == state.Basis.Version && pricing is PrimalSteepestEdge edges ? edges.Weights : [];

    /// <summary>Starts steepest edge with weights that are known for the present basis.</summary>
    public void AdoptEdgeWeights(double[] weights)
    {
        ((PrimalSteepestEdge)pricing).Start(weights);
        pricedVersion = state.Basis.Version;
    }

    private int? ChooseEnteringVariable()
    {
        int work = Simd.Work(candidates.Changed.Length, candidates.Violations.Length);
        int? entering = candidates.Confirm(pricing.ChooseEnteringVariable(view));
        state.Monitor.Charge(SolveStep.Price, work);
        return entering;
    }

    /// <summary>With no candidate left: the outcome, or null if the figures had to be renewed first.</summary>
    private Outcome? Conclude()
    {
        if (!state.IsFresh)
        {
            state.EnsureTrustedFactors();
            Rebuild();
            return null;
        }
        if (!InPhase1)
            return candidates.SetAsideCount == 0 ? Outcome.Optimal : Outcome.Stalled;
        if (gainTolerance <= LastResortGain)
            return Outcome.Infeasible;
        gainTolerance = LastResortGain;
        FindGains(candidates.Everything);
        return null;
    }

    private Breakpoint? ChooseLeavingVariable(int entering)
    {
        bool byIndex = pricing.BreaksTiesByIndex;
        double slope = InPhase1 && !byIndex ? candidates.Violations[entering] * (1 - 1e-6) : 0;
        return ratioTest.Choose(Direction, slope, PrimalRatioTest.SmallestPivot, byIndex)
            ?? (state.HasFreshFactors ? ratioTest.Choose(Direction, 0, LastResortPivot, byIndex) : null);
    }

    private bool ComputeTrustworthyRow(Breakpoint leaving)
    {
        Pivot pivot = state.Pivot;
        if (pricing.NeedsEdgeProducts)
            pivot.Companion.CopyFrom(pivot.Column);
        pivot.ComputeRow(state.Basis.SlotOfVariable[leaving.Variable], pricing.NeedsEdgeProducts ? pivot.Companion : null);
        return pivot.IsTrustworthy;
    }

    /// <summary>The entering variable meets its own other bound first, and the basis stays.</summary>
    private void Flip(int entering)
    {
        state.Values.MoveBasic(state.Values.Flip(entering), state.Pivot.Column);
        state.Monitor.Iterations++;
        state.Monitor.Charge(SolveStep.Update, state.Pivot.Column.Count);
        FindGains(new ReadOnlySpan<int>(in entering));
        FinishIteration(entering, isDegenerate: false);
    }

    private void TakeStep(Breakpoint leaving)
    {
        Pivot pivot = state.Pivot;
        long work = pricing.NeedsEdgeProducts ? edgeProducts.Compute(pivot.Companion, pivot.Row) : 0;
        pricing.Update(view);
        state.Monitor.Charge(SolveStep.Price, work + Simd.Work(pivot.Row.Count, pivot.Row.Length));

        // A variable just beyond its bound would make the step go backwards, so the bound comes to it.
        if (leaving.Step < 0)
            BoundPerturbation.Accommodate(state, pivot.Slot);
        pivot.Apply(Direction * Math.Max(leaving.Step, 0), leaving.AtUpper);
        pricedVersion = state.Basis.Version;
        if (state.Program.Lower[leaving.Variable] == state.Program.Upper[leaving.Variable])
            state.Values.Pin(leaving.Variable);
        if (isPerturbed)
            BoundPerturbation.Widen(state, pivot.Entering, perturbationStrength);
        if (InPhase1)
            phaseOne.Release(pivot.Slot, leaving.Variable);

        int left = leaving.Variable;
        FindGains(candidates.TakeBackSetAside() ? candidates.Everything : pivot.Row.Pattern);
        FindGains(new ReadOnlySpan<int>(in left));
        FinishIteration(left, isDegenerate: leaving.Step * leaving.Rate <= state.Tolerances.Primal);
    }

    private void FinishIteration(int leaving, bool isDegenerate)
    {
        state.Announce(phase.GetValueOrDefault(), leaving);
        if (InPhase1)
            FindGains(phaseOne.Follow(state.Pivot.Column.Pattern));
        state.Monitor.DegeneratePivots += isDegenerate ? 1 : 0;
        degenerateRun = isDegenerate ? degenerateRun + 1 : Math.Max(0, degenerateRun - ReliefOfARealStep);
        if (degenerateRun == DegenerateRunBeforePerturbing && !isPerturbed && perturbationStrength > 0)
            Perturb();
        else if (state.AreFactorsWornOut)
            RefactorizeAndRebuild();
        else if (InPhase1 && phaseOne.InfeasibleCount == 0)
            Rebuild();
    }

    private void Perturb()
    {
        foreach (int variable in state.Basis.VariableOfSlot)
            BoundPerturbation.Widen(state, variable, perturbationStrength);
        isPerturbed = true;
        RefactorizeAndRebuild();
    }

    /// <summary>The column gave no usable pivot. Fresh figures may cure that; if they are fresh, another variable goes first.</summary>
    private void Reject(int entering, bool isPivotBad)
    {
        if (state.HasFreshFactors && state.IsFresh)
        {
            candidates.SetAside(entering);
            return;
        }
        if (isPivotBad && state.Basis.Factorization.UpdateCount < 10)
            state.DemandStablerFactors();
        RefactorizeAndRebuild();
    }

    private void FindGains(ReadOnlySpan<int> variables)
    {
        var kernel = new GainKernel(candidates.Violations, state.ReducedCosts.Values, state.Values.Directions, gainTolerance);
        state.Monitor.Charge(SolveStep.Price, candidates.Rewrite(kernel, variables));
    }

    private void RefactorizeAndRebuild()
    {
        state.Refactorize();
        Rebuild();
    }

    /// <summary>Recomputes what the iterations have only updated, and decides the phase.</summary>
    private void Rebuild()
    {
        state.RefreshValues();
        double infeasibility = state.Values.Infeasibility(state.Tolerances.Primal).Sum;
        if (phase == SolvePhase.PrimalPhase2 && infeasibility is > 0 and < LargestDrift)
        {
            for (int slot = 0; slot < state.Program.RowCount; slot++)
                BoundPerturbation.Accommodate(state, slot);
            infeasibility = 0;
        }
        Enter(infeasibility > 0 ? SolvePhase.PrimalPhase1 : SolvePhase.PrimalPhase2);
        state.RefreshReducedCosts();
        if (pricedVersion != state.Basis.Version)
            pricing.Start(view);
        pricedVersion = state.Basis.Version;
        candidates.TakeBackSetAside();
        FindGains(candidates.Everything);

        watch.Observe(InPhase1 ? infeasibility : state.Values.Objective(state.ReducedCosts.Costs));
        state.Monitor.Review?.Invoke(phase.Value, Math.Min(candidates.Count, state.Program.RowCount));
        if (state.Monitor.IsReportDue)
            state.Monitor.Report(phase.Value, InPhase1 ? null : state.Objective, InPhase1 ? infeasibility : candidates.Sum);
    }

    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(phase))]
    private void Enter(SolvePhase next)
    {
        if (next == SolvePhase.PrimalPhase1)
            phaseOne.Install();
        else
            phaseOne.Remove();
        if (next != phase)
        {
            returnsToPhase1 += next == SolvePhase.PrimalPhase1 ? 1 : 0;
            gainTolerance = state.Tolerances.Dual;
            watch.Reset();
        }
        phase = next;
    }
}
