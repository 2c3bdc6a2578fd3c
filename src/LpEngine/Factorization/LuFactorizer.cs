using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>Fills <see cref="LuFactors"/>: peels the singletons, eliminates the nucleus, and writes both out in pivot order.</summary>
internal sealed class LuFactorizer(CompressedMatrix matrix, LuFactors factors)
{
    private readonly SingletonPeeler peeler = new(matrix, factors);
    private readonly NucleusElimination nucleus = new();
    private int[] eliminatedCounts = [];

    /// <summary>After a stop: the basis that was asked for, and what the replacement of dependent columns had made of it.</summary>
    private (int[] Asked, int[] Repaired, int Replaced)? stopped;

    public long Work { get; private set; }

    private int NucleusSize => factors.Size - peeler.NucleusStart;

    /// <summary>Factorises, first replacing dependent columns by columns of I. Returns how many were replaced.</summary>
    /// <remarks>
    /// If a limit stops it, it returns null, and leaves the array as it was and the factors unfit for use. Another call for the same
    /// columns goes on from there.
    /// </remarks>
    public int? Factorize(int[] columnOfSlot, double threshold, ILimits? limits)
    {
        (int[] columns, int replaced) = (columnOfSlot, 0);
        if (stopped is { } earlier && earlier.Asked.SequenceEqual(columnOfSlot))
            (columns, replaced) = (earlier.Repaired, earlier.Replaced);
        else
            Begin(columns);
        stopped = null;

        while (nucleus.Run(threshold, limits))
        {
            if (nucleus.OpenColumns.IsEmpty)
            {
                WriteFactors(columns);
                if (replaced > 0)
                    columns.CopyTo(columnOfSlot, 0);
                return replaced;
            }

            // The rows without a pivot lend their unit columns to the slots without one.
            columns = [.. columns];
            for (int pair = 0; pair < nucleus.OpenColumns.Length; pair++, replaced++)
                columns[peeler.NucleusSlots[nucleus.OpenColumns[pair]]] = matrix.ColumnCount + peeler.NucleusRows[nucleus.OpenRows[pair]];
            Begin(columns);
        }
        stopped = ([.. columnOfSlot], [.. columns], replaced);
        return null;
    }

    /// <summary>Makes the next call start afresh, because something else has written to the factors.</summary>
    public void ForgetStop() => stopped = null;

    private void Begin(int[] columnOfSlot)
    {
        peeler.Peel(columnOfSlot);
        LoadNucleus(columnOfSlot);
    }

    private void WriteFactors(int[] columnOfSlot)
    {
        PlaceNucleus();
        WriteLower(columnOfSlot);
        WriteUpper(columnOfSlot);
        Array.Clear(factors.Retired);
        factors.SlotOfPosition.AsSpan(factors.FirstUpdatePosition).Fill(factors.Nowhere);
        factors.EndPosition = factors.FirstUpdatePosition;
        Work = nucleus.Log.Work + 10L * factors.Size + 30L * (factors.Size - peeler.UnitCount) + 3L * peeler.EntryCount
            + 4L * factors.NonzeroCount;
    }

    [MethodImpl(Compile.Hot)]
    private void LoadNucleus(int[] columnOfSlot)
    {
        int size = NucleusSize, start = peeler.NucleusStart;
        nucleus.Reset(size);

        // Until they have their pivots, the rows of the nucleus hold its positions in their own order.
        var positions = factors.PositionOfRow.Unchecked();
        for (int row = 0; row < size; row++)
            positions[peeler.NucleusRows[row]].Index = start + row;

        LineStore<Entry> columns = nucleus.Columns;
        var indices = matrix.Indices.Unchecked();
        var values = matrix.Values.Unchecked();
        for (int local = 0; local < size; local++)
        {
            int column = columnOfSlot[peeler.NucleusSlots[local]];
            columns.Open(local, matrix.Length(column) + 2);
            var items = columns.Items.Unchecked();
            int end = columns.Lines[local].Start;
            for (nint entry = matrix.Starts[column], stop = matrix.Starts[column + 1]; entry < stop; entry++)
            {
                int row = positions[indices[entry]].Index - start;
                items[end] = new Entry(row, values[entry]);
                end += row >= 0 ? 1 : 0;
            }
            columns.Lines[local].End = end;
        }
    }

    private void PlaceNucleus()
    {
        EliminationLog log = nucleus.Log;
        for (int step = 0; step < log.StepCount; step++)
        {
            (int row, int column, double pivot) = log.Pivots[step];
            factors.SetPivot(peeler.NucleusStart + step, peeler.NucleusRows[row], peeler.NucleusSlots[column], pivot);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void WriteLower(int[] columnOfSlot)
    {
        (Triangle lower, EliminationLog log) = (factors.LowerColumns, nucleus.Log);
        lower.Reset();
        lower.Store.Lines.AsSpan(0, factors.Size).Clear();
        lower.Store.Reserve(1L + peeler.EntryCount + log.Multipliers.Used);
        var items = lower.Store.Items.Unchecked();
        var steps = nucleus.StepOfRow.Unchecked();
        var positions = factors.PositionOfRow.Unchecked();
        var indices = matrix.Indices.Unchecked();
        var values = matrix.Values.Unchecked();
        int used = 0, start = peeler.NucleusStart;
        for (int position = peeler.LowerStart; position < start; position++)
        {
            int first = used;
            (int slot, double inversePivot) = factors.SlotOfPosition[position];
            for (nint entry = matrix.Starts[columnOfSlot[slot]], stop = matrix.Starts[columnOfSlot[slot] + 1]; entry < stop; entry++)
            {
                int row = positions[indices[entry]].Index;
                items[used] = new Entry(row, values[entry] * inversePivot);
                used += row > position ? 1 : 0;
            }
            lower.Store.Lines[position] = new Line(first, used, used);
        }
        for (int step = 0; step < log.StepCount; step++)
        {
            int first = used;
            foreach (Entry entry in log.Multipliers[step])
                items[used++] = new Entry(start + steps[entry.Index], entry.Value);
            lower.Store.Lines[start + step] = new Line(first, used, used);
        }
        lower.Store.Used = used;
        lower.FindOccupied(peeler.LowerStart, factors.Size);
        factors.LowerRows.Transpose(lower, peeler.LowerStart, factors.Size, factors.Size);
    }

    [MethodImpl(Compile.Hot)]
    private void WriteUpper(int[] columnOfSlot)
    {
        (int start, EliminationLog log, int[] stepOfColumn) = (peeler.NucleusStart, nucleus.Log, nucleus.StepOfColumn);
        if (eliminatedCounts.Length < NucleusSize)
            eliminatedCounts = new int[2 * NucleusSize];
        Span<int> counts = eliminatedCounts.AsSpan(0, NucleusSize);
        counts.Clear();
        for (int step = 0; step < log.StepCount; step++)
        {
            foreach (Entry entry in log.PivotRows[step])
                counts[stepOfColumn[entry.Index]]++;
        }

        Triangle upper = factors.UpperColumns;
        upper.Reset();
        upper.Store.Reserve(1L + peeler.EntryCount + log.PivotRows.Used);
        var items = upper.Store.Items.Unchecked();
        var lines = upper.Store.Lines.Unchecked();
        var positions = factors.PositionOfRow.Unchecked();
        var indices = matrix.Indices.Unchecked();
        var values = matrix.Values.Unchecked();
        int used = 0;
        for (int position = peeler.UnitCount; position < factors.Size; position++)
        {
            // Entries above the nucleus are those of A; the ones within it come from the elimination.
            bool inNucleus = position >= start;
            int limit = inNucleus ? start : position, first = used;
            (int slot, double inversePivot) = factors.SlotOfPosition[position];
            for (nint entry = matrix.Starts[columnOfSlot[slot]], stop = matrix.Starts[columnOfSlot[slot] + 1]; entry < stop; entry++)
            {
                int row = positions[indices[entry]].Index;
                items[used] = new Entry(row, values[entry] * inversePivot);
                used += row < limit ? 1 : 0;
            }
            int end = used;
            used += inNucleus ? counts[position - start] : 0;
            lines[position] = new Line(first, end, used);
        }
        for (int step = 0; step < log.StepCount; step++)
        {
            foreach (Entry entry in log.PivotRows[step])
            {
                int position = start + stepOfColumn[entry.Index];
                items[lines[position].End++] = new Entry(start + step, entry.Value * factors.SlotOfPosition[position].Value);
            }
        }
        upper.Store.Used = used;
        upper.FindOccupied(peeler.UnitCount, factors.Size);
        factors.UpperRows.Transpose(upper, peeler.UnitCount, factors.Size, factors.Size);
    }
}
