using System.Globalization;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>
/// The one way in which an answer is made right. From the basis in hand, on the user's own program, it solves one <see cref="Correction"/>
/// after another, each under a stronger zoom, until an answer is clean or the budget is spent. The best answer that it has seen stands.
/// </summary>
internal sealed class IterativeRefinement(WarmState warm, double tolerance, SolveMonitor monitor)
{
    /// <summary>
    /// Each zoom shows three more digits. The last takes the engine's tolerance to 1e-22, about what doubled precision holds.
    /// </summary>
    private const double ZoomStep = 1 << 10, StrongestZoom = 1L << 50;

    /// <summary>So many corrections may lead nowhere before their start is given up.</summary>
    private const int MostSetbacks = 6;

    /// <summary>
    /// A correction that moves far from its centre has rounding errors of its own again, which the zoom makes large enough to chase for
    /// ever. So it gets a new centre after this much work and half the solve's own, and then after twice as much each time.
    /// </summary>
    private const long FirstStretch = 5_000_000;

    private readonly long start = monitor.Work;
    private Answer? best;

    /// <summary>
    /// The budget, as a fixed amount of counted work and a multiple of the solve's own. The worse the best answer, the more it is worth.
    /// </summary>
    private long WorkLimit => best switch
    {
        // With no answer at all, it is that of many cold solves: a thousand passes over the matrix for each row.
        null => start + (long)Math.Min(2e9 + 1e3 * warm.Program.RowCount * warm.Program.Matrix.NonzeroCount, 1e18),
        _ when best.Grade == Grade.Rough || best.PrimalViolation > tolerance => start + 200_000_000 + 2 * start,
        _ => start + 5_000_000 + start / 20,
    };

    /// <summary>
    /// Whether a checked answer needs no refinement. One that leans on the allowance for rounding always gets some, because a pivot on
    /// rounding error, or a point that runs off, gives terms so huge that the allowance would excuse anything. An interior point is
    /// never clean.
    /// </summary>
    public static bool IsSettled(Answer answer) =>
        answer.IsStopped || (!answer.LeansOnRounding && answer.Grade >= (answer.Basis is null ? Grade.Acceptable : Grade.Clean));

    /// <summary>Returns an answer that has passed its check, a stop, or a numerical failure.</summary>
    /// <param name="passed">The answer in hand, or null if it has failed its check.</param>
    public Answer Run(Answer? passed)
    {
        best = passed;
        try
        {
            return Qualified(Refine());
        }
        catch (OutOfMemoryException) when (best is not null)
        {
            warm.KeepOnly(best.Basis);
            return Qualified(best);
        }
    }

    private Answer Refine()
    {
        SolveStatus? stop = RefineFromBasis();
        if (stop is null && !(best?.Grade >= Grade.Acceptable))
        {
            // Some bases are too ill-conditioned for any correction, and the way to the optimum need not lead through them.
            stop = RefineFromSlacks();
        }
        else if (stop is null && best is { LosesObjective: true } distant)
        {
            // Nor need it run to the far end of an edge whose slope is only rounding error. But every optimum may be as far.
            stop = RefineFromSlacks();
            best = best is { Status: SolveStatus.Optimal, LosesObjective: false } ? best : distant;
        }

        // The end of the budget is no limit of the user's.
        if (best is null && stop is not null && monitor.StopReason is { } status)
            best = Certifier.Certify(warm.Program, warm.Engine(monitor).Extract(status), monitor, tolerance);
        if (warm.Settings.Textbook || (best?.Basis is { } basis && !basis.IsSameAs(warm.Basis)))
            warm.KeepOnly(best?.Basis ?? warm.Basis);
        else if (best is { Status: SolveStatus.Optimal, Grade: Grade.Clean, Basis: not null })
            Correction.HandBack(warm.Engine(monitor).State, best);
        return best ?? new Answer(SolveStatus.NumericalFailure) { Basis = warm.Basis };
    }

    private SolveStatus? RefineFromSlacks()
    {
        if (monitor.Work >= WorkLimit)
            return null;
        monitor.Log?.Invoke("Refining from the basis of slacks.");
        warm.KeepOnly(null);
        return RefineFromBasis();
    }

    /// <summary>Returns the status of a stop, if one came first.</summary>
    private SolveStatus? RefineFromBasis()
    {
        // The textbook method does not scale, which may be just why its answer is not clean.
        if (warm.Settings.Textbook)
            warm.KeepOnly(warm.Basis);
        SimplexEngine engine = warm.Engine(monitor, warm.Settings with { Textbook = false });
        engine.State.Monitor = monitor;
        try
        {
            return engine.State.TryRestoreProgram() ? Correct(engine, engine.Extract(SolveStatus.Optimal)) : monitor.Interruption;
        }
        finally
        {
            monitor.WorkLimit = long.MaxValue;
            engine.Load(warm.Program);
        }
    }

    private SolveStatus? Correct(SimplexEngine engine, Answer answer)
    {
        var relief = new Relief(warm.Program, tolerance);
        (double zoom, int setbacks, long stretch) = (1, 0, FirstStretch + start / 2);

        // Each line can give way twice, for rounding and by the tolerance. Any more is a move that has no effect.
        long voidsLeft = 2L * (warm.Program.RowCount + warm.Program.ColumnCount) + MostSetbacks;
        while (zoom <= StrongestZoom && setbacks < MostSetbacks && monitor.Work < WorkLimit)
        {
            monitor.Log?.Invoke(FormattableString.Invariant($"Refining the answer, with its errors scaled by {zoom:N0}."));
            monitor.WorkLimit = Math.Min(WorkLimit, monitor.Work + stretch);
            answer = Correction.Solve(engine, relief.Program, relief.CostShifts, answer, zoom, monitor);
            monitor.WorkLimit = WorkLimit;
            if (answer.IsStopped && monitor.StopReason is not null)
                return answer.Status;
            if (answer.IsStopped)
            {
                stretch *= 2;
                if (KeepAndTellIfClean(answer with { Status = SolveStatus.Optimal }, relief.Program))
                    return null;
                continue;
            }
            if (KeepAndTellIfClean(answer, relief.Program))
                return null;
            if (voidsLeft-- > 0 && relief.TryVoid(answer))
            {
                // A strong zoom shows even the rounding error of the data, so the vertex at a thin proof may well be clean.
                if (KeepAndTellIfClean(answer with { Status = SolveStatus.Optimal, Farkas = null, Ray = null }, relief.Program))
                    return null;
            }
            else if (answer.Status is SolveStatus.Optimal || (answer.Status is SolveStatus.Unbounded && HasRay(answer)))
            {
                zoom *= ZoomStep;
            }
            else
            {
                // The simplex stalled, or its proof is none. The new centre and stabler factors give it another view.
                setbacks++;
                engine.State.DemandStablerFactors();
                engine.State.DiscardFactors();
            }
        }
        return null;
    }

    /// <summary>
    /// Of two answers with the same grade, an optimum is better. But a clean proof beats an answer that leans on the allowance for
    /// rounding, whose huge terms may be all that excuses it.
    /// </summary>
    private static bool Beats(Answer found, Answer best) => found.Grade != best.Grade
        ? found.Grade > best.Grade
        : found.Status == SolveStatus.Optimal || (found.Grade == Grade.Clean && best.LeansOnRounding);

    /// <summary>Checks an answer, and keeps it if it is the best so far.</summary>
    private bool KeepAndTellIfClean(Answer answer, LinearProgram solved)
    {
        if (Certifier.Certify(warm.Program, answer, monitor, tolerance) is not { } found)
            return false;
        if (best is null || Beats(found, best))
            best = found;

        // What has been given up in relief is no error that a stronger zoom would remove.
        bool isRelieved = !ReferenceEquals(solved, warm.Program) && found is { Grade: < Grade.Clean, IsFeasible: true };
        return (isRelieved ? Certifier.Certify(solved, answer with { }, monitor, tolerance) : found)?.Grade == Grade.Clean;
    }

    private bool HasRay(Answer answer) => RayCheck.Measure(warm.Program, answer.Ray!, answer.Duals)?.Margin.Grade == Grade.Clean;

    private Answer Qualified(Answer answer) => answer.Grade != Grade.Rough ? answer : answer.WithWarning(string.Create(
        CultureInfo.InvariantCulture,
        $"The answer could not be refined to the tolerance of {tolerance:G3}. Its largest violation is "
        + $"{double.MaxNumber(answer.PrimalViolation, answer.DualViolation):G3}, which is small beside its terms."));
}
