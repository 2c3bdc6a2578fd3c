using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>Tries ever more drastic remedies on the original program, until an answer passes its check beyond doubt.</summary>
internal static class Repair
{
    /// <summary>An answer that has passed its check is solved for again from the start only if that is cheap.</summary>
    private const int NonzerosForASecondOpinion = 5000;

    /// <summary>Also how a verdict from presolve gets its proof.</summary>
    private static readonly Remedy SolveOriginal = new("on the original model", 1);

    private static readonly Remedy[] Remedies =
    [
        SolveOriginal,
        new("with tighter tolerances", 1e-2),
        new("with the other method and tighter tolerances", 1e-4, SwitchesMethod: true),
        new("without scaling", 1e-2, Scales: false),
        new("from the start with the other method", 1e-2, SwitchesMethod: true, StartsAfresh: true),
        new("from the start without scaling", 1e-3, Scales: false, StartsAfresh: true),
    ];

    /// <summary>The first answer that passed with a doubt stands if none passes without.</summary>
    /// <param name="warm">The program, and where the last attempt left it.</param>
    /// <param name="doubtful">That attempt's answer if it passed, and else null.</param>
    /// <param name="wanted">The method that the user asked for.</param>
    /// <param name="used">The method that the attempt used.</param>
    /// <param name="monitor">The link to the running solve.</param>
    public static Answer Run(WarmState warm, Answer? doubtful, SolveMethod wanted, SolveMethod used, SolveMonitor monitor)
    {
        SolveMethod other = used == SolveMethod.Primal ? SolveMethod.Dual : SolveMethod.Primal;
        foreach (Remedy remedy in Remedies)
        {
            if (remedy == SolveOriginal && warm.HasEngine)
                continue;
            if (remedy.StartsAfresh && doubtful is not null && warm.Program.Matrix.NonzeroCount > NonzerosForASecondOpinion)
                break;
            Answer? answer = Try(remedy, warm, remedy.SwitchesMethod ? other : wanted, monitor);
            if (answer is not null && (answer.IsStopped ? doubtful is null : !answer.IsDoubtful))
            {
                // A remedy may have left an engine that is not the textbook's.
                if (warm.Settings.Textbook)
                    warm.KeepOnly(warm.Basis);
                return answer;
            }
            doubtful ??= answer;
        }
        Answer? last = doubtful ?? TryWithLeeway(warm, scales: false, monitor) ?? TryWithLeeway(warm, scales: true, monitor);
        warm.KeepOnly(last is null ? warm.Basis : last.Basis);
        return last ?? new Answer(SolveStatus.NumericalFailure) { Basis = warm.Basis };
    }

    private static Answer? TryWithLeeway(WarmState warm, bool scales, SolveMonitor monitor)
    {
        monitor.Log?.Invoke("Continuing with leeway for the rounding error of the data.");
        warm.KeepOnly(warm.Basis);
        SimplexEngine engine = warm.Engine(monitor, warm.Settings with { Scale = scales, Textbook = false, Pricing = null });
        return Certifier.Certify(warm.Program, Leeway.Solve(engine, warm.Program, monitor), monitor);
    }

    private static Answer? Try(Remedy remedy, WarmState warm, SolveMethod method, SolveMonitor monitor)
    {
        monitor.Log?.Invoke($"Continuing {remedy.Description}.");
        if (remedy.StartsAfresh || !remedy.Scales)
            warm.KeepOnly(remedy.StartsAfresh ? null : warm.Basis);

        // The textbook method does not scale, which may be just why its answer failed.
        SimplexEngine engine =
            warm.Engine(monitor, warm.Settings with { Scale = remedy.Scales, Textbook = warm.Settings.Textbook && !remedy.StartsAfresh });
        engine.State.Monitor = monitor;
        if (remedy.ToleranceFactor < 1)
            engine.Tighten(remedy.ToleranceFactor);
        Answer answer = Attempt.With(engine, method, monitor).Answer;
        engine.State.Tolerances = Tolerances.Default;
        return Certifier.Certify(warm.Program, answer, monitor);
    }

    private sealed record Remedy(
        string Description, double ToleranceFactor, bool SwitchesMethod = false, bool Scales = true, bool StartsAfresh = false);
}
