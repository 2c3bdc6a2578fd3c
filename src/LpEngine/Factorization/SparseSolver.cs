using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>Solves with <see cref="LuFactors"/> at a cost that follows the nonzeros of the result, which it marks as they appear.</summary>
internal sealed class SparseSolver(LuFactors factors)
{
    /// <summary>An entry that is marked, and met out of order, costs this many of a dense solve's.</summary>
    private const int MarkedEntryWork = 2;

    private readonly ulong[] marks = PositionSet.Create(factors.Capacity);

    /// <summary>Solves in place in all-zero lanes, and leaves them so.</summary>
    public SolveCost Solve<T>(Span<double> lanes, in RightHandSides sides, bool transposed, PackedVector? halfway)
        where T : unmanaged, IReals<T>
    {
        var work = MemoryMarshal.Cast<double, T>(lanes).Unchecked();
        int endWord = PositionSet.WordsFor(factors.EndPosition);
        int updateWord = factors.FirstUpdatePosition >> 6;

        Entry[] positions = transposed ? factors.PositionOfSlot : factors.PositionOfRow;
        Load(sides.First, positions, lanes, T.Width);
        if (sides.Second is not null)
            Load(sides.Second, positions, lanes[1..], T.Width);
        if (sides.Third is not null)
            Load(sides.Third, positions, lanes[2..], T.Width);

        long firstWork = (transposed ? factors.UpperRows : factors.LowerColumns).Ascend(work, marks, endWord);
        if (factors.EndPosition > factors.FirstUpdatePosition)
            DropRetired(work, endWord);
        if (halfway is not null)
            Record(work, endWord, halfway);

        Triangle second = transposed ? factors.LowerRows : factors.UpperColumns;
        long updateWork = second.Descend(work, marks, updateWord, endWord);
        long secondWork = second.Descend(work, marks, 0, updateWord);
        Unload(work, endWord, transposed ? factors.RowOfPosition : factors.SlotOfPosition, sides);

        // The first triangle holds the updates' entries mixed in with its own; they cost about as much as in the second.
        int reached = Math.Max(sides.First.Count, sides.Second?.Count ?? 0);
        long marked = firstWork + updateWork + secondWork + 2L * reached;
        return new SolveCost(MarkedEntryWork * marked + (endWord >> 2), 2 * updateWork, reached);
    }

    /// <summary>Solves with L alone, and empties the column. Returns the spike's product with a row of U⁻¹, and the counted work.</summary>
    public (double Pivot, long Work) SolveSpike(Span<double> lane, IndexedVector column, PackedVector spike, PackedVector inverseRow)
    {
        var work = MemoryMarshal.Cast<double, Real1>(lane).Unchecked();
        int endWord = PositionSet.WordsFor(factors.EndPosition);
        Load(column, factors.PositionOfRow, lane, 1);
        long lowerWork = factors.LowerColumns.Ascend(work, marks, endWord);
        DropRetired(work, endWord);
        Record(work, endWord, spike);
        double pivot = 0;
        foreach (Entry entry in inverseRow.Entries)
            pivot += entry.Value * lane[entry.Index];
        Unload(work, endWord, factors.SlotOfPosition, new RightHandSides(column));
        column.Clear();
        return (pivot, MarkedEntryWork * (lowerWork + 2L * spike.Count) + inverseRow.Count + (endWord >> 2));
    }

    [MethodImpl(Compile.Hot)]
    private void Load(IndexedVector vector, Entry[] positionArray, Span<double> lane, nint width)
    {
        var values = vector.Values.Unchecked();
        var positions = positionArray.Unchecked();
        var work = lane.Unchecked();
        var set = marks.Unchecked();
        foreach (int index in vector.Pattern)
        {
            Entry position = positions[index];
            work[position.Index * width] = values[index] * position.Value;
            values[index] = 0;
            set.Add(position.Index);
        }
    }

    /// <summary>A retired position has passed its value on through L, and has no part in U.</summary>
    [MethodImpl(Compile.Hot)]
    private void DropRetired<T>(Unchecked<T> work, int endWord)
        where T : unmanaged, IReals<T>
    {
        var set = marks.Unchecked();
        var retired = factors.Retired.Unchecked();
        for (nint group = 0; group < endWord; group += PositionSet.GroupWords)
        {
            if (set.IsGroupDisjoint(retired, group))
                continue;
            for (nint word = group; word < group + PositionSet.GroupWords; word++)
            {
                for (ulong pending = set[word] & retired[word]; pending != 0; pending &= pending - 1)
                    work[(word << 6) + BitOperations.TrailingZeroCount(pending)] = default;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Record<T>(Unchecked<T> work, int endWord, PackedVector halfway)
        where T : unmanaged, IReals<T>
    {
        var set = marks.Unchecked();
        var entries = halfway.Storage.Unchecked();
        nint count = 0;
        for (nint group = 0; group < endWord; group += PositionSet.GroupWords)
        {
            if (set.IsGroupEmpty(group))
                continue;
            for (nint word = group; word < group + PositionSet.GroupWords; word++)
            {
                for (ulong pending = set[word]; pending != 0; pending &= pending - 1)
                {
                    nint position = (word << 6) + BitOperations.TrailingZeroCount(pending);
                    double value = work[position][0];
                    entries[count] = new Entry((int)position, value);
                    count += Math.Abs(value) > Triangle.Negligible ? 1 : 0;
                }
            }
        }
        halfway.Count = (int)count;
    }

    [MethodImpl(Compile.Hot)]
    private void Unload<T>(Unchecked<T> work, int endWord, Entry[] targetArray, in RightHandSides sides)
        where T : unmanaged, IReals<T>
    {
        var set = marks.Unchecked();
        var targets = targetArray.Unchecked();
        var first = new Output(sides.First);
        var second = new Output(sides.Second ?? sides.First);
        var third = new Output(sides.Third ?? sides.First);
        for (nint group = 0; group < endWord; group += PositionSet.GroupWords)
        {
            if (set.IsGroupEmpty(group))
                continue;
            for (nint word = group; word < group + PositionSet.GroupWords; word++)
            {
                for (ulong pending = set[word]; pending != 0; pending &= pending - 1)
                {
                    nint position = (word << 6) + BitOperations.TrailingZeroCount(pending);
                    Entry target = targets[position];
                    T value = work[position] * T.Of(target.Value);
                    work[position] = default;
                    uint kept = T.Exceeds(T.Abs(value), T.Of(Triangle.Negligible));
                    value = T.KeepWhereExceeds(value, T.Abs(value), T.Of(Triangle.Negligible));
                    first.Put(target.Index, value[0], kept & 1);
                    if (T.Width > 1)
                        second.Put(target.Index, value[1], (kept >> 1) & 1);
                    if (T.Width > 2)
                        third.Put(target.Index, value[2], (kept >> 2) & 1);
                }
                set[word] = 0;
            }
        }
        sides.First.SetListed((int)first.Count);
        sides.Second?.SetListed((int)second.Count);
        sides.Third?.SetListed((int)third.Count);
    }

    private ref struct Output(IndexedVector vector)
    {
        public nuint Count;
        private readonly Unchecked<double> values = vector.Values.Unchecked();
        private readonly Unchecked<int> indices = vector.Indices.Unchecked();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Put(int index, double value, uint kept)
        {
            values[index] = value;
            indices[(nint)Count] = index;
            Count += kept;
        }
    }
}
