using System.Numerics;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// A unit triangular matrix, stored by the lines along which a solve spreads each finished entry.
/// </summary>
/// <remarks>
/// Lines and indices are positions in pivot order, so a solve only has to visit the nonzeros in order. A bit for each
/// position finds the next one. That does the job of Gilbert and Peierls' depth-first search without its second pass over
/// the entries, and stays cheap from hyper-sparse to fairly dense vectors; denser ones use a <see cref="FlatTriangle"/>.
/// </remarks>
internal sealed class Triangle(int capacity)
{
    /// <summary>Entries of a solution that are no larger than this are rounding noise.</summary>
    public const double Negligible = 1e-14;

    /// <summary>Starting on a line costs about as much as this many entries, mostly in a mispredicted branch.</summary>
    private const int LineWork = 6;

    private readonly ulong[] occupied = PositionSet.Create(capacity);
    private FlatTriangle? flat;
    private bool isFlattened;

    public LineStore<Entry> Store { get; } = new();

    public void Reset()
    {
        Store.Reset(capacity);
        Array.Clear(occupied);
        isFlattened = false;
    }

    public void CopyFrom(Triangle source, int lineCount)
    {
        Store.CopyFrom(source.Store, lineCount);
        source.occupied.CopyTo(occupied, 0);
        isFlattened = false;
    }

    /// <summary>Whether a line has entries, and has not been retired.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOccupied(int line) => (occupied[line >> 6] & (1UL << line)) != 0;

    /// <summary>Notes which lines have entries, after they were written through <see cref="Store"/>.</summary>
    public void FindOccupied(int start, int end)
    {
        var lines = Store.Lines.Unchecked();
        var set = occupied.Unchecked();
        for (nint line = start; line < end; line++)
            set[line >> 6] |= (lines[line].End > lines[line].Start ? 1UL : 0UL) << (int)line;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int line, Entry entry)
    {
        Store.Append(line, entry);
        occupied.Unchecked().Add(line);
    }

    /// <summary>Makes solves pass over a line. Nothing may be appended to it afterwards.</summary>
    public void Retire(int line)
    {
        occupied.Unchecked().Remove(line);
        if (isFlattened)
            flat!.Retire(line);
    }

    /// <summary>The lines of the factorisation itself in the form for dense solves, which is made when first asked for.</summary>
    public FlatTriangle Flatten(int size, bool ascends)
    {
        flat ??= new FlatTriangle(this, size, ascends);
        if (!isFlattened)
        {
            flat.Build();
            isFlattened = true;
        }
        return flat;
    }

    /// <summary>Becomes the transpose of a triangle whose lines fill its pool without gaps.</summary>
    public void Transpose(Triangle source, int firstLine, int endLine, int size)
    {
        Reset();
        Store.Lines.AsSpan(0, size).Clear();
        var lines = Store.Lines.Unchecked();
        foreach (Entry entry in source.Store.Items.AsSpan(0, source.Store.Used))
            lines[entry.Index].Limit++;

        int used = 0;
        for (nint line = 0; line < size; line++)
        {
            // Updates append mostly to the lines that already have entries, so those get spare room.
            int count = lines[line].Limit;
            int limit = used + count + Math.Min(count, 3);
            lines[line] = new Line(used, used, limit);
            used = limit;
        }
        Store.Reserve(used);
        Store.Used = used;

        var items = Store.Items.Unchecked();
        for (int line = firstLine; line < endLine; line++)
        {
            foreach (Entry entry in source.Store[line])
                items[lines[entry.Index].End++] = new Entry(line, entry.Value);
        }
        FindOccupied(0, size);
    }

    /// <summary>Subtracts a finished value times a line from the positions that the line names. Returns the counted work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Spread<T>(T value, ref Entry entry, int length, Unchecked<T> work)
        where T : unmanaged, IReals<T>
    {
        if (T.Exceeds(T.Abs(value), T.Of(Negligible)) == 0)
            return 1;
        value = default(T) - value;
        int left = length;
        for (; left > 1; left -= 2, entry = ref Unsafe.Add(ref entry, 2))
        {
            ref T first = ref work[entry.Index];
            ref T second = ref work[Unsafe.Add(ref entry, 1).Index];
            first = T.AddProduct(first, value, T.Of(entry.Value));
            second = T.AddProduct(second, value, T.Of(Unsafe.Add(ref entry, 1).Value));
        }
        if (left > 0)
            work[entry.Index] = T.AddProduct(work[entry.Index], value, T.Of(entry.Value));
        return length + LineWork;
    }

    /// <summary>Spreads each line of a range, last first. Returns the counted work.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public long Scatter<T>(Unchecked<T> work, int start, int end)
        where T : unmanaged, IReals<T>
    {
        var lines = Store.Lines.Unchecked();
        var entries = Store.Items.Unchecked();
        long done = 0;
        for (int position = end - 1; position >= start; position--)
        {
            if (IsOccupied(position))
                done += Spread(work[position], ref entries[lines[position].Start], lines[position].Length, work);
        }
        return done;
    }

    /// <summary>
    /// Solves with the transpose over a range: takes each line's inner product from its own position. Returns the counted work.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public long Gather<T>(Unchecked<T> work, int start, int end)
        where T : unmanaged, IReals<T>
    {
        var lines = Store.Lines.Unchecked();
        var entries = Store.Items.Unchecked();
        long done = 0;
        for (int position = start; position < end; position++)
        {
            if (!IsOccupied(position))
                continue;

            // Four sums, so that each addition need not wait for the one before.
            (T first, T second, T third, T fourth) = (default, default, default, default);
            ref Entry entry = ref entries[lines[position].Start];
            int left = lines[position].Length;
            done += left / 2 + LineWork;
            for (; left >= 4; left -= 4, entry = ref Unsafe.Add(ref entry, 4))
            {
                first = AddTerm(first, ref entry, work);
                second = AddTerm(second, ref Unsafe.Add(ref entry, 1), work);
                third = AddTerm(third, ref Unsafe.Add(ref entry, 2), work);
                fourth = AddTerm(fourth, ref Unsafe.Add(ref entry, 3), work);
            }
            for (; left > 0; left--, entry = ref Unsafe.Add(ref entry, 1))
                first = AddTerm(first, ref entry, work);
            work[position] -= first + second + (third + fourth);
        }
        return done;
    }

    /// <summary>Solves in place for the marked positions, when lines spread to later ones. Returns the counted work.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public long Ascend<T>(Unchecked<T> work, ulong[] markArray, int endWord)
        where T : unmanaged, IReals<T>
    {
        var marks = markArray.Unchecked();
        var present = occupied.Unchecked();
        var lines = Store.Lines.Unchecked();
        var entries = Store.Items.Unchecked();
        long done = 0;
        for (nint word = 0; word < endWord; word++)
        {
            if ((word & (PositionSet.GroupWords - 1)) == 0 && marks.IsGroupDisjoint(present, word))
            {
                word += PositionSet.GroupWords - 1;
                continue;
            }
            ulong ahead = present[word];
            for (ulong pending = ahead & marks[word]; pending != 0; pending = ahead & marks[word])
            {
                ahead &= ~(pending ^ (pending - 1));
                done += SpreadAndMark((word << 6) + BitOperations.TrailingZeroCount(pending), work, marks, lines, entries);
            }
        }
        return done;
    }

    /// <summary>As <see cref="Ascend"/>, over a range of words, when lines spread to earlier positions.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public long Descend<T>(Unchecked<T> work, ulong[] markArray, int startWord, int endWord)
        where T : unmanaged, IReals<T>
    {
        var marks = markArray.Unchecked();
        var present = occupied.Unchecked();
        var lines = Store.Lines.Unchecked();
        var entries = Store.Items.Unchecked();
        long done = 0;
        for (nint word = endWord - 1; word >= startWord; word--)
        {
            if ((~word & (PositionSet.GroupWords - 1)) == 0 && marks.IsGroupDisjoint(present, word - (PositionSet.GroupWords - 1)))
            {
                word -= PositionSet.GroupWords - 1;
                continue;
            }
            ulong ahead = present[word];
            for (ulong pending = ahead & marks[word]; pending != 0; pending = ahead & marks[word])
            {
                int bit = 63 - BitOperations.LeadingZeroCount(pending);
                ahead &= (1UL << bit) - 1;
                done += SpreadAndMark((word << 6) + bit, work, marks, lines, entries);
            }
        }
        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AddTerm<T>(T sum, ref Entry entry, Unchecked<T> work)
        where T : unmanaged, IReals<T> => T.AddProduct(sum, work[entry.Index], T.Of(entry.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SpreadAndMark<T>(
        nint position, Unchecked<T> work, Unchecked<ulong> marks, Unchecked<Line> lines, Unchecked<Entry> entries)
        where T : unmanaged, IReals<T>
    {
        T value = default(T) - work[position];
        if (T.Exceeds(T.Abs(value), T.Of(Negligible)) == 0)
            return 1;
        ref Entry entry = ref entries[lines[position].Start];
        int length = lines[position].Length;
        for (int left = length; left > 0; left--, entry = ref Unsafe.Add(ref entry, 1))
        {
            nint target = entry.Index;
            work[target] = T.AddProduct(work[target], value, T.Of(entry.Value));
            marks.Add(target);
        }
        return length + LineWork;
    }
}
