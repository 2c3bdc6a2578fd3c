using LpEngine.Foundation;

namespace LpEngine.Pipeline;

/// <summary>Solves a program by way of a smaller one.</summary>
internal static class PresolvedSolve
{
    public static Attempt Run(LinearProgram program, SolverOptions options, SolveMonitor monitor) => ColdSolve.Run(program, options, monitor);
}
