using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// B = L·U·D with rows and columns in pivot order: L and U are unit triangular, and D holds the pivots.
/// A column of B is a <i>slot</i>, and a place in pivot order is a <i>position</i>.
/// </summary>
/// <remarks>
/// Each triangle is kept by rows and by columns, so that solves with B and with Bᵀ both skip zeros.
/// The positions from <see cref="FirstUpdatePosition"/> on are for <see cref="ForrestTomlinUpdate"/>.
/// </remarks>
internal sealed class LuFactors
{
    public LuFactors(int size, int updateLimit)
    {
        Size = size;
        FirstUpdatePosition = PositionSet.WordsFor(size) << 6;
        Capacity = FirstUpdatePosition + (PositionSet.WordsFor(updateLimit) << 6);
        LowerColumns = new Triangle(Capacity);
        LowerRows = new Triangle(Capacity);
        UpperColumns = new Triangle(Capacity);
        UpperRows = new Triangle(Capacity);
        PositionOfRow = new Entry[size];
        PositionOfSlot = new Entry[size];
        RowOfPosition = new Entry[Capacity];
        SlotOfPosition = new Entry[Capacity];
        Array.Fill(RowOfPosition, Nowhere);
        Array.Fill(SlotOfPosition, Nowhere);
        Retired = PositionSet.Create(Capacity);
    }

    public int Size { get; }

    public int FirstUpdatePosition { get; }

    public int Capacity { get; }

    /// <summary>One past the last position in use.</summary>
    public int EndPosition { get; set; }

    public Triangle LowerColumns { get; }

    public Triangle LowerRows { get; }

    public Triangle UpperColumns { get; }

    public Triangle UpperRows { get; }

    /// <summary>Each of the four maps gives an index and the factor to apply on the way: 1 for rows, 1/pivot for slots.</summary>
    public Entry[] PositionOfRow { get; }

    public Entry[] RowOfPosition { get; }

    public Entry[] PositionOfSlot { get; }

    public Entry[] SlotOfPosition { get; }

    /// <summary>The positions whose row and column of U an update has replaced.</summary>
    public ulong[] Retired { get; }

    /// <summary>Maps a position to zero in the spare entry of an <see cref="IndexedVector"/>.</summary>
    public Entry Nowhere => new(Size, 0);

    /// <summary>The entries of L and U, pivots included.</summary>
    public int NonzeroCount => LowerRows.Store.Used + UpperColumns.Store.Used + Size;

    /// <summary>Becomes the same as other factors of the same size and capacity.</summary>
    public void CopyFrom(LuFactors source)
    {
        EndPosition = source.EndPosition;
        LowerColumns.CopyFrom(source.LowerColumns, EndPosition);
        LowerRows.CopyFrom(source.LowerRows, EndPosition);
        UpperColumns.CopyFrom(source.UpperColumns, EndPosition);
        UpperRows.CopyFrom(source.UpperRows, EndPosition);
        source.PositionOfRow.CopyTo(PositionOfRow, 0);
        source.RowOfPosition.CopyTo(RowOfPosition, 0);
        source.PositionOfSlot.CopyTo(PositionOfSlot, 0);
        source.SlotOfPosition.CopyTo(SlotOfPosition, 0);
        source.Retired.CopyTo(Retired, 0);
    }

    public void SetPivot(int position, int row, int slot, double pivot)
    {
        double inverse = 1 / pivot;
        PositionOfRow[row] = new Entry(position, 1);
        RowOfPosition[position] = new Entry(row, 1);
        PositionOfSlot[slot] = new Entry(position, inverse);
        SlotOfPosition[position] = new Entry(slot, inverse);
    }
}
