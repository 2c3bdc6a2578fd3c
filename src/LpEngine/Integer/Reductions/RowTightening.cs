using LpEngine.Presolve;

namespace LpEngine.Integer.Reductions;

using Interval = Presolve.Interval;

/// <summary>The rules that keep a row's whole solutions and cut off some of its fractional ones.</summary>
internal sealed class RowTightening(WorkingProgram program, bool[] isInteger)
{
    private const double LargestBound = 1e8;

    /// <summary>A continuous column takes only a bound that cuts off this share of its range.</summary>
    private const double LeastShare = 0.05;

    private readonly List<Entry> entries = [];

    public bool BoundsContinuousColumns { get; set; }

    public void Apply(int row)
    {
        entries.Clear();
        foreach (Entry entry in program.Rows[row])
            entries.Add(entry);
        if (program.RowBounds[row].IsPoint)
            FindImpliedInteger(row);
        RoundToDivisor(row);
        if (program.Verdict is null)
            Propagate(row);
        if (program.Verdict is null && program.RowBounds[row].HasLower != program.RowBounds[row].HasUpper)
            ShrinkCoefficients(row, program.RowBounds[row].HasUpper ? 1 : -1);
    }

    /// <summary>Confines a column to a range, whose constraint is violated by the unit when the range is missed by one.</summary>
    public void Narrow(int column, Interval range, double unit)
    {
        Interval bounds = program.ColumnBounds[column];
        if (isInteger[column])
            range = Whole.Within(range, unit);
        if (Tightening.Intersect(ref bounds, range, unit) is not { } tightened
            || (isInteger[column] && Math.Max(bounds.Lower, range.Lower) > Math.Min(bounds.Upper, range.Upper)))
        {
            program.Verdict = PresolveOutcome.LooksInfeasible;
        }
        else if (tightened.Any)
        {
            program.SetColumnBounds(column, bounds);
        }
    }

    /// <summary>The only continuous column of an equation is whole, if its coefficient divides all the others and the right side.</summary>
    private void FindImpliedInteger(int row)
    {
        int place = entries.FindIndex(entry => !isInteger[entry.Index]);
        if (place < 0)
            return;
        (int column, double unit) = entries[place];
        if (!Whole.Is(program.RowBounds[row].Lower / unit)
            || !entries.TrueForAll(entry => entry.Index == column || (isInteger[entry.Index] && Whole.Is(entry.Value / unit))))
        {
            return;
        }
        isInteger[column] = true;
        Narrow(column, program.ColumnBounds[column], 1);
        program.SetColumnBounds(column, Whole.Within(program.ColumnBounds[column]));
    }

    /// <summary>A sum of integer columns is a multiple of its coefficients' common divisor, so its bounds may as well be.</summary>
    private void RoundToDivisor(int row)
    {
        var common = new CommonDivisor();
        foreach ((int column, double value) in entries)
        {
            if (!common.Include(value, isInteger[column]))
                return;
        }
        (Interval bounds, double divisor) = (program.RowBounds[row], common.Value);
        Interval multiples = Whole.Within(bounds.Over(divisor), divisor);
        if (multiples.Lower > multiples.Upper)
            program.Verdict = PresolveOutcome.LooksInfeasible;
        else if (multiples.Lower - bounds.Lower / divisor > Whole.Tolerance || bounds.Upper / divisor - multiples.Upper > Whole.Tolerance)
            program.SetRowBounds(row, multiples.Times(divisor));
    }

    private void Propagate(int row)
    {
        if (!program.Activities[row].CanBoundTerms(program.RowBounds[row]))
            return;
        foreach ((int column, double value) in entries)
        {
            if (!isInteger[column] && !BoundsContinuousColumns)
                continue;
            (Interval bounds, Interval implied) = (program.ColumnBounds[column], program.ImpliedByRow(row, column, value));
            double width = bounds.Upper - bounds.Lower;
            bool raises = IsWorthwhile(implied.Lower, implied.Lower - bounds.Lower), lowers = IsWorthwhile(implied.Upper, bounds.Upper - implied.Upper);
            if (raises || lowers)
                Narrow(column, new Interval(raises ? Tidy(implied.Lower) : bounds.Lower, lowers ? Tidy(implied.Upper) : bounds.Upper), Math.Min(0.01, Math.Abs(value)));

            bool IsWorthwhile(double bound, double step) => Math.Abs(bound) < LargestBound && step > 1e-3
                && ((isInteger[column] && width < 1000) || step >= LeastShare * (double.IsFinite(width) ? width : Math.Abs(bound)));
        }
    }

    /// <summary>Activities are rounded outwards, which would turn a bound of zero into a tiny coefficient later.</summary>
    private static double Tidy(double bound) => Whole.Distance(bound) < 1e-10 ? Math.Round(bound) : bound;

    /// <summary>
    /// Let Σ aⱼxⱼ exceed its limit by at most e. An integer column with |aⱼ| > e makes the row hold as soon as it leaves its worst
    /// bound, and would still do so with |aⱼ| = e. This is what cuts a big M down to size.
    /// </summary>
    private void ShrinkCoefficients(int row, double sign)
    {
        double excess = -sign * (sign > 0 ? program.RowBounds[row].Upper : program.RowBounds[row].Lower), size = Math.Abs(excess);
        foreach ((int column, double value) in entries)
        {
            double term = program.ColumnBounds[column].Times(sign * value).Upper;
            (excess, size) = (excess + term, size + Math.Abs(term));
        }
        if (!double.IsFinite(excess) || excess < 1e-5 + 1e-13 * size)
            return;
        if (size > 1e4 * excess && !double.IsInteger(excess))
            excess += 1e-15 * size;

        foreach ((int column, double value) in entries)
        {
            if (!isInteger[column] || Math.Abs(value) <= 1.001 * excess || program.ColumnBounds[column].IsPoint)
                continue;

            // The old term goes before the new one comes, so that a small coefficient is not the difference of two big ones.
            double worst = sign * value > 0 ? program.ColumnBounds[column].Upper : program.ColumnBounds[column].Lower;
            program.AddEquationToRow(row, -value, [new Entry(column, 1)], worst);
            program.AddEquationToRow(row, Math.CopySign(excess, value), [new Entry(column, 1)], worst);
        }
    }
}
