using System.Runtime.CompilerServices;
using LpEngine.Presolve;
using LpEngine.Sparse;

namespace LpEngine.Integer.Cuts;

using Interval = Presolve.Interval;

/// <summary>
/// A sparse sum of terms and a constant. Its coefficients are rounded, and those that cancel leave nothing behind. What each of them
/// loses by that, times the most that its variable can be, widens the constant, so the whole still holds the exact sum.
/// </summary>
/// <param name="reaches">The largest absolute value of each variable.</param>
internal sealed class Combination(double[] reaches)
{
    private const double Cancellation = 1e-12;

    private readonly double[] values = new double[reaches.Length];
    private readonly bool[] isListed = new bool[reaches.Length];
    private readonly int[] pattern = new int[reaches.Length];
    private IntervalSum constant;
    private double lost;
    private int count;

    /// <summary>The variables that may have a coefficient.</summary>
    public ReadOnlySpan<int> Pattern => pattern.AsSpan(0, count);

    /// <summary>The losses were themselves summed with rounding, for which doubling them is ample.</summary>
    public Interval Constant => constant.Range.WidenedBy(2 * lost);

    public double this[int variable] => values[variable];

    public void Clear()
    {
        foreach (int variable in Pattern)
            (values[variable], isListed[variable]) = (0, false);
        (count, constant, lost) = (0, default, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddConstant(double multiple, double value)
    {
        if (value != 0)
            constant.Add(multiple, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int variable, double multiple, double coefficient = 1)
    {
        DoubleDouble change = DoubleDouble.Product(multiple, coefficient), sum = DoubleDouble.Sum(values[variable], change.High);
        double kept = values[variable] = Math.Abs(sum.High) <= Cancellation * Math.Abs(change.High) ? 0 : sum.High;
        lost += (Math.Abs(change.Low) + Math.Abs(sum.Low) + Math.Abs(sum.High - kept)) * reaches[variable];
        if (!isListed[variable])
            (isListed[variable], pattern[count++]) = (true, variable);
    }

    [MethodImpl(Compile.Hot)]
    public void AddTerms(CompressedMatrix rows, int row, double multiple)
    {
        for (int entry = rows.Starts[row], end = rows.Starts[row + 1]; entry < end; entry++)
            Add(rows.Indices[entry], multiple, rows.Values[entry]);
    }

    /// <summary>Adds a multiple of a row's terms less its activity. Any sum of these is zero, however inexact the multiples.</summary>
    public void AddEquation(SeparationPoint point, int row, double multiple)
    {
        AddTerms(point.Rows, row, multiple);
        Add(point.ColumnCount + row, -multiple);
    }
}
