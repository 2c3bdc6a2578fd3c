using LpEngine.Properties.Generation;
using LpEngine.Properties.Oracles;

namespace LpEngine.Properties.Integers;

/// <summary>
/// Tries every value of every integer column, and gives the other columns to the rational solver. It skips only assignments that
/// leave some row out of reach, which whole numbers decide exactly.
/// </summary>
internal sealed class Enumeration
{
    private const int Effort = 20_000;
    private const int MostIntegers = 24;
    private const int MostOthers = 10;

    private readonly Problem problem;
    private readonly Bounds[] bounds;
    private readonly int[] integers;
    private readonly int[] others;
    private Verdict best = new(SolveStatus.Infeasible, double.NaN);
    private int effort;

    private Enumeration(Problem problem)
    {
        (this.problem, bounds) = (problem, [.. problem.Columns.Select(column => column.Bounds)]);
        integers = [.. Enumerable.Range(0, bounds.Length).Where(column => problem.Columns[column].IsInteger)];
        others = [.. Enumerable.Range(0, bounds.Length).Except(integers)];
    }

    /// <summary>Returns null if there is too much to try.</summary>
    public static Verdict? Solve(Problem problem)
    {
        var enumeration = new Enumeration(problem);
        if (enumeration.others.Length > MostOthers || enumeration.integers.Length > MostIntegers)
            return null;
        enumeration.Assign(0);
        return enumeration.effort <= Effort ? enumeration.best : null;
    }

    private void Assign(int depth)
    {
        if (!problem.Rows.All(IsWithinReach))
            return;
        if (depth == integers.Length)
        {
            Complete();
            return;
        }
        Bounds range = bounds[integers[depth]];
        effort += double.IsFinite(range.Upper - range.Lower) ? 0 : Effort;
        for (double value = range.Lower; value <= range.Upper && ++effort <= Effort; value++)
        {
            bounds[integers[depth]] = new Bounds(value, value);
            Assign(depth + 1);
        }
        bounds[integers[depth]] = range;
    }

    private bool IsWithinReach(Row row)
    {
        (double least, double most) = (0, 0);
        foreach ((int column, double value) in row.Terms)
        {
            least += value * (value > 0 ? bounds[column].Lower : bounds[column].Upper);
            most += value * (value > 0 ? bounds[column].Upper : bounds[column].Lower);
        }
        return least <= row.Bounds.Upper && most >= row.Bounds.Lower && row.Bounds.Lower <= row.Bounds.Upper;
    }

    private void Complete()
    {
        var found = new Verdict(
            SolveStatus.Optimal, problem.Constant + integers.Sum(column => problem.Columns[column].Cost * bounds[column].Lower));
        if (others.Length > 0)
        {
            effort += 20 * others.Length * others.Length;
            Column[] held = [.. problem.Columns.Zip(bounds, (column, range) => column with { Planted = range.Lower })];
            Problem rest = (problem with { Columns = held, Constant = found.Objective }).KeepColumns(others);
            found = RationalSimplex.Solve(rest with { Rows = [.. rest.Rows.Where(row => row.Terms.Length > 0)] }).Verdict;
        }
        bool isBetter = problem.Maximize ? found.Objective > best.Objective : found.Objective < best.Objective;
        if (isBetter || found.Status == SolveStatus.Unbounded || best.Status == SolveStatus.Infeasible)
            best = found;
    }
}
