namespace LpEngine.Foundation;

/// <summary>
/// Follows the simplex methods iteration by iteration. It chooses which to hear of, since each costs a pass over the point.
/// </summary>
internal interface IPivotListener
{
    /// <summary>No iteration with a lower number is reported.</summary>
    long NextIteration { get; }

    void Hear(PivotEvent pivot);
}

/// <summary>An iteration that has just been made. Variables are those of the program being solved: its columns, then its slacks.</summary>
/// <param name="Iteration">Its number, from one.</param>
/// <param name="Phase">The phase in which it was chosen.</param>
/// <param name="Entering">The variable that entered the basis.</param>
/// <param name="Leaving">The variable that left; the entering one if that only moved to its other bound.</param>
/// <param name="Objective">The objective at the new point, in the user's sense.</param>
internal readonly record struct PivotEvent(long Iteration, SolvePhase Phase, int Entering, int Leaving, double Objective);

/// <summary>The basis after iteration <paramref name="End"/> was the same as that after iteration <paramref name="Start"/>.</summary>
internal readonly record struct PivotCycle(long Start, long End);
