using System.Numerics;
using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Oracles;

/// <summary>A status and, if it is optimal, the objective as a fraction.</summary>
internal readonly record struct ExactVerdict(SolveStatus Status, BigInteger Numerator = default, BigInteger Denominator = default)
{
    public Verdict Verdict =>
        new(Status, Status == SolveStatus.Optimal ? Math.ScaleB((double)((Numerator << 80) / Denominator), -80) : double.NaN);
}

/// <summary>
/// The textbook simplex method in exact arithmetic, which shares nothing with the engine. It maximises c·x with Ax ≤ b and x ≥ 0,
/// by Bland's rule and with one artificial variable for phase 1. The dictionary holds whole numbers over one common denominator,
/// and every division is exact (Edmonds, 1967).
/// </summary>
internal sealed class RationalSimplex
{
    private const int Constant = 0;

    /// <summary>
    /// Line i says: denominator·basic[i] = line[0] + Σ line[j]·nonbasic[j]. The last two lines are the objectives of phases 2 and 1.
    /// </summary>
    private readonly BigInteger[][] lines;
    private readonly int[] basic;
    private readonly int[] nonbasic;
    private readonly int artificial;
    private BigInteger denominator = 1;

    private RationalSimplex(List<BigInteger[]> slacks, BigInteger[] objective)
    {
        artificial = objective.Length;
        lines = [.. slacks.Select(line => (BigInteger[])[.. line, 1]), [.. objective, 0], [.. objective.Select(_ => BigInteger.Zero), -1]];
        nonbasic = [.. Enumerable.Range(0, artificial + 1)];
        basic = [.. Enumerable.Range(artificial + 1, slacks.Count)];
    }

    /// <summary>Solves the problem in its whole numbers, without its units.</summary>
    public static ExactVerdict Solve(Problem problem)
    {
        int sign = problem.Maximize ? 1 : -1;
        IEnumerable<Row> boxes = problem.Columns.Select((column, index) => new Row(column.Bounds, [new Term(index, 1)]));
        List<BigInteger[]> slacks = [];
        foreach (Row row in problem.Rows.Concat(boxes))
        {
            if (double.IsFinite(row.Bounds.Lower))
                slacks.Add(Line(row.Terms, -row.Bounds.Lower, 1));
            if (double.IsFinite(row.Bounds.Upper))
                slacks.Add(Line(row.Terms, -row.Bounds.Upper, -1));
        }
        BigInteger[] objective = Line(problem.Columns.Select((column, index) => new Term(index, column.Cost)), problem.Constant, sign);
        ExactVerdict result = new RationalSimplex(slacks, objective).Solve();
        return result with { Numerator = sign * result.Numerator };

        // Each variable is the difference of two that are not negative.
        BigInteger[] Line(IEnumerable<Term> terms, double constant, int factor)
        {
            var line = new BigInteger[1 + (2 * problem.Columns.Length)];
            line[Constant] = factor * new BigInteger(constant);
            foreach ((int column, double value) in terms)
                (line[1 + (2 * column)], line[2 + (2 * column)]) = (factor * new BigInteger(value), -factor * new BigInteger(value));
            return line;
        }
    }

    private ExactVerdict Solve()
    {
        if (Enumerable.Range(0, basic.Length).Any(line => lines[line][Constant] < 0))
        {
            Pivot(Enumerable.Range(0, basic.Length).MinBy(line => lines[line][Constant]), artificial);
            Maximize(lines[^1]);
            if (lines[^1][Constant] < 0)
                return new ExactVerdict(SolveStatus.Infeasible);
        }
        return Maximize(lines[^2])
            ? new ExactVerdict(SolveStatus.Optimal, lines[^2][Constant], denominator)
            : new ExactVerdict(SolveStatus.Unbounded);
    }

    /// <summary>Returns false if there is no maximum. The artificial variable leaves as soon as it can, and never comes back.</summary>
    private bool Maximize(BigInteger[] objective)
    {
        IEnumerable<int> places = Enumerable.Range(1, artificial);
        while (places.Where(place => objective[place] > 0 && nonbasic[place] != artificial).ToArray() is [_, ..] gains)
        {
            int entering = gains.MinBy(place => nonbasic[place]), leaving = -1;
            for (int line = 0; line < basic.Length; line++)
            {
                if (lines[line][entering] < 0 && (leaving < 0 || BlocksSooner(line, leaving, entering)))
                    leaving = line;
            }
            if (leaving < 0)
                return false;
            Pivot(leaving, entering);
        }
        return true;
    }

    private bool BlocksSooner(int line, int other, int entering)
    {
        int order = (lines[line][Constant] * -lines[other][entering]).CompareTo(lines[other][Constant] * -lines[line][entering]);
        return order != 0 ? order < 0 : basic[other] != artificial && (basic[line] == artificial || basic[line] < basic[other]);
    }

    private void Pivot(int leaving, int entering)
    {
        BigInteger[] pivotLine = lines[leaving];
        (BigInteger size, int sign) = (BigInteger.Abs(pivotLine[entering]), pivotLine[entering].Sign);
        foreach (BigInteger[] line in lines.Where(line => line != pivotLine))
        {
            BigInteger factor = sign * line[entering];
            for (int place = 0; place < line.Length; place++)
                line[place] = place == entering ? factor : ((line[place] * size) - (factor * pivotLine[place])) / denominator;
        }
        for (int place = 0; place < pivotLine.Length; place++)
            pivotLine[place] = sign * (place == entering ? denominator : -pivotLine[place]);
        (basic[leaving], nonbasic[entering], denominator) = (nonbasic[entering], basic[leaving], size);
    }
}
