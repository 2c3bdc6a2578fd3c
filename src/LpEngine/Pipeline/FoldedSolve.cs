using LpEngine.Foundation;
using LpEngine.Presolve.Folding;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>Solves a program with symmetry by way of its folded form, and crosses over from that optimum to a basis of its own.</summary>
internal sealed class FoldedSolve
{
    /// <summary>A symmetric optimum needs a longer crossover than the barrier's, so less shrinkage than this does not pay.</summary>
    private const double LeastShrinkage = 2;

    private readonly LinearProgram program;
    private readonly FoldedProgram folded;
    private readonly SolverOptions options;
    private long foldedWork;

    private FoldedSolve(LinearProgram program, FoldedProgram folded, SolverOptions options) =>
        (this.program, this.folded, this.options) = (program, folded, options);

    /// <summary>Returns null if the program has too little symmetry.</summary>
    public static FoldedSolve? For(LinearProgram program, SolverOptions options, SolveMonitor monitor) =>
        options is { Presolve: true, SolvesFace: false } && FoldedProgram.Of(program, LeastShrinkage, monitor) is { } folded
            ? new FoldedSolve(program, folded, options)
            : null;

    /// <summary>
    /// Returns null if the folded form has no optimum. Nor has the program then, and the simplex gives the sparser proof.
    /// </summary>
    public Attempt? Run(SolveMonitor monitor)
    {
        monitor.Log?.Invoke($"Folding by symmetry left {folded.Program.RowCount} rows and {folded.Program.ColumnCount} columns.");
        long before = monitor.Work;
        Attempt small = PresolvedSolve.Run(folded.Program, options, monitor);
        foldedWork = monitor.Work - before;
        return Unfold(small, monitor);
    }

    private Attempt? Unfold(Attempt small, SolveMonitor monitor)
    {
        Answer whole = folded.Unfold(small.Answer);
        if (whole.IsStopped)
        {
            Func<SolveMonitor, Attempt?> goOn = small.Resume is { } resume ? next => Unfold(resume(next), next)
                : small.Engine is { } engine ? next => Unfold(Attempt.With(engine, small.Method, next), next)
                : _ => null;
            return new Attempt(whole, small.Method, small.PricingName)
            {
                Resume = next => goOn(next) ?? SimplexSolve.Run(program, options with { Method = SolveMethod.Auto }, next),
            };
        }
        if (whole.Status != SolveStatus.Optimal)
            return null;
        return options.Crossover ? CrossOver(monitor) : new Attempt(whole, small.Method, small.PricingName) { Improve = CrossOver };

        Attempt CrossOver(SolveMonitor next) =>
            new CrossoverSolve(new SimplexEngine(program, options.Simplex, next), whole, small.Method, options)
            {
                WorkOfFace = (long)(LeastShrinkage * foldedWork),
            }.Run(next);
    }
}
