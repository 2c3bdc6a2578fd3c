using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Presolve;
using LpEngine.Sparse;

namespace LpEngine.Integer.Proofs;

using Interval = Presolve.Interval;

/// <summary>
/// For any multipliers y, c·x = y·Ax + (c − Aᵀy)·x. So the least that the bounds of the rows and columns allow for the right side is a
/// bound on the objective, however inexact y is, if that sum is rounded outwards (Neumaier and Shcherbina, 2004).
/// With no costs, a positive bound proves that there is no point at all.
/// </summary>
/// <param name="program">The rows and costs.</param>
/// <param name="lower">The columns' lower bounds, which may change between calls.</param>
/// <param name="upper">Their upper bounds.</param>
/// <param name="valueOf">A column's present value, from which <see cref="Interval.Reach"/> measures.</param>
internal sealed class SafeBound(LinearProgram program, double[] lower, double[] upper, Func<int, double> valueOf)
{
    /// <summary>A reduced cost below this share of its terms is taken for rounding error where its column has no bound.</summary>
    private const double Noise = 1e-12;

    /// <summary>Twice the most that one operation loses, as a share of its result.</summary>
    private const double Rounding = 1.0 / (1L << 52);

    /// <summary>Any other reduced cost meets a missing bound where a model's numbers count as infinite.</summary>
    private const double Infinite = 1e20;

    /// <summary>Set by the caller. One that pushes against a missing bound of its row is taken out.</summary>
    public double[] Multipliers { get; } = new double[program.RowCount];

    /// <summary>The second halves of the multipliers, if they are given in doubled precision.</summary>
    public double[] Corrections { get; } = new double[program.RowCount];

    /// <summary>
    /// By column: the least by which the last bound rises for each unit that the column moves up from its lower bound.
    /// A negative one is for moving down from the upper.
    /// </summary>
    public double[] Slopes { get; } = new double[program.ColumnCount];

    /// <summary>Whether a vector that a solver gave for a program proves it infeasible.</summary>
    public static bool Refutes(LinearProgram program, double[] farkas)
    {
        var bound = new SafeBound(program, program.ColumnLower, program.ColumnUpper, _ => 0);
        farkas.CopyTo(bound.Multipliers, 0);
        return bound.Compute(withCosts: false, withCorrections: false) > 0;
    }

    [MethodImpl(Compile.Hot)]
    public double Compute(bool withCosts, bool withCorrections)
    {
        var total = new IntervalSum(withCosts ? program.Offset : 0);
        AddRows(ref total, withCorrections);
        for (int column = 0; column < Slopes.Length; column++)
        {
            Slopes[column] = 0;
            if (lower[column] == 0 && upper[column] == 0)
                continue;

            // Most columns clearly press against a bound of zero, and add nothing.
            double cost = withCosts ? program.Cost[column] : 0;
            (double estimate, double size) = Estimate(column, cost);
            double error = Rounding * (program.Matrix.Length(column) + 2) * size;
            if (!withCorrections && Math.Abs(estimate) >= error && (estimate > 0 ? lower : upper)[column] == 0)
                Slopes[column] = estimate - Math.CopySign(error, estimate);
            else if (size != 0 || withCorrections)
                AddColumn(ref total, column, ReducedCost(column, cost, withCorrections), size);
        }
        return total.Range.Lower is double bound && !double.IsNaN(bound) ? bound : double.NegativeInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IntervalSum ReducedCost(int column, double cost, bool withCorrections)
    {
        (var sum, CompressedMatrix matrix) = (new IntervalSum(cost), program.Matrix);
        for (int entry = matrix.Starts[column], end = matrix.Starts[column + 1]; entry < end; entry++)
        {
            sum.Add(-matrix.Values[entry], Multipliers[matrix.Indices[entry]]);
            if (withCorrections)
                sum.Add(-matrix.Values[entry], Corrections[matrix.Indices[entry]]);
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double ReducedCost, double Size) Estimate(int column, double cost)
    {
        var rows = program.Matrix.Indices.Unchecked();
        var values = program.Matrix.Values.Unchecked();
        var multipliers = Multipliers.Unchecked();
        double size = Math.Abs(cost);
        for (nint entry = program.Matrix.Starts[column], end = program.Matrix.Starts[column + 1]; entry < end; entry++)
        {
            double term = values[entry] * multipliers[rows[entry]];
            (cost, size) = (cost - term, size + Math.Abs(term));
        }
        return (cost, size);
    }

    [MethodImpl(Compile.Hot)]
    private void AddRows(ref IntervalSum total, bool withCorrections)
    {
        for (int row = 0; row < Multipliers.Length; row++)
        {
            double correction = withCorrections ? Corrections[row] : 0, multiplier = Multipliers[row] + correction;
            double bound = multiplier > 0 ? program.RowLower[row] : program.RowUpper[row];
            if (multiplier == 0 || double.IsInfinity(bound))
            {
                Multipliers[row] = Corrections[row] = 0;
                continue;
            }
            total.Add(Multipliers[row], bound);
            if (withCorrections)
                total.Add(correction, bound);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void AddColumn(ref IntervalSum total, int column, in IntervalSum reducedCost, double size)
    {
        (Interval range, var bounds) = (reducedCost.Range, new Interval(lower[column], upper[column]));
        Interval within = range.Magnitude <= Noise * size ? bounds.Reach(valueOf(column)) : bounds.Meet(new(-Infinite, Infinite));
        if (range.Lower < 0 && range.Upper > 0)
        {
            total.Add((range * within).Lower, 1);
            return;
        }
        (double slope, double start, double own) =
            range.Upper > 0 ? (range.Lower, within.Lower, bounds.Lower) : (range.Upper, within.Upper, bounds.Upper);
        total.Add(in reducedCost, start);
        Slopes[column] = start == own ? slope : 0;
    }
}
