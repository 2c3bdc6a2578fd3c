using System.Runtime.CompilerServices;

namespace LpEngine.Factorization;

/// <summary>
/// The best pivot seen so far by the rule of Markowitz (1957): the least (row count − 1)·(column count − 1),
/// which bounds the fill. Of equals it keeps the one that is largest within its column.
/// </summary>
internal struct PivotCandidate()
{
    private double share;

    public int Row { get; private set; } = -1;

    public int Column { get; private set; } = -1;

    public long Fill { get; private set; } = long.MaxValue;

    public readonly bool Exists => Row >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Consider(int row, int column, long fill, double size, double columnLargest, double threshold)
    {
        if (fill > Fill || size < threshold * columnLargest || size < EliminationLog.SmallestPivot)
            return;
        if (fill < Fill || size > share * columnLargest)
            (Row, Column, Fill, share) = (row, column, fill, size / columnLargest);
    }
}
