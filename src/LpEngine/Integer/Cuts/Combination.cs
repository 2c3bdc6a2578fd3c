using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Integer.Cuts;

/// <summary>A sparse sum in which terms that cancel leave nothing behind.</summary>
internal sealed class Combination(int length)
{
    private const double Cancellation = 1e-12;

    private readonly double[] values = new double[length];
    private readonly bool[] isListed = new bool[length];
    private readonly int[] pattern = new int[length];
    private int count;

    /// <summary>The variables that may have a coefficient.</summary>
    public ReadOnlySpan<int> Pattern => pattern.AsSpan(0, count);

    public double this[int variable] => values[variable];

    public void Clear()
    {
        foreach (int variable in Pattern)
            (values[variable], isListed[variable]) = (0, false);
        count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int variable, double change)
    {
        double sum = values[variable] + change;
        values[variable] = Math.Abs(sum) <= Cancellation * Math.Abs(change) ? 0 : sum;
        if (!isListed[variable])
            (isListed[variable], pattern[count++]) = (true, variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTerms(CompressedMatrix rows, int row, double multiple)
    {
        for (int entry = rows.Starts[row], end = rows.Starts[row + 1]; entry < end; entry++)
            Add(rows.Indices[entry], multiple * rows.Values[entry]);
    }

    /// <summary>Adds a multiple of a row's terms less its activity. Any sum of these is zero, however inexact the multiples.</summary>
    public void AddEquation(SeparationPoint point, int row, double multiple)
    {
        AddTerms(point.Rows, row, multiple);
        Add(point.ColumnCount + row, -multiple);
    }
}
