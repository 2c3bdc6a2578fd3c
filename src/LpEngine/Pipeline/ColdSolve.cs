using LpEngine.Foundation;

namespace LpEngine.Pipeline;

/// <summary>Solves a program as it stands, with no basis to start from.</summary>
internal static class ColdSolve
{
    public static Attempt Run(LinearProgram program, SolverOptions options, SolveMonitor monitor) =>
        options.Method == SolveMethod.Barrier ? BarrierSolve.RunOrFallBack(program, options, monitor)
        : options.Method == SolveMethod.Simplex ? SimplexSolve.Run(program, options with { Method = SolveMethod.Auto }, monitor)
        : SimplexSolve.Run(program, options, monitor);
}
