using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>Solves a program as it stands, with no basis to start from.</summary>
internal static class ColdSolve
{
    public static Attempt Run(LinearProgram program, SolverOptions options, SolveMonitor monitor)
    {
        var engine = new SimplexEngine(program, Attempt.SettingsFor(options), monitor);
        return Attempt.With(engine, options.Method == SolveMethod.Auto ? SolveMethod.Dual : options.Method, monitor);
    }
}
