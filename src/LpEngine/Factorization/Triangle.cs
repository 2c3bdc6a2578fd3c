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
/// the entries, and stays cheap from hyper-sparse to fairly dense vectors; for denser ones the bits are not kept.
/// </remarks>
internal sealed class Triangle(int capacity)
{
    /// <summary>Entries of a solution that are no larger than this are rounding noise.</summary>
    public const double Negligible = 1e-14;

    /// <summary>Starting on a line costs about as much as this many entries, mostly in a mispredicted branch.</summary>
    private const int LineWork = 6;

    private readonly ulong[] occupied = PositionSet.Create(capacity);

    private interface IMarking
    {
        static abstract bool IsOn { get; }
    }

    public LineStore<Entry> Store { get; } = new();

    /// <summary>The counted work of the last solve.</summary>
    public long Work { get; private set; }

    public void Reset()
    {
        Store.Reset(capacity);
        Array.Clear(occupied);
    }

    public void CopyFrom(Triangle source, int lineCount)
    {
        Store.CopyFrom(source.Store, lineCount);
        source.occupied.CopyTo(occupied, 0);
    }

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
    public void Retire(int line) => occupied.Unchecked().Remove(line);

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

    /// <summary>Solves in place when lines spread to later positions. Without marks, every line is tried.</summary>
    public void SolveAscending<T>(Unchecked<T> work, ulong[]? marks, int endWord)
        where T : unmanaged, IReals<T> =>
        Work = marks is null ? Ascend<T, Unmarked>(work, occupied, endWord) : Ascend<T, Marked>(work, marks, endWord);

    /// <summary>Solves in place, over a range of words, when lines spread to earlier positions.</summary>
    public void SolveDescending<T>(Unchecked<T> work, ulong[]? marks, int startWord, int endWord)
        where T : unmanaged, IReals<T> =>
        Work = marks is null
            ? Descend<T, Unmarked>(work, occupied, startWord, endWord)
            : Descend<T, Marked>(work, marks, startWord, endWord);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Spread<T, TMarking>(nint position, Unchecked<T> work, Unchecked<ulong> marks, Unchecked<Line> lines, Unchecked<Entry> entries)
        where T : unmanaged, IReals<T>
        where TMarking : struct, IMarking
    {
        T value = work[position];
        if (T.Exceeds(T.Abs(value), T.Of(Negligible)) == 0)
            return 1;
        ref Entry entry = ref entries[lines[position].Start];
        int length = lines[position].Length;
        for (int left = length; left > 0; left--, entry = ref Unsafe.Add(ref entry, 1))
        {
            nint target = entry.Index;
            work[target] = T.SubtractProduct(work[target], value, T.Of(entry.Value));
            if (TMarking.IsOn)
                marks.Add(target);
        }
        return length + LineWork;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private long Ascend<T, TMarking>(Unchecked<T> work, ulong[] markArray, int endWord)
        where T : unmanaged, IReals<T>
        where TMarking : struct, IMarking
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
            for (ulong pending = ahead & marks[word]; pending != 0; pending = TMarking.IsOn ? ahead & marks[word] : ahead)
            {
                ahead &= ~(pending ^ (pending - 1));
                done += Spread<T, TMarking>((word << 6) + BitOperations.TrailingZeroCount(pending), work, marks, lines, entries);
            }
        }
        return done;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private long Descend<T, TMarking>(Unchecked<T> work, ulong[] markArray, int startWord, int endWord)
        where T : unmanaged, IReals<T>
        where TMarking : struct, IMarking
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
            for (ulong pending = ahead & marks[word]; pending != 0; pending = TMarking.IsOn ? ahead & marks[word] : ahead)
            {
                int bit = 63 - BitOperations.LeadingZeroCount(pending);
                ahead &= (1UL << bit) - 1;
                done += Spread<T, TMarking>((word << 6) + bit, work, marks, lines, entries);
            }
        }
        return done;
    }

    private readonly struct Marked : IMarking
    {
        public static bool IsOn => true;
    }

    private readonly struct Unmarked : IMarking
    {
        public static bool IsOn => false;
    }
}
