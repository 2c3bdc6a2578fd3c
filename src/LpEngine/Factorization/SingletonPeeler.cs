using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// Finds the part of a basis that only needs reordering. Columns of I and column singletons take the first positions, and
/// belong to U as they stand. Row singletons follow, and give columns of L. What is left is the <i>nucleus</i>.
/// </summary>
internal sealed class SingletonPeeler(CompressedMatrix matrix, LuFactors factors)
{
    /// <summary>A count so large that a pivoted row never looks like a singleton.</summary>
    private const int Pivoted = int.MaxValue / 2;

    /// <summary>For each row, how many open columns meet it, and the XOR of their slots, which names the last one left.</summary>
    private readonly (int Count, int Slots)[] rows = new (int, int)[factors.Size];
    private readonly int[] columnCounts = new int[factors.Size];
    private readonly int[] openSlots = new int[factors.Size];
    private readonly int[] openRows = new int[factors.Size + 1];
    private readonly int[] queue = new int[factors.Size + 1];
    private readonly LineStore<int> slotsOfRow = new();
    private readonly (int Row, int Slot, double Pivot)[] rowSingletons = new (int, int, double)[factors.Size];
    private int rowSingletonCount;
    private int openSlotCount;
    private int openRowCount;

    /// <summary>The number of columns of I, which take the first positions.</summary>
    public int UnitCount { get; private set; }

    /// <summary>The first position that has a column in L.</summary>
    public int LowerStart { get; private set; }

    public int NucleusStart { get; private set; }

    /// <summary>The entries in the basis's columns of A.</summary>
    public int EntryCount { get; private set; }

    public ReadOnlySpan<int> NucleusSlots => openSlots.AsSpan(0, openSlotCount);

    public ReadOnlySpan<int> NucleusRows => openRows.AsSpan(0, openRowCount);

    public void Peel(int[] columnOfSlot)
    {
        PlaceUnitColumns(columnOfSlot);
        PeelRows(columnOfSlot);
        KeepOpenLines();
        PeelColumns(columnOfSlot);
        KeepOpenLines();
        LowerStart = NucleusStart;
        foreach ((int row, int slot, double pivot) in rowSingletons.AsSpan(0, rowSingletonCount))
            factors.SetPivot(NucleusStart++, row, slot, pivot);
    }

    [MethodImpl(Compile.Hot)]
    private void PlaceUnitColumns(int[] columnOfSlot)
    {
        Array.Clear(rows);
        var tallies = rows.Unchecked();
        int position = 0, open = 0, entries = 0;
        for (int slot = 0; slot < factors.Size; slot++)
        {
            int column = columnOfSlot[slot];
            if (column >= matrix.ColumnCount)
            {
                tallies[column - matrix.ColumnCount].Count += Pivoted;
                factors.SetPivot(position++, column - matrix.ColumnCount, slot, 1);
                continue;
            }
            openSlots[open++] = slot;
            columnCounts[slot] = 0;
            entries += matrix.Length(column);
            foreach (int row in matrix.IndicesOf(column))
            {
                tallies[row].Count++;
                tallies[row].Slots ^= slot;
            }
        }
        (UnitCount, NucleusStart, openSlotCount, EntryCount) = (position, position, open, entries);
    }

    [MethodImpl(Compile.Hot)]
    private void PeelRows(int[] columnOfSlot)
    {
        var tallies = rows.Unchecked();
        var waiting = queue.Unchecked();
        var open = openRows.Unchecked();
        var indices = matrix.Indices.Unchecked();
        int tail = 0, openCount = 0, found = 0;
        for (int row = 0; row < factors.Size; row++)
        {
            waiting[tail] = open[openCount] = row;
            tail += tallies[row].Count == 1 ? 1 : 0;
            openCount += tallies[row].Count < Pivoted ? 1 : 0;
        }
        for (int head = 0; head < tail; head++)
        {
            int row = waiting[head];
            if (tallies[row].Count != 1)
                continue;
            int slot = tallies[row].Slots;
            int start = matrix.Starts[columnOfSlot[slot]], stop = matrix.Starts[columnOfSlot[slot] + 1];
            int pivotEntry = start;
            for (int entry = start; entry < stop; entry++)
            {
                int other = indices[entry];
                pivotEntry += other == row ? entry - start : 0;
                tallies[other].Slots ^= slot;
                waiting[tail] = other;
                tail += --tallies[other].Count == 1 ? 1 : 0;
            }
            columnCounts[slot] = Pivoted;
            tallies[row].Count = 2 * Pivoted;
            rowSingletons[found++] = (row, slot, matrix.Values[pivotEntry]);
        }
        (rowSingletonCount, openRowCount) = (found, openCount);
    }

    [MethodImpl(Compile.Hot)]
    private void PeelColumns(int[] columnOfSlot)
    {
        slotsOfRow.Reset(factors.Size);
        foreach (int row in NucleusRows)
            slotsOfRow.Open(row, rows[row].Count);
        var lines = slotsOfRow.Lines.Unchecked();
        var items = slotsOfRow.Items;
        int tail = 0;
        foreach (int slot in NucleusSlots)
        {
            int count = 0;
            foreach (int row in matrix.IndicesOf(columnOfSlot[slot]))
            {
                if (!IsOpen(row))
                    continue;
                items[lines[row].End++] = slot;
                count++;
            }
            columnCounts[slot] = count;
            queue[tail] = slot;
            tail += count == 1 ? 1 : 0;
        }

        for (int head = 0; head < tail; head++)
        {
            int slot = queue[head];
            if (columnCounts[slot] != 1)
                continue;
            int entry = matrix.Starts[columnOfSlot[slot]];
            while (!IsOpen(matrix.Indices[entry]))
                entry++;
            int row = matrix.Indices[entry];
            foreach (int other in slotsOfRow[row])
            {
                queue[tail] = other;
                tail += --columnCounts[other] == 1 ? 1 : 0;
            }
            columnCounts[slot] = Pivoted;
            rows[row].Count = Pivoted;
            factors.SetPivot(NucleusStart++, row, slot, matrix.Values[entry]);
        }
    }

    private bool IsOpen(int row) => rows[row].Count < Pivoted;

    private void KeepOpenLines()
    {
        int slotCount = 0, rowCount = 0;
        foreach (int slot in NucleusSlots)
        {
            openSlots[slotCount] = slot;
            slotCount += columnCounts[slot] < Pivoted ? 1 : 0;
        }
        foreach (int row in NucleusRows)
        {
            openRows[rowCount] = row;
            rowCount += IsOpen(row) ? 1 : 0;
        }
        (openSlotCount, openRowCount) = (slotCount, rowCount);
    }
}
