using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>
/// Solves a program that misses feasibility only by the rounding error of its data, as 0.1 + 0.2 ≤ 0.3 would in huge units. The simplex
/// finds no point, yet its Farkas vector proves nothing. So the row that weighs most in that vector gives way in its last digits.
/// </summary>
internal static class Leeway
{
    /// <summary>As shares of a row's largest term: one unit in the last place, and the most that the check takes for rounding.</summary>
    private const double Least = 2.3e-16, Most = 1e-12;

    /// <summary>Goes on until the engine has another verdict or a real proof, or a row can give no more.</summary>
    public static Answer Solve(SimplexEngine engine, LinearProgram program, SolveMonitor monitor)
    {
        double[] shares = new double[program.RowCount];
        while (true)
        {
            Answer answer = Attempt.With(engine, SolveMethod.Dual, monitor).Answer;
            if (answer is not { Farkas: { } farkas, Values: { } values } || FarkasCheck.Clean(program, farkas) is not null)
                return answer;
            double[] sizes = RowSums.Of(program.Matrix, values).LargestTerms;
            for (int each = 0; each < sizes.Length; each++)
            {
                double bound = farkas[each] > 0 ? program.RowLower[each] : program.RowUpper[each];
                sizes[each] = double.IsFinite(bound) ? Math.Max(sizes[each], Math.Abs(bound)) : 0;
            }
            int row = Enumerable.Range(0, sizes.Length).MaxBy(each => sizes[each] * Math.Abs(farkas[each]));
            shares[row] = Math.Max(Least, 2 * shares[row]);
            double leeway = shares[row] * sizes[row];
            if (shares[row] > Most || !double.IsFinite(leeway))
                return answer;
            engine.SetRowBounds(row, program.RowLower[row] - leeway, program.RowUpper[row] + leeway);
        }
    }
}
