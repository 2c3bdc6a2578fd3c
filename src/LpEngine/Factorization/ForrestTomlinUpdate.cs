using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// The update of Forrest and Tomlin (1972). The entering column, solved with L only, is the <i>spike</i>; it becomes the
/// last column of U. The leaving position's row moves to the end too, combined with later rows so that only its pivot is left.
/// </summary>
/// <remarks>
/// That combination, the row eta, is the leaving position's row of U⁻¹. Here the moved pivot takes a new position, so the
/// eta is simply one more row of L, and hyper-sparse solves skip it like any other. Nothing is deleted from U:
/// the old position is retired, and whatever still reaches it is ignored.
/// </remarks>
internal sealed class ForrestTomlinUpdate(LuFactors factors) : IBasisUpdate
{
    public PackedVector Spike { get; } = new(factors.Capacity);

    public PackedVector InverseRow { get; } = new(factors.Capacity);

    public void Reset()
    {
    }

    public long Replace(int slot, IndexedVector solvedColumn)
    {
        int old = factors.PositionOfSlot[slot].Index;
        int position = factors.EndPosition++;

        // The new pivot is the eta times the spike, which is the solved column's entry in the slot.
        double inversePivot = 1 / solvedColumn[slot];
        AddLine(position, InverseRow.Entries, -1, skip: -1, factors.LowerRows, factors.LowerColumns);
        AddLine(position, Spike.Entries, inversePivot, skip: old, factors.UpperColumns, factors.UpperRows);

        factors.UpperColumns.Retire(old);
        factors.UpperRows.Retire(old);
        factors.Retired.Unchecked().Add(old);
        factors.SlotOfPosition[old] = factors.Nowhere;
        factors.SlotOfPosition[position] = new Entry(slot, inversePivot);
        factors.PositionOfSlot[slot] = new Entry(position, inversePivot);
        return 3L * (InverseRow.Count + Spike.Count);
    }

    public long FinishSolve(IndexedVector vector) => 0;

    public long BeginTransposedSolve(IndexedVector vector) => 0;

    [MethodImpl(Compile.Hot)]
    private static void AddLine(int position, ReadOnlySpan<Entry> entries, double scale, int skip, Triangle along, Triangle across)
    {
        along.Store.Open(position, entries.Length);
        across.Store.Open(position, 0);
        var items = along.Store.Items.Unchecked();
        int end = along.Store.Lines[position].Start;
        foreach (Entry entry in entries)
        {
            if (entry.Index == skip)
                continue;
            double value = entry.Value * scale;
            items[end++] = new Entry(entry.Index, value);
            across.Append(entry.Index, new Entry(position, value));
        }
        along.Store.Lines[position].End = end;
        along.FindOccupied(position, position + 1);
    }
}
