using LpEngine.Foundation;
using LpEngine.Simplex;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Crossover;

/// <summary>
/// The optimal points, with random costs. Each variable with a price is fixed at its bound, as is each column that the point already had
/// there.
/// </summary>
internal sealed class PrimalFace(PushState state) : IOptimalFace
{
    public string Name => "primal";

    /// <summary>Each column is drawn towards its nearer bound and no row is, which favours a sparse basis with many slacks.</summary>
    public LinearProgram ToProgram()
    {
        (ScaledProgram program, SeededRandom random) = (state.Simplex.Program, state.Simplex.Random);
        (double[] lower, double[] upper, double[] cost) = ([.. state.Lower], [.. state.Upper], new double[program.ColumnCount]);
        for (int variable = 0; variable < lower.Length; variable++)
        {
            double rest = state.RestingPlace(variable);
            if (state.Prices[variable] != 0 || (variable < cost.Length && state.Freedoms[variable] < 1 && state.IsAtRest(variable)))
                lower[variable] = upper[variable] = state.Values[variable];
            else if (variable < cost.Length)
                cost[variable] = (rest == lower[variable] ? 1 : rest == upper[variable] ? -1 : 0) * (1 + random.NextDouble());
        }

        // The point misses its rows by a little. With most variables fixed nothing could make up for that, so the rows move instead.
        double[] activities = program.Matrix.Multiply(state.Values);
        for (int row = 0, slack = cost.Length; row < activities.Length; row++, slack++)
        {
            double residual = activities[row] + state.Values[slack];
            (lower[slack], upper[slack]) = (lower[slack] - residual, upper[slack] - residual);
        }
        return program.With(cost, lower, upper);
    }

    public void MoveTo(InteriorSolution optimum, ProgramBasis? basis)
    {
        if (basis is not null)
            state.Install(basis);
        bool[] isBetween = new bool[state.Values.Length];
        for (int variable = 0; variable < isBetween.Length; variable++)
        {
            if (state.Prices[variable] != 0)
                continue;
            isBetween[variable] = basis is null ? optimum.IsBetween(variable) : state.Basis.IsBasic(variable);
            state.Freedoms[variable] = optimum.Freedoms[variable];
            state.Values[variable] = Math.Clamp(optimum.Values[variable], state.Lower[variable], state.Upper[variable]);
            if (!isBetween[variable])
                state.Values[variable] = state.RestingPlace(variable);
        }
        if (basis is null)
            state.Restart(isBetween);
    }
}
