using System.Runtime.CompilerServices;

namespace LpEngine.Simplex;

/// <summary>
/// Breaks the ties on which the dual simplex stalls. Each cost moves by a small random amount, in the direction that keeps
/// its reduced cost feasible, so that hardly any step has length zero (Koberstein, 2005, section 6.3).
/// </summary>
internal static class CostPerturbation
{
    private const double RelativeSize = 5e-7;
    private const double SlackSize = 1e-12;

    [MethodImpl(Compile.Hot)]
    public static void Apply(SimplexState state, double strength)
    {
        ScaledProgram program = state.Program;
        double sum = 0;
        int count = 0;
        foreach (double cost in program.Cost.AsSpan(0, program.ColumnCount))
            (sum, count) = (sum + Math.Abs(cost), count + (cost != 0 ? 1 : 0));
        double typical = Math.Max(1, Math.Sqrt(sum / Math.Max(count, 1)));

        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            double direction = state.Values.Directions[variable];
            if (direction is 0 or PrimalValues.EitherWay)
                continue;
            double size = variable < program.ColumnCount ? RelativeSize * (typical + Math.Abs(program.Cost[variable])) : SlackSize;
            double change = direction * strength * size * (1 + state.Random.NextDouble());
            state.ReducedCosts.Shift(variable, state.ReducedCosts.Values[variable] + change);
        }
    }
}
