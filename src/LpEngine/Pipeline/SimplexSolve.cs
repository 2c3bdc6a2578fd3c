using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>Solves a program with the simplex method from nothing. Where the options leave it free, its shape decides how.</summary>
internal static class SimplexSolve
{
    public static Attempt Run(LinearProgram program, SolverOptions options, SolveMonitor monitor)
    {
        var engine = new SimplexEngine(program, options.Simplex, monitor);
        if (options is { Method: SolveMethod.Auto, Pricing: null } && SolveSmallerForm(program, options, monitor) is { } basis)
        {
            engine.SetBasis(basis);
            return Attempt.With(engine, SolveMethod.Auto, monitor);
        }

        SolveMethod method = options.Method != SolveMethod.Auto ? options.Method
            : ProgramShape.SuitsPrimal(program) ? SolveMethod.Primal
            : SolveMethod.Dual;
        if (monitor.Interruption is null)
            engine.Crash(method);
        return Attempt.With(engine, method, monitor);
    }

    /// <summary>Only a basis comes back, so the engine for the program itself confirms it, and supplies any proof.</summary>
    private static ProgramBasis? SolveSmallerForm(LinearProgram program, SolverOptions options, SolveMonitor monitor)
    {
        if (ProgramShape.IsWide(program))
            return new Sifting(program, options.Simplex, monitor).FindBasis();
        if (!ProgramShape.IsTall(program))
            return null;
        var dual = new DualProgram(program);
        if (ProgramShape.IsTall(dual.Program))
            return null;
        monitor.Log?.Invoke("Solving the dual model.");
        return dual.Complement(Run(dual.Program, options, monitor).Answer.Basis!);
    }
}
