using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// Markowitz elimination with threshold pivoting, after Suhl and Suhl (1990): values by columns, the pattern by rows, and a
/// search of the few shortest lines. It runs while the active matrix is too large and sparse for <see cref="DenseElimination"/>.
/// </summary>
internal sealed class SparseElimination(EliminationLog log)
{
    private const int LinesToSearch = 4;

    private readonly LineStore<int> rows = new();
    private readonly CountBuckets rowBuckets = new();
    private readonly CountBuckets columnBuckets = new();
    private double[] columnLargest = [];
    private int[] placeOfRow = [];
    private int size;
    private long entryCount;

    /// <summary>The lines that were searched in vain. That is next to nothing, unless many have no entry that is fit for a pivot.</summary>
    private long searchWork;

    /// <summary>The active matrix. The caller fills it, and finds here what is left.</summary>
    public LineStore<Entry> Columns { get; } = new();

    public bool SuitsDense => DenseElimination.Suits(size - log.StepCount, entryCount);

    public long Bytes => Columns.Bytes + rows.Bytes;

    public void Begin(int nucleusSize)
    {
        size = nucleusSize;
        entryCount = 0;
        for (int column = 0; column < size; column++)
            entryCount += Columns.Lines[column].Length;
        if (!SuitsDense)
            BuildRows();
    }

    /// <summary>Eliminates until the rest suits the dense kernel, or has no pivot. Returns false if so much work was not enough.</summary>
    public bool Advance(double threshold, long work)
    {
        long end = log.Work + searchWork + work;
        while (!SuitsDense && FindPivot(threshold) is { Exists: true } pivot)
        {
            Eliminate(pivot.Row, pivot.Column);
            if (log.Work + searchWork > end)
                return false;
        }
        return true;
    }

    [MethodImpl(Compile.Hot)]
    private void BuildRows()
    {
        if (placeOfRow.Length < size)
            (placeOfRow, columnLargest) = (new int[2 * size], new double[2 * size]);
        Span<int> counts = placeOfRow.AsSpan(0, size);
        counts.Clear();
        for (int column = 0; column < size; column++)
        {
            foreach (Entry entry in Columns[column])
                counts[entry.Index]++;
        }
        rows.Reset(size);
        rowBuckets.Reset(size);
        columnBuckets.Reset(size);
        for (int row = 0; row < size; row++)
        {
            rows.Open(row, counts[row] + 4);
            rowBuckets.Add(row, counts[row]);
        }
        for (int column = 0; column < size; column++)
        {
            foreach (Entry entry in Columns[column])
                rows.Append(entry.Index, column);
            columnBuckets.Add(column, Columns.Lines[column].Length);
            columnLargest[column] = -1;
        }
        log.Work += 4 * entryCount + 10 * size;
    }

    [MethodImpl(Compile.Hot)]
    private PivotCandidate FindPivot(double threshold)
    {
        var best = new PivotCandidate();
        int searched = 0;
        for (int count = 1; count <= size; count++)
        {
            // No line that is still to come can offer less fill than this.
            long least = (long)(count - 1) * (count - 1);
            for (int column = columnBuckets.First(count); columnBuckets.IsLine(column); column = columnBuckets.Next(column))
            {
                double largest = Largest(column);
                foreach ((int row, double value) in Columns[column])
                    best.Consider(row, column, (count - 1L) * (rows.Lines[row].Length - 1), Math.Abs(value), largest, threshold);
                if (best.Exists && (++searched >= LinesToSearch || best.Fill <= least))
                    return best;
                searchWork += 4 + count;
            }
            for (int row = rowBuckets.First(count); rowBuckets.IsLine(row); row = rowBuckets.Next(row))
            {
                foreach (int column in rows[row])
                {
                    long fill = (count - 1L) * (Columns.Lines[column].Length - 1);
                    if (fill < best.Fill)
                        best.Consider(row, column, fill, Math.Abs(Columns.Items[Find(column, row)].Value), Largest(column), threshold);
                }
                if (best.Exists && (++searched >= LinesToSearch || best.Fill <= least + count - 1))
                    return best;
                searchWork += 4 + count;
            }
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Largest(int column)
    {
        if (columnLargest[column] >= 0)
            return columnLargest[column];
        double largest = 0;
        foreach (Entry entry in Columns[column])
            largest = double.MaxNative(largest, Math.Abs(entry.Value));
        return columnLargest[column] = largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int column, int row)
    {
        var entries = Columns.Items.Unchecked();
        int place = Columns.Lines[column].Start;
        while (entries[place].Index != row)
            place++;
        return place;
    }

    [MethodImpl(Compile.Hot)]
    private void Eliminate(int pivotRow, int pivotColumn)
    {
        double pivot = Columns.Items[Find(pivotColumn, pivotRow)].Value;
        int rowLength = rows.Lines[pivotRow].Length - 1, columnLength = Columns.Lines[pivotColumn].Length - 1;
        int step = log.BeginStep(pivotRow, pivotColumn, pivot, rowLength, columnLength);
        foreach (Entry entry in Columns[pivotColumn])
        {
            RemoveFromRow(entry.Index, pivotColumn);
            if (entry.Index != pivotRow)
                log.Multipliers.Append(step, new Entry(entry.Index, entry.Value / pivot));
        }
        rowBuckets.Remove(pivotRow);
        columnBuckets.Remove(pivotColumn);
        entryCount -= rowLength + columnLength + 1;

        ReadOnlySpan<Entry> multipliers = log.Multipliers[step];
        foreach (int column in rows[pivotRow])
        {
            log.PivotRows.Append(step, new Entry(column, UpdateColumn(column, pivotRow, multipliers)));
            columnBuckets.Move(column, Columns.Lines[column].Length);
            columnLargest[column] = -1;
        }
        foreach (Entry multiplier in multipliers)
            rowBuckets.Move(multiplier.Index, rows.Lines[multiplier.Index].Length);
        log.Work += 80 + 16 * (rowLength + columnLength) + 3L * rowLength * columnLength;
    }

    /// <summary>Takes the pivot row's entry out of a column, subtracts that multiple of the multipliers, and returns the entry.</summary>
    [MethodImpl(Compile.Hot)]
    private double UpdateColumn(int column, int pivotRow, ReadOnlySpan<Entry> multipliers)
    {
        Columns.MakeRoom(column, multipliers.Length - 1);
        var entries = Columns.Items.Unchecked();
        var places = placeOfRow.Unchecked();
        (int start, int end, _) = Columns.Lines[column];
        foreach (Entry multiplier in multipliers)
            places[multiplier.Index] = -1;
        for (int place = start; place < end; place++)
            places[entries[place].Index] = place;
        log.Work += end - start;

        int hole = places[pivotRow];
        double factor = entries[hole].Value;
        entries[hole] = entries[--end];
        places[entries[hole].Index] = hole;
        int endBefore = end;
        foreach ((int row, double multiplier) in multipliers)
        {
            int place = places[row];
            if (place < 0)
            {
                entries[end++] = new Entry(row, -factor * multiplier);
                rows.Append(row, column);
            }
            else if (Math.Abs(entries[place].Value -= factor * multiplier) <= Triangle.Negligible)
            {
                entries[place] = entries[--end];
                places[entries[place].Index] = place;
                RemoveFromRow(row, column);
            }
        }
        entryCount += end - endBefore;
        Columns.Lines[column].End = end;
        return factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveFromRow(int row, int column)
    {
        Span<int> pattern = rows[row];
        pattern[pattern.IndexOf(column)] = pattern[^1];
        rows.Lines[row].End--;
    }
}
