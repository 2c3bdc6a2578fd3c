namespace LpEngine.Integer.Cuts;

/// <summary>
/// Tries both values of each fractional binary column z. If z = 1 lowers the bound of x from u to v, then x ≤ u − (u − v)·z.
/// This undoes what a model loses by writing one row for many such bounds.
/// </summary>
internal sealed class ImplicationSeparator(Subproblem problem, SeparationPoint point, CutPool pool)
{
    private readonly Combination terms = new(point.ColumnCount);
    private readonly List<Bound> implied = [];

    /// <summary>Returns the bounds that hold because their opposites cannot.</summary>
    public List<Bound> Separate(List<Fraction> fractions, long workLimit)
    {
        (Domain domain, List<Bound> proved) = (problem.Domain, []);
        foreach (Fraction fraction in fractions)
        {
            if (!domain.IsBinary(fraction.Column) || problem.Monitor.Work > workLimit)
                continue;
            foreach (bool up in (ReadOnlySpan<bool>)[false, true])
            {
                int mark = domain.Mark;
                bool holds = domain.Assume(fraction.Branch(up));
                domain.ListChanges(mark, implied);
                domain.Undo(mark);
                if (holds)
                    OfferImplied(fraction, up);
                else
                    proved.Add(fraction.Branch(!up));
            }
        }
        return proved;
    }

    private void OfferImplied(Fraction cause, bool up)
    {
        (double direction, double start) = (up ? 1 : -1, cause.Branch(!up).Value);
        foreach ((int column, bool isUpper, double value) in implied)
        {
            double sign = isUpper ? 1 : -1, before = sign * (isUpper ? point.Upper : point.Lower)[column], drop = before - sign * value;
            if (column == cause.Column || !(sign * point.Values[column] + drop * cause.Distance(!up) > before + 1e-4))
                continue;
            terms.Clear();
            terms.Add(column, sign);
            terms.Add(cause.Column, direction * drop);
            pool.Offer(terms, before + direction * drop * start);
        }
    }
}
