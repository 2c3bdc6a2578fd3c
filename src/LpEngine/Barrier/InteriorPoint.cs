using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Barrier;

internal enum BarrierOutcome
{
    Converged,

    /// <summary>It stalled, but so near an optimum that a crossover is worth trying.</summary>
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
internal sealed class InteriorPoint
{
    private const int MostIterations = 300;
    private const double NearlyOptimal = 1e-4;

    private readonly StandardForm form;
    private readonly PrimalDual point;
    private readonly Residuals residuals;
    private readonly NewtonSystem system;
    private readonly DirectionFinder finder;
    private readonly StallWatch watch = new();
    private bool hasStarted;

    public InteriorPoint(ScaledProgram program, BarrierPlan plan, int threads, SolveMonitor monitor)
    {
        form = new StandardForm(program);
        (point, residuals) = (new PrimalDual(form), new Residuals(form));
        monitor.Charge(SolveStep.Setup, 10L * form.Matrix.NonzeroCount + 80L * point.X.Length);
        system = new NewtonSystem(form, plan, threads, monitor);
        finder = new DirectionFinder(form, system, point, residuals);
    }

    public int Iterations { get; private set; }

    /// <summary>Iterates until the relative residuals and gap are within the tolerance. After a stop, another call goes on.</summary>
    public BarrierOutcome Run(double tolerance, SolveMonitor monitor)
    {
        system.Monitor = monitor;
        if (!hasStarted)
        {
            if (monitor.StopReason is not null || !StartingPoint.Find(form, system, point))
                return BarrierOutcome.Stopped;
            hasStarted = true;
            Measure(monitor);
        }
        while (!(residuals.Error <= tolerance))
        {
            if (watch.HasStalled || Iterations == MostIterations)
                return residuals.Error <= NearlyOptimal ? BarrierOutcome.NearlyConverged : BarrierOutcome.GaveUp;
            if (monitor.StopReason is not null || !finder.Factorize())
                return BarrierOutcome.Stopped;
            PrimalDual direction = finder.Find(tolerance);
            StepLengths.Damped(point, direction).Take(point, direction);
            Iterations++;
            monitor.Iterations++;
            Measure(monitor);
        }
        return BarrierOutcome.Converged;
    }

    /// <summary>The current point in the variables of the scaled program, or null before there is one.</summary>
    public InteriorSolution? Extract() => hasStarted ? new(form, point) : null;

    private void Measure(SolveMonitor monitor)
    {
        residuals.Measure(point);
        watch.Observe(residuals);
        monitor.Charge(SolveStep.BarrierStep, 2 * system.ProductWork + BarrierCost.OfVectors(point.X.Length));
        if (monitor.IsReportDue)
        {
            double objective = residuals.PrimalObjective / form.Program.CostScale + form.Program.Offset;
            monitor.Report(SolvePhase.Barrier, objective, residuals.RowNorm + residuals.ColumnNorm);
        }
    }
}
