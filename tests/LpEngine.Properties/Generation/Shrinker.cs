namespace LpEngine.Properties.Generation;

/// <summary>
/// Lists the trials that are one step simpler, the boldest first. FsCheck follows the first that still fails, until none does.
/// </summary>
internal static class Shrinker
{
    public static IEnumerable<Trial> Shrink(Trial trial)
    {
        IEnumerable<Trial> oneWay = trial.Ways.Count > 1 ? trial.Ways.Select(way => trial with { Ways = [way] }) : [];
        IEnumerable<Trial> fewerEdits =
            Subsets(trial.Edits.Count).Select(kept => trial with { Edits = [.. kept.Select(edit => trial.Edits[edit])] });
        return oneWay.Concat(fewerEdits).Concat(Shrink(trial.Problem).Select(problem => trial with { Problem = problem }));
    }

    private static IEnumerable<Problem> Shrink(Problem problem) => Subsets(problem.Rows.Length).Select(problem.KeepRows)
        .Concat(Subsets(problem.Columns.Length).Select(problem.KeepColumns))
        .Concat(problem.IsSmall ? Simplify(problem) : []);

    /// <summary>The numbers below a count, less a block: all of them, then each half, each quarter, and so on to each single one.</summary>
    private static IEnumerable<int[]> Subsets(int count)
    {
        for (int block = count; block > 0; block /= 2)
        {
            for (int start = 0; start < count; start += block)
                yield return [.. Enumerable.Range(0, count).Where(index => index < start || index >= start + block)];
        }
    }

    private static IEnumerable<Problem> Simplify(Problem problem)
    {
        if (problem.Constant != 0)
            yield return problem with { Constant = 0 };
        if (problem.ObjectiveUnit != 1)
            yield return problem with { ObjectiveUnit = 1 };
        foreach ((int index, Column column) in problem.Columns.Index())
        {
            Column[] simpler =
            [
                column with { Unit = 1 },
                .. Simplify(column.Cost).Select(cost => column with { Cost = cost }),
                .. Simplify(column.Bounds).Select(bounds => column with { Bounds = bounds }),
            ];
            foreach (Column other in simpler.Where(other => other != column))
                yield return problem.WithColumn(index, other);
        }
        foreach ((int index, Row row) in problem.Rows.Index())
        {
            Row[] simpler = [row with { Unit = 1 }, .. Simplify(row.Bounds).Select(bounds => row with { Bounds = bounds })];
            foreach (Row other in simpler.Where(other => other != row))
                yield return problem.WithRow(index, other);
            foreach (Term term in row.Terms)
            {
                foreach (double value in Simplify(term.Value))
                    yield return problem.WithCoefficient(index, term.Column, value);
            }
        }
    }

    private static IEnumerable<Bounds> Simplify(Bounds bounds) =>
    [
        Bounds.AtMost(bounds.Upper),
        Bounds.AtLeast(bounds.Lower),
        .. Simplify(bounds.Lower).Select(lower => bounds with { Lower = lower }),
        .. Simplify(bounds.Upper).Select(upper => bounds with { Upper = upper }),
    ];

    private static IEnumerable<double> Simplify(double value) => double.IsFinite(value)
        ? new[] { 0, Math.Sign(value), Math.Truncate(value / 2) + 0.0 }.Distinct().Where(other => Math.Abs(other) < Math.Abs(value))
        : [];
}
