using LpEngine.Barrier;
using LpEngine.Foundation;

namespace LpEngine.Pipeline;

/// <summary>Solves a program as it stands, with no basis to start from.</summary>
internal static class ColdSolve
{
    /// <summary>A face whose analysis costs more than this many times the least barrier solve is taken to have a heavy factor.</summary>
    private const int ScreensForAnalysis = 4;

    public static Attempt Run(LinearProgram program, SolverOptions options, SolveMonitor monitor) => options switch
    {
        { Method: SolveMethod.Auto, SolvesFace: true } => SolveFace(program, options, monitor),
        { Method: SolveMethod.Barrier } =>
            FoldedSolve.For(program, options, monitor)?.Run(monitor) ?? BarrierSolve.RunOrFallBack(program, options, monitor),
        { Method: SolveMethod.FirstOrder } => new FirstOrderSolve(program, options).Finish(monitor),
        { Method: SolveMethod.Auto, Pricing: null, PivotListener: null } => new AutoSolve(program, options).Run(monitor),
        { Method: SolveMethod.Simplex } => SimplexSolve.Run(program, options with { Method = SolveMethod.Auto }, monitor),
        _ => SimplexSolve.Run(program, options, monitor),
    };

    /// <summary>The simplex method is no choice here, since its pivots are the pushes that were too slow.</summary>
    private static Attempt SolveFace(LinearProgram face, SolverOptions options, SolveMonitor monitor)
    {
        BarrierPlan? plan = BarrierPlan.Analyze(face, ScreensForAnalysis * BarrierPlan.Screen(face), monitor);
        Attempt? attempt = plan is null || FirstOrderTrial.IsHeavy(plan.PredictedWork, face)
            ? new FirstOrderSolve(face, options).Finish(monitor)
            : BarrierSolve.Run(plan, options, monitor);
        return attempt ?? Attempt.Failed(options);
    }
}
