namespace LpEngine.Simplex;

/// <summary>
/// Breaks the ties on which the primal simplex stalls, by widening bounds a little at random. Only basic variables are touched,
/// so the point does not move. Every change here widens, so a proof of infeasibility still holds for the true bounds.
/// </summary>
internal static class BoundPerturbation
{
    private const double RelativeSize = 1e-6;

    /// <summary>Widens a basic variable's bounds, once. A fixed one stays fixed, so that it never comes back after leaving.</summary>
    public static void Widen(SimplexState state, int variable, double strength)
    {
        double lower = state.Values.Lower[variable], upper = state.Values.Upper[variable];
        if (lower == upper || lower != state.Program.Lower[variable] || upper != state.Program.Upper[variable])
            return;
        double size = RelativeSize * strength * (1 + state.Random.NextDouble());
        state.Values.AlterBounds(variable, lower - size * (1 + 0.01 * Math.Abs(lower)), upper + size * (1 + 0.01 * Math.Abs(upper)));
    }

    /// <summary>Moves a bound to where a basic variable stands, if it is beyond it.</summary>
    public static void Accommodate(SimplexState state, int slot)
    {
        PrimalValues values = state.Values;
        double value = values.Basic[slot];
        if (value < values.BasicLower[slot] || value > values.BasicUpper[slot])
            values.AlterBounds(
                state.Basis.VariableOfSlot[slot], Math.Min(value, values.BasicLower[slot]), Math.Max(value, values.BasicUpper[slot]));
    }
}
