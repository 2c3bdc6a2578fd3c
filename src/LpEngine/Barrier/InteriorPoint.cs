using LpEngine.Barrier.Cholesky;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Barrier;

internal enum BarrierOutcome
{
    Converged,

    /// <summary>It stalled, but had been so near an optimum that a crossover is worth trying.</summary>
    NearlyConverged,

    /// <summary>It stalled or diverged, as it does on an infeasible or unbounded program.</summary>
    GaveUp,

    /// <summary>The monitor stopped it.</summary>
    Stopped,
}

/// <summary>
/// The infeasible primal-dual method. It keeps every distance x from a bound and its price z positive, and takes damped Newton steps
/// towards Ax = b, Aᵀy + z = c and x·z = μ, for a μ that falls to zero.
/// </summary>
/// <remarks>
/// Its <i>error</i> is the largest of the relative residuals and gap. A crossover needs to know which variables end at a bound, more
/// than it needs a small error. So before one, the method stops when the pivots that an iteration could save would cost less than it.
/// </remarks>
internal sealed class InteriorPoint
{
    private const int MostIterations = 300;

    /// <summary>The errors from which a point is kept, may go to a crossover, counts as optimal, and is exact enough.</summary>
    private const double NearlyOptimal = 1e-4, FitForCrossover = 1e-5, Optimal = 1e-8, Exact = 1e-10;

    /// <summary>An optimal point is followed further while each step leaves under this share of the undecided columns.</summary>
    private const double DecidingShare = 0.75;

    /// <summary>With this many times the affordable number still undecided, one step that decides too few is forgiven.</summary>
    private const double ManyUndecided = 20;

    private readonly StandardForm form;
    private readonly PrimalDual point;
    private readonly Residuals residuals;
    private readonly NewtonSystem system;
    private readonly DirectionFinder finder;
    private readonly StallWatch watch = new();
    private readonly bool isForCrossover;
    private bool hasStarted;

    /// <summary>How many more steps may be taken from an optimal point, for the sake of its undecided columns.</summary>
    private int stepsToDecide;

    /// <summary>Set by a stop between a factorisation and its step.</summary>
    private bool hasUnusedFactors;

    /// <summary>The best point, once the error is small. Rounding can lead the last iterations away from it again.</summary>
    private (PrimalDual Point, Partition Partition, double Error)? best;

    public InteriorPoint(
        ScaledProgram program, BarrierPlan plan, FactorLayout layout, bool isForCrossover, int threads, SolveMonitor monitor)
    {
        (form, this.isForCrossover) = (new StandardForm(program), isForCrossover);
        point = new PrimalDual(form);
        monitor.Charge(SolveStep.Setup, 10L * form.Matrix.NonzeroCount + 80L * point.X.Length);
        system = new NewtonSystem(form, plan, layout, threads, monitor);
        residuals = new Residuals(form, system.Products);
        finder = new DirectionFinder(form, system, point, residuals);
    }

    public int Iterations { get; private set; }

    /// <summary>All that an <see cref="InteriorSolution"/> is made from, once the point is near an optimum.</summary>
    public (StandardForm, PrimalDual, Partition)? Best => best is var (kept, partition, _) ? (form, kept, partition) : null;

    /// <summary>About as many undecided columns cost the crossover what one iteration costs.</summary>
    private double AffordableUndecided => 4 * (system.SolvesPerFactorization + 5);

    private bool IsFinished => best is var (_, partition, error)
        && ((Math.Min(error, residuals.Error) <= Exact && stepsToDecide == 0)
            || (isForCrossover && error <= FitForCrossover && partition.UndecidedCount <= AffordableUndecided));

    private bool HasStalled => stepsToDecide == 0 && (watch.HasStalled || (best?.Error <= Optimal && residuals.Error > best?.Error));

    private BarrierOutcome OutcomeOfStall =>
        best is null ? BarrierOutcome.GaveUp : best?.Error <= Optimal ? BarrierOutcome.Converged : BarrierOutcome.NearlyConverged;

    /// <summary>After a stop, another call goes on.</summary>
    public BarrierOutcome Run(SolveMonitor monitor)
    {
        system.Monitor = monitor;
        if (!hasStarted)
        {
            if (monitor.StopReason is not null || !(hasUnusedFactors || StartingPoint.Factorize(system)))
                return BarrierOutcome.Stopped;
            system.MayStopSolving = !hasUnusedFactors;
            hasUnusedFactors = !StartingPoint.TryFind(form, system, point);
            if (hasUnusedFactors)
                return BarrierOutcome.Stopped;
            hasStarted = true;
            Measure(monitor);
        }
        while (!IsFinished)
        {
            if (HasStalled || Iterations == MostIterations)
                return OutcomeOfStall;
            if (monitor.StopReason is not null || !(hasUnusedFactors || finder.Factorize()))
                return BarrierOutcome.Stopped;
            // A second try is never cut short, so that even the shortest slices of time get on.
            system.MayStopSolving = !hasUnusedFactors;
            PrimalDual? direction = finder.Find(isForCrossover ? Optimal : Exact);
            hasUnusedFactors = direction is null;
            if (direction is null)
                return BarrierOutcome.Stopped;
            StepLengths.Damped(point, direction).Take(point, direction);
            Iterations++;
            monitor.Iterations++;
            Measure(monitor);
        }
        return BarrierOutcome.Converged;
    }

    /// <summary>The best point in the variables of the scaled program, or null before there is one.</summary>
    public InteriorSolution? Extract() =>
        hasStarted ? new(form, best?.Point ?? point, best?.Partition ?? new Partition(form, point, system.Weights)) : null;

    private void Measure(SolveMonitor monitor)
    {
        residuals.Measure(point);
        watch.Observe(residuals);
        KeepIfBest();
        monitor.Charge(SolveStep.BarrierStep, 2 * system.ProductWork + BarrierCost.OfVectors(point.X.Length));
        monitor.Log?.Invoke(ProgressLog.Timed(monitor.Elapsed, Describe(monitor.ObjectiveSign)));
        if (monitor.IsReportDue)
            monitor.Report(SolvePhase.Barrier, Unscaled(residuals.PrimalObjective), residuals.RowNorm + residuals.ColumnNorm);
    }

    /// <summary>
    /// The residuals meet a floor of rounding error while the products still fall. A crossover puts each undecided column on a bound, and
    /// an ill-conditioned basis magnifies that into thousands of pivots. So of two optimal points it takes the more decided one.
    /// </summary>
    private void KeepIfBest()
    {
        bool isCloser = residuals.Error < (best?.Error ?? NearlyOptimal), isOptimal = isForCrossover && residuals.Error <= Optimal;
        stepsToDecide = Math.Max(0, stepsToDecide - 1);
        if (!isCloser && !isOptimal)
            return;
        var partition = new Partition(form, point, system.Weights);
        (int undecided, int? before) = (partition.UndecidedCount, best?.Partition.UndecidedCount);
        if (isOptimal && undecided < DecidingShare * before)
            stepsToDecide = undecided > ManyUndecided * AffordableUndecided ? 2 : 1;
        if (isOptimal && best?.Error <= Optimal ? undecided <= before : isCloser || stepsToDecide > 0)
            best = (point.CopyTo(best?.Point ?? new PrimalDual(form)), partition, residuals.Error);
    }

    private double Unscaled(double objective) => objective / form.Program.CostScale + form.Program.Offset;

    private string Describe(double sign)
    {
        (double primal, double dual) = (sign * Unscaled(residuals.PrimalObjective), sign * Unscaled(residuals.DualObjective));
        return FormattableString.Invariant($"Barrier  iteration {Iterations,3}  objective {primal,15:g9}  dual objective {dual,15:g9}")
            + FormattableString.Invariant($"  infeasibility {residuals.PrimalInfeasibility:0.0e+00}")
            + FormattableString.Invariant($"  dual {residuals.DualInfeasibility:0.0e+00}  gap {residuals.Gap:0.0e+00}");
    }
}
