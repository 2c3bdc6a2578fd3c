using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Presolve;

namespace LpEngine.Integer;

using Interval = Presolve.Interval;

/// <summary>
/// Finds the best values of the continuous columns for given whole ones. The whole terms move into the rows' bounds in doubled
/// precision, so a big M leaves no trace in the linear program that remains, and no tolerance applies to it.
/// </summary>
internal sealed class Completion(SearchSpace space, SearchMonitor monitor)
{
    /// <summary>With this, a linear program is held to little more than its rounding error.</summary>
    private const double FinestTolerance = 1e-14;

    private IntegerProgram Original => space.Original;

    private bool IsStopped => monitor.Current.StopReason is not null;

    /// <summary>
    /// Returns a point that has passed the check on the user's program, if there is one. The allowance for inexact data is there for
    /// points that need it, and not for continuous columns to profit from, so it is given only if there is no point without it.
    /// </summary>
    /// <param name="values">A point whose integer columns are whole.</param>
    /// <param name="isCertain">Whether the point is known to be the best, or it is known that there is none.</param>
    public double[]? Solve(double[] values, out bool isCertain)
    {
        isCertain = true;
        if (space.Program is null)
            return null;
        (double[] lower, double[] upper) = RowBoundsLeft(space.Restated, values, widens: true);
        if (Enumerable.Range(0, lower.Length).Any(row => IsWhole(row) && Math.Max(lower[row], -upper[row]) > monitor.Slack))
            return null;
        if (Original.Integers.Length == values.Length)
            return IfAccepted(values);

        LinearProgram strict = Remainder(space.Restated, values, RowBoundsLeft(space.Restated, values, widens: false));
        double[]? point = TrySolve(strict, strict, out isCertain);
        if (point is not null || (!isCertain && IsStopped))
            return point;
        LinearProgram widened = Remainder(space.Program.Linear, values, (lower, upper), widens: true);
        point = HaveSameBounds(strict, widened) ? null : TrySolve(widened, strict, out isCertain);
        if (point is not null || isCertain || IsStopped)
            return point;

        // In a long row, the last places of the user's doubles can add up to more than the check allows.
        point = TrySolve(Remainder(Original.Linear, values, RowBoundsLeft(Original.Linear, values, widens: false)), strict, out _);
        isCertain = point is not null;
        return point;
    }

    private static bool HaveSameBounds(LinearProgram first, LinearProgram second) =>
        first.RowLower.SequenceEqual(second.RowLower) && first.RowUpper.SequenceEqual(second.RowUpper)
        && first.ColumnLower.SequenceEqual(second.ColumnLower) && first.ColumnUpper.SequenceEqual(second.ColumnUpper);

    /// <summary>Whether a row has no continuous column.</summary>
    private bool IsWhole(int row)
    {
        foreach (int column in Original.Rows.IndicesOf(row))
        {
            if (!Original.IsInteger[column])
                return false;
        }
        return true;
    }

    /// <summary>
    /// The rows' bounds less their whole terms, with or without the allowance. Of that, a row gets no more than the check will grant
    /// for these terms, and half as much if its continuous terms need the rest.
    /// </summary>
    private (double[] Lower, double[] Upper) RowBoundsLeft(LinearProgram linear, double[] values, bool widens)
    {
        var taken = new (IntervalSum Sum, double Largest)[linear.RowCount];
        foreach (int column in Original.Integers)
        {
            for (int entry = linear.Matrix.Starts[column]; entry < linear.Matrix.Starts[column + 1] && values[column] != 0; entry++)
            {
                ref var row = ref taken[linear.Matrix.Indices[entry]];
                row.Sum.Add(-linear.Matrix.Values[entry], values[column]);
                row.Largest = Math.Max(row.Largest, Math.Abs(linear.Matrix.Values[entry] * values[column]));
            }
        }
        monitor.Charge(SolveStep.Check, linear.Matrix.NonzeroCount + 10L * linear.RowCount);
        return ([.. linear.RowLower.Select((bound, row) => Left(bound, row, space.Allowances[row].Lower))],
            [.. linear.RowUpper.Select((bound, row) => Left(bound, row, space.Allowances[row].Upper))]);

        double Left(double bound, int row, double allowance)
        {
            (IntervalSum rest, double largest) = taken[row];
            double granted = widens ? Accuracy.Rounding * Math.Max(largest, Math.Abs(bound)) / (IsWhole(row) ? 1 : 2) : 0;
            rest.Add(bound, 1);
            rest.Add(Math.Clamp(allowance, -granted, granted), 1);
            return double.IsInfinity(bound) ? bound : rest.Nearest;
        }
    }

    /// <summary>
    /// The program without the entries of its whole columns, and with no bounds on the rows that this leaves empty. The bounds that
    /// those columns switch on become plain ones, so a column that must be zero is exactly zero.
    /// </summary>
    private LinearProgram Remainder(LinearProgram linear, double[] values, (double[] Lower, double[] Upper) rows, bool widens = false)
    {
        (double[] lower, double[] upper) = ([.. linear.ColumnLower], [.. linear.ColumnUpper]);
        var rest = new MatrixBuilder(linear.RowCount);
        for (int column = 0; column < values.Length; column++)
        {
            if (Original.IsInteger[column])
                lower[column] = upper[column] = values[column];
            rest.Add(Original.IsInteger[column] ? [] : linear.Matrix.IndicesOf(column), linear.Matrix.ValuesOf(column));
        }
        foreach ((Bound cause, Bound effect) in Original.Reformulation?.ConditionalBounds ?? [])
        {
            Interval read = Interval.Of(effect.Value).WidenedBy(widens ? Decimals.ErrorOf(effect.Value) : 0);
            if (cause.Excess(values[cause.Column]) <= 0)
                (effect with { Value = effect.IsUpper ? read.Upper : read.Lower }).ApplyTo(lower, upper);
        }
        foreach (int row in Enumerable.Range(0, linear.RowCount).Where(IsWhole))
            (rows.Lower[row], rows.Upper[row]) = Interval.Everything;
        return linear with
        {
            Matrix = rest.ToMatrix(),
            ColumnLower = lower,
            ColumnUpper = upper,
            RowLower = rows.Lower,
            RowUpper = rows.Upper,
        };
    }

    /// <summary>
    /// A steep row magnifies the least violation of a column's bound. So the point is held to the bounds of the strict program,
    /// and if it then fails the check, a solve that allows only rounding error decides.
    /// </summary>
    private double[]? TrySolve(LinearProgram remainder, LinearProgram strict, out bool isCertain)
    {
        Answer answer = Solve(remainder, monitor.Slack);
        double[]? point = answer.Status == SolveStatus.Optimal ? IfAccepted(WithinBounds(strict, answer.Values!)) : null;
        if (point is null && answer.Status == SolveStatus.Optimal)
        {
            answer = Solve(remainder, Math.Min(monitor.Slack, FinestTolerance));
            if (answer is { Status: SolveStatus.Optimal, Grade: >= Grade.Acceptable, Values: { } values })
                point = IfAccepted(WithinBounds(strict, values)) ?? IfAccepted(values);
        }
        isCertain = point is not null || answer.Status == SolveStatus.Infeasible;
        return point;
    }

    /// <summary>A stop may have cut the refinement of an answer short, and then it does not count.</summary>
    private Answer Solve(LinearProgram remainder, double tolerance)
    {
        Answer answer = new ProgramSolver(remainder, monitor.InnerOptions with { Tolerance = tolerance }).Solve(monitor.Current);
        return answer.Grade != Grade.Clean && monitor.Current.StopReason is { } stop ? new Answer(stop) : answer;
    }

    private double[]? IfAccepted(double[] point) => Original.Accepts(Original.Round(point), monitor) ? point : null;

    private static double[] WithinBounds(LinearProgram program, double[] point) =>
        [.. point.Select((value, column) => Math.Min(Math.Max(value, program.ColumnLower[column]), program.ColumnUpper[column]))];
}
