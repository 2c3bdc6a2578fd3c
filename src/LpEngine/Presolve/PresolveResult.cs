using LpEngine.Foundation;

namespace LpEngine.Presolve;

/// <summary>The outcome of presolve, and the way back from a reduced program. It does not keep the working matrix alive.</summary>
internal sealed class PresolveResult
{
    private readonly int[] counts;
    private readonly ReducedProgram? reduced;
    private readonly Postsolver? postsolver;

    public PresolveResult(PresolveOutcome outcome, LinearProgram original, WorkingProgram working)
    {
        Outcome = outcome;
        counts = working.Counts;
        if (outcome is not (PresolveOutcome.Reduced or PresolveOutcome.Contradiction))
            return;
        reduced = ReducedProgram.From(working);
        postsolver = new Postsolver(original, reduced, working.Stack);
    }

    public PresolveOutcome Outcome { get; }

    /// <summary>The smaller program, which may be empty. Its offset makes its objective values those of the original.</summary>
    public LinearProgram Reduced => reduced?.Program ?? throw NotReduced();

    /// <summary>How often a rule was applied.</summary>
    public int CountOf(Reduction reduction) => counts[(int)reduction];

    /// <summary>
    /// Maps an answer for <see cref="Reduced"/> to the original: a point and prices always, a basis and a Farkas vector if it
    /// has them, a ray never. An optimal answer stays optimal if the original has an optimum, which the rules that derive bounds
    /// take for granted; any other gives a start for the simplex. Activities are left to the check.
    /// </summary>
    public Answer Postsolve(Answer answer) => postsolver?.Restore(answer) ?? throw NotReduced();

    private InvalidOperationException NotReduced() => new($"There is no reduced program: the outcome of presolve is {Outcome}.");
}
