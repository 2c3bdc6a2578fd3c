using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>The steps of Gaussian elimination on a nucleus, in the nucleus's own row and column numbers.</summary>
internal sealed class EliminationLog
{
    /// <summary>A column whose entries are all smaller than this depends on the columns before it.</summary>
    public const double SmallestPivot = 1e-11;

    public (int Row, int Column, double Value)[] Pivots { get; private set; } = [];

    /// <summary>For each step, the rest of the pivot column divided by the pivot: a column of L.</summary>
    public LineStore<Entry> Multipliers { get; } = new();

    /// <summary>For each step, the rest of the pivot row: a row of U·D.</summary>
    public LineStore<Entry> PivotRows { get; } = new();

    public int StepCount { get; private set; }

    public long Work { get; set; }

    public void Reset(int size)
    {
        if (Pivots.Length < size)
            Pivots = new (int, int, double)[2 * size];
        Multipliers.Reset(size);
        PivotRows.Reset(size);
        StepCount = 0;
        Work = 0;
    }

    /// <summary>Begins a step, with room for its entries, and returns its number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BeginStep(int row, int column, double pivot, int rowLength, int columnLength)
    {
        Pivots[StepCount] = (row, column, pivot);
        Multipliers.Open(StepCount, columnLength);
        PivotRows.Open(StepCount, rowLength);
        return StepCount++;
    }
}
