using System.Numerics;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// Finishes the elimination on a dense array, once the active matrix is small or full. No entry has to be searched for, long
/// columns are updated with vector instructions, and a bit for each entry keeps the Markowitz counts so that fill stays low.
/// </summary>
internal sealed class DenseElimination(LineStore<Entry> active, EliminationLog log)
{
    private const int SmallSize = 192;
    private const double FullShare = 0.1;
    private const int LinesToSearch = 2;
    private const int LargestSize = 8192;

    /// <summary>
    /// A <see cref="BlockedElimination"/> takes over so many columns, once even the shortest fills this share of the rows. A smaller
    /// share would add more fill, which every solve pays for.
    /// </summary>
    private const int FewestForBlocks = 200;
    private const double ShareForBlocks = 0.6;
    private const ushort Closed = ushort.MaxValue;

    private readonly Side rows = new();
    private readonly Side columns = new();

    /// <summary>By columns, and all zero between runs: each entry is cleared as it moves to the log.</summary>
    private double[] values = [];
    private double[] denseMultipliers = [];
    private Entry[] multipliers = [];
    private int[] localRow = [];
    private int size;
    private int words;
    private int columnsLoaded;
    private int columnsLeft;
    private int rowsLeft;
    private BlockedElimination? blocked;

    public long Bytes => (long)sizeof(double) * values.Length + (blocked?.Bytes ?? 0);

    public static bool Suits(int size, long entryCount) =>
        size <= SmallSize || (size <= LargestSize && entryCount > FullShare * size * size);

    /// <summary>How many more bytes it needs for a matrix of this size.</summary>
    public long GrowthFor(int lineCount) =>
        multipliers.Length < lineCount ? (long)sizeof(double) * RoomFor(lineCount) * RoomFor(lineCount) - Bytes : 0;

    /// <summary>Eliminates its lines, as far as they have pivots. Returns false if so much work was not enough.</summary>
    public bool Advance(ReadOnlySpan<int> openRows, ReadOnlySpan<int> openColumns, double threshold, long work)
    {
        Load(openColumns, work);
        if (columnsLoaded < size)
            return false;
        for (long end = log.Work + work; columnsLeft > 0 && log.Work <= end; columnsLeft--)
        {
            PivotCandidate pivot = FindPivot(threshold, out int shortestColumn);
            if (columnsLeft >= FewestForBlocks && columns.Counts[shortestColumn] > ShareForBlocks * rowsLeft)
            {
                (blocked, columnsLeft) = (MoveToBlocks(openRows, openColumns), 0);
                return false;
            }
            if (pivot.Exists)
                Eliminate(pivot.Row, pivot.Column, openRows, openColumns);
            else
                DropColumn(shortestColumn);
        }
        if (blocked?.Advance(work) == true)
            blocked = null;
        return columnsLeft == 0 && blocked is null;
    }

    /// <summary>Makes ready for the given rows of the active matrix, and as many of its columns.</summary>
    [MethodImpl(Compile.Hot)]
    public void Begin(ReadOnlySpan<int> openRows, int nucleusSize)
    {
        // A run that was stopped, and never went on, has left its entries.
        if (columnsLeft > 0)
            Array.Clear(values);
        columnsLeft = rowsLeft = size = openRows.Length;
        (words, columnsLoaded, blocked) = (PositionSet.WordsFor(size), 0, null);
        if (multipliers.Length < size)
        {
            int room = RoomFor(size);
            (values, denseMultipliers, multipliers) = (new double[room * room], new double[room], new Entry[room]);
        }
        if (localRow.Length < nucleusSize)
            localRow = new int[2 * nucleusSize];

        rows.Reset(size, words);
        columns.Reset(size, words);
        for (int row = 0; row < size; row++)
            localRow[openRows[row]] = row;
    }

    /// <summary>Each column is reckoned at its full length, since its pages may have to be fetched from the system.</summary>
    [MethodImpl(Compile.Hot)]
    private void Load(ReadOnlySpan<int> openColumns, long work)
    {
        int end = (int)Math.Min(size, columnsLoaded + 1 + work / (size + 1));
        for (int column = columnsLoaded; column < end; column++)
        {
            foreach (Entry entry in active[openColumns[column]])
            {
                int row = localRow[entry.Index];
                values[column * size + row] = entry.Value;
                rows.Add(row, column);
                columns.Add(column, row);
            }
            log.Work += 3 * columns.Counts[column] + words;
        }
        columnsLoaded = end;
    }

    private static int RoomFor(int lineCount) => Math.Min(lineCount + lineCount / 4 + 8, LargestSize);

    [MethodImpl(Compile.Hot)]
    private PivotCandidate FindPivot(double threshold, out int shortestColumn)
    {
        var best = new PivotCandidate();
        ReadOnlySpan<ushort> rowCounts = rows.Counts.AsSpan(0, size), columnCounts = columns.Counts.AsSpan(0, size);
        ushort columnCount = DenseVector.Least(columnCounts), rowCount = DenseVector.Least(rowCounts);
        long least = Math.Max(0, columnCount - 1L) * (rowCount - 1);

        int column = shortestColumn = columnCounts.IndexOf(columnCount);
        for (int searched = 1; ; searched++)
        {
            double largest = Largest(column);
            foreach (int row in columns.Members(column))
                best.Consider(
                    row, column, (columnCount - 1L) * (rowCounts[row] - 1), Math.Abs(values[column * size + row]), largest, threshold);
            if (!best.Exists || best.Fill <= least)
                return best;
            int skip = searched < LinesToSearch ? columnCounts[(column + 1)..].IndexOf(columnCount) : -1;
            if (skip < 0)
                break;
            column += skip + 1;
        }

        int shortestRow = rowCounts.IndexOf(rowCount);
        foreach (int other in rows.Members(shortestRow))
        {
            // In a full matrix a slightly shorter column is not worth a pass to find its largest entry.
            long fill = (rowCount - 1L) * (columnCounts[other] - 1);
            if (fill + (fill >> 3) < best.Fill)
                best.Consider(shortestRow, other, fill, Math.Abs(values[other * size + shortestRow]), Largest(other), threshold);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Largest(int column)
    {
        var entries = values.AsSpan(column * size, size).Unchecked();
        double largest = 0;
        foreach (int row in columns.Members(column))
            largest = double.MaxNative(largest, Math.Abs(entries[row]));
        return largest;
    }

    [MethodImpl(Compile.Hot)]
    private void Eliminate(int pivotRow, int pivotColumn, ReadOnlySpan<int> openRows, ReadOnlySpan<int> openColumns)
    {
        double pivot = Take(pivotRow, pivotColumn);
        int step = log.BeginStep(openRows[pivotRow], openColumns[pivotColumn], pivot, rows.Counts[pivotRow], columns.Counts[pivotColumn]);
        rows.Remove(pivotRow, pivotColumn);
        columns.Remove(pivotColumn, pivotRow);

        int count = 0;
        foreach (int row in columns.Members(pivotColumn))
        {
            double value = Take(row, pivotColumn);
            if (Math.Abs(value) <= Triangle.Negligible)
            {
                rows.Remove(row, pivotColumn);
                columns.Remove(pivotColumn, row);
                continue;
            }
            multipliers[count++] = new Entry(row, denseMultipliers[row] = value / pivot);
            log.Multipliers.Append(step, new Entry(openRows[row], value / pivot));
        }

        ReadOnlySpan<Entry> packed = multipliers.AsSpan(0, count);
        foreach (int column in rows.Members(pivotRow))
        {
            double factor = Take(pivotRow, column);
            if (Math.Abs(factor) <= Triangle.Negligible)
            {
                rows.Remove(pivotRow, column);
                columns.Remove(column, pivotRow);
                continue;
            }
            log.PivotRows.Append(step, new Entry(openColumns[column], factor));
            SubtractMultipliers(column, factor, packed);
            columns.Merge(column, pivotColumn, pivotRow);
        }
        foreach (Entry multiplier in packed)
        {
            rows.Merge(multiplier.Index, pivotRow, pivotColumn);
            denseMultipliers[multiplier.Index] = 0;
        }
        log.Work += 60 + (10 + words) * (count + rows.Counts[pivotRow]) + (long)rows.Counts[pivotRow] * Simd.Work(count, size);
        rows.Counts[pivotRow] = columns.Counts[pivotColumn] = Closed;
        rowsLeft--;
    }

    [MethodImpl(Compile.Hot)]
    private BlockedElimination MoveToBlocks(ReadOnlySpan<int> openRows, ReadOnlySpan<int> openColumns)
    {
        (int[] ownRows, int[] ownColumns) = (rows.ListOpen(size), columns.ListOpen(size));
        var rest = new BlockedElimination(log, Renumber(ownRows, openRows), Renumber(ownColumns, openColumns));
        for (int column = 0; column < ownColumns.Length; column++)
        {
            Span<double> entries = rest.Column(column);
            for (int row = 0; row < entries.Length; row++)
                entries[row] = Take(ownRows[row], ownColumns[column]);
        }
        log.Work += (long)ownRows.Length * ownColumns.Length;
        return rest;

        static int[] Renumber(int[] lines, ReadOnlySpan<int> numbers)
        {
            int[] renumbered = new int[lines.Length];
            for (int place = 0; place < lines.Length; place++)
                renumbered[place] = numbers[lines[place]];
            return renumbered;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SubtractMultipliers(int column, double factor, ReadOnlySpan<Entry> packed)
    {
        Span<double> target = values.AsSpan(column * size, size);

        // An infinite factor times the zeros between the multipliers would leave NaN outside the pattern, where nothing clears it.
        if (packed.Length > 12 && double.IsFinite(factor) && Simd.IsDense(packed.Length, packed[^1].Index - packed[0].Index))
        {
            Simd.Over(new SubtractMultipleKernel(target, factor, denseMultipliers), packed[0].Index, packed[^1].Index + 1);
            return;
        }
        var entries = target.Unchecked();
        foreach (Entry multiplier in packed)
            entries[multiplier.Index] -= factor * multiplier.Value;
    }

    private void DropColumn(int column)
    {
        foreach (int row in columns.Members(column))
        {
            Take(row, column);
            rows.Remove(row, column);
        }
        columns.Counts[column] = Closed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Take(int row, int column)
    {
        ref double place = ref values.Unchecked()[column * size + row];
        double value = place;
        place = 0;
        return value;
    }

    /// <summary>The set bits of a line, in ascending order. The current one may be removed meanwhile.</summary>
    private ref struct Members(ReadOnlySpan<ulong> bits)
    {
        private readonly ReadOnlySpan<ulong> bits = bits;
        private int word = -1;
        private ulong pending;

        public int Current { get; private set; }

        public readonly Members GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (pending == 0)
            {
                if ((uint)++word >= (uint)bits.Length)
                    return false;
                pending = bits[word];
            }
            Current = (word << 6) + BitOperations.TrailingZeroCount(pending);
            pending &= pending - 1;
            return true;
        }
    }

    /// <summary>The pattern by rows or by columns.</summary>
    private sealed class Side
    {
        private ulong[] bits = [];
        private int words;

        public ushort[] Counts { get; private set; } = [];

        public int[] ListOpen(int size) => [.. Enumerable.Range(0, size).Where(line => Counts[line] != Closed)];

        public void Reset(int size, int wordCount)
        {
            words = wordCount;
            if (Counts.Length < size)
                (Counts, bits) = (new ushort[2 * size], new ulong[2 * size * PositionSet.WordsFor(2 * size)]);
            Array.Clear(Counts, 0, size);
            Array.Clear(bits, 0, size * words);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Members Members(int line) => new(bits.AsSpan(line * words, words));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int line, int member)
        {
            bits.Unchecked().Add((((nint)line * words) << 6) + member);
            Counts[line]++;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Remove(int line, int member)
        {
            bits.Unchecked().Remove((((nint)line * words) << 6) + member);
            Counts[line]--;
        }

        /// <summary>Gives a line the pivot line's members, and takes the pivot's own away.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Merge(int line, int pivotLine, int pivotMember)
        {
            var all = bits.Unchecked();
            nint target = line * words, source = pivotLine * words;
            int count = -1;
            for (nint word = 0; word < words; word++)
                count += BitOperations.PopCount(all[target + word] |= all[source + word]);
            all.Remove((target << 6) + pivotMember);
            Counts[line] = (ushort)count;
        }
    }
}
