namespace LpEngine.Simplex;

/// <summary>
/// Tells a ray from a direction along which the objective is level. Large duals leave rounding error in a reduced cost that can
/// exceed the tolerance, but the slope can also be summed from the costs of the variables that move.
/// </summary>
internal static class LevelRay
{
    /// <summary>A move below this share of the largest is rounding error.</summary>
    private const double SmallestMove = 1e-11;

    /// <summary>A slope below this share of its terms is rounding error.</summary>
    private const double SmallestSlope = 1e-10;

    /// <summary>Whether the edge of the pivot's entering variable is level.</summary>
    public static bool IsAtPivot(SimplexState state)
    {
        (Pivot pivot, double[] costs, double largestMove) = (state.Pivot, state.Program.Cost, 1);
        foreach (int slot in pivot.Column.Pattern)
            largestMove = Math.Max(largestMove, Math.Abs(pivot.Column[slot]));
        (double slope, double size) = (costs[pivot.Entering], Math.Abs(costs[pivot.Entering]));
        foreach (int slot in pivot.Column.Pattern)
        {
            double move = Math.Abs(pivot.Column[slot]) > SmallestMove * largestMove ? pivot.Column[slot] : 0;
            double term = move * costs[state.Basis.VariableOfSlot[slot]];
            (slope, size) = (slope - term, size + Math.Abs(term));
        }
        return Math.Abs(slope) <= SmallestSlope * size;
    }
}
