using LpEngine.Presolve;
using LpEngine.Sparse;

namespace LpEngine.Integer.Reductions;

using Interval = Presolve.Interval;

/// <summary>The rules that keep a row's whole solutions and cut off some of its fractional ones.</summary>
/// <remarks>Rounding errs towards keeping a point. One that should have gone fails the check of a solution, and is noticed there.</remarks>
internal sealed class RowTightening(WorkingProgram program, bool[] isInteger)
{
    private const double LargestBound = 1e8;
    private const double LargestError = 1e-6;
    private const double Noise = 1e-10;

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

    public void Narrow(int column, Interval range)
    {
        Interval bounds = program.ColumnBounds[column];
        range = isInteger[column] ? Whole.Within(range) : new Interval(Tidy(range.Lower), Tidy(range.Upper));
        bool isEmpty = isInteger[column] && Math.Max(bounds.Lower, range.Lower) > Math.Min(bounds.Upper, range.Upper);
        if (isEmpty || Tightening.Intersect(ref bounds, range, scale: 0.1) is not { } tightened)
            program.Verdict = PresolveOutcome.LooksInfeasible;
        else if (tightened.Any)
            program.SetColumnBounds(column, bounds);
    }

    /// <summary>Whether an equation's other columns are integer, and one column's coefficient divides theirs and the right side.</summary>
    public bool MakesWhole(int row, int column, double coefficient)
    {
        foreach ((int other, double value) in program.Rows[row])
        {
            if (other != column && !(isInteger[other] && Whole.Is(value / coefficient)))
                return false;
        }
        return Whole.Is(program.RowBounds[row].Lower / coefficient);
    }

    private void FindImpliedInteger(int row)
    {
        (int column, double coefficient) = entries.Find(entry => !isInteger[entry.Index]);
        if (coefficient == 0 || !MakesWhole(row, column, coefficient))
            return;
        isInteger[column] = true;
        program.SetColumnBounds(column, Whole.Within(program.ColumnBounds[column]));
        if (program.ColumnBounds[column].Lower > program.ColumnBounds[column].Upper)
            program.Verdict = PresolveOutcome.LooksInfeasible;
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

        // A fractional divisor fits the coefficients but for their last bits, and large values magnify what it misses by.
        double error = double.IsInteger(divisor) ? 0 : Tolerance.Cancellation * SizeOf(row);
        Interval multiples = Whole.Within(bounds.Over(divisor), Whole.Tolerance + error / divisor);
        if (multiples.Lower > multiples.Upper)
            program.Verdict = PresolveOutcome.LooksInfeasible;
        else if (error <= LargestError && multiples.Times(divisor) != bounds)
            program.SetRowBounds(row, multiples.Times(divisor));
    }

    /// <summary>The largest of a row's bounds and terms, as far as they are finite.</summary>
    private double SizeOf(int row)
    {
        double size = Largest(program.RowBounds[row]);
        foreach ((int column, double value) in entries)
            size = Math.Max(size, Math.Abs(value) * Largest(program.ColumnBounds[column]));
        return size;

        static double Largest(Interval range) =>
            Math.Max(range.HasLower ? Math.Abs(range.Lower) : 0, range.HasUpper ? Math.Abs(range.Upper) : 0);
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
            bool raises = IsWorthwhile(implied.Lower, implied.Lower - bounds.Lower);
            bool lowers = IsWorthwhile(implied.Upper, bounds.Upper - implied.Upper);
            if (raises || lowers)
                Narrow(column, new Interval(raises ? Flush(implied.Lower) : bounds.Lower, lowers ? Flush(implied.Upper) : bounds.Upper));

            bool IsWorthwhile(double bound, double step) => Math.Abs(bound) < LargestBound && step > 1e-3
                && ((isInteger[column] && width < 1000) || step >= LeastShare * (double.IsFinite(width) ? width : Math.Abs(bound)));
        }
    }

    /// <summary>Activities are rounded outwards, which would turn a bound of zero into a tiny coefficient later.</summary>
    private static double Flush(double bound) => Math.Abs(bound) < Noise ? 0 : bound;

    /// <summary>A huge coefficient would magnify the error in a bound that should be whole.</summary>
    private static double Tidy(double bound) => Math.Abs(bound) > 0.5 && Whole.Distance(bound) < Noise ? Math.Round(bound) : bound;

    /// <summary>
    /// Let Σ aⱼxⱼ exceed its limit by at most e. An integer column with |aⱼ| > e makes the row hold as soon as it leaves its worst
    /// bound, and would still do so with |aⱼ| = e. This is what cuts a big M down to size.
    /// </summary>
    private void ShrinkCoefficients(int row, double sign)
    {
        double excess = -sign * (sign > 0 ? program.RowBounds[row].Upper : program.RowBounds[row].Lower), size = Math.Abs(excess);
        foreach ((int column, double value) in entries)
        {
            // The row comes up again once a fixed column has left it, and its bound is then the more exact.
            if (program.ColumnBounds[column].IsPoint)
                return;
            double term = program.ColumnBounds[column].Times(sign * value).Upper;
            (excess, size) = (excess + term, size + Math.Abs(term));
        }
        if (!double.IsFinite(excess) || excess < 1e-5 + 1e-13 * size)
            return;
        if (size > 1e4 * excess && !double.IsInteger(excess))
            excess += 1e-15 * size;

        foreach ((int column, double value) in entries)
        {
            if (!isInteger[column] || Math.Abs(value) <= 1.001 * excess)
                continue;

            // The old term goes before the new one comes, so that a small coefficient is not the difference of two big ones.
            double worst = sign * value > 0 ? program.ColumnBounds[column].Upper : program.ColumnBounds[column].Lower;
            program.AddEquationToRow(row, -value, [new Entry(column, 1)], worst);
            program.AddEquationToRow(row, Math.CopySign(excess, value), [new Entry(column, 1)], worst);
        }
    }
}
