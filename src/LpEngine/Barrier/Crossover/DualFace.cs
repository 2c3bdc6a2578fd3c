using LpEngine.Foundation;
using LpEngine.Simplex;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Crossover;

/// <summary>
/// The optimal duals, once the point is a vertex. They are the feasible duals of the program in which each variable keeps only the bound
/// that it is on. With the origin at the vertex, each of those bounds is moved out at random, which breaks the vertex's ties.
/// </summary>
internal sealed class DualFace(PushState state) : IOptimalFace
{
    public string Name => "dual";

    public bool NeedsAccuracy => false;

    /// <summary>The prices are the costs, so that the program has an optimum whatever their error.</summary>
    public LinearProgram ToProgram()
    {
        (ScaledProgram program, SeededRandom random) = (state.Simplex.Program, state.Simplex.Random);
        (double[] lower, double[] upper) = (new double[program.VariableCount], new double[program.VariableCount]);
        for (int variable = 0; variable < lower.Length; variable++)
        {
            if (state.Lower[variable] == state.Upper[variable])
                continue;
            double room = 1 + random.NextDouble();
            lower[variable] = state.Values[variable] == state.Lower[variable] ? -room : double.NegativeInfinity;
            upper[variable] = state.Values[variable] == state.Upper[variable] ? room : double.PositiveInfinity;
        }

        // A slack is minus its row's activity, so its price goes to the row's columns.
        double[] cost = state.Prices[..program.ColumnCount];
        for (int column = 0; column < cost.Length; column++)
            cost[column] -= program.Matrix.Dot(column, state.Prices.AsSpan(cost.Length));
        return program.With(cost, lower, upper);
    }

    public void MoveTo(InteriorSolution optimum, ProgramBasis? basis)
    {
        bool[] isBetween = new bool[state.Values.Length];
        for (int variable = 0; variable < isBetween.Length; variable++)
        {
            // A variable that had no price has none anywhere on the face, whatever a rough solve says.
            if (state.Prices[variable] == 0 && state.Lower[variable] < state.Upper[variable])
            {
                isBetween[variable] = !state.IsAtRest(variable) || (state.Basis.IsBasic(variable) && optimum.IsBetween(variable));
                continue;
            }
            isBetween[variable] = optimum.IsBetween(variable);
            (state.Prices[variable], state.Freedoms[variable]) = (optimum.PriceAtVertex(variable), optimum.Freedoms[variable]);
        }
        state.Restart(isBetween);
    }
}
