using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// Solves with <see cref="LuFactors"/>, for up to three right-hand sides in one pass. They ride in the lanes of one
/// vector, so they share every index load and every mispredicted branch, which is most of what a sparse solve costs.
/// </summary>
internal sealed class LuSolver(LuFactors factors)
{
    private const int MostLanes = 4;

    /// <summary>All zero between solves, so that any lane count can use it.</summary>
    private readonly double[] scratch = new double[(factors.Capacity + 1) * MostLanes];
    private readonly ulong[] marks = PositionSet.Create(factors.Capacity);

    /// <summary>Counted work so far.</summary>
    public long Work { get; private set; }

    /// <summary>The part of <see cref="Work"/> that fresh factors would have saved.</summary>
    public long UpdateWork { get; private set; }

    /// <summary>Replaces each vector b by B⁻¹b or by B⁻ᵀb.</summary>
    /// <param name="sides">The right-hand sides.</param>
    /// <param name="transposed">Whether to solve with Bᵀ.</param>
    /// <param name="expectDense">Whether the result is likely too dense for marking nonzeros to pay.</param>
    /// <param name="halfway">Receives the first vector as it stands between the two triangles, by position.</param>
    public void Solve(in RightHandSides sides, bool transposed, bool expectDense, PackedVector? halfway)
    {
        if (sides.Third is not null)
            Solve<Real4>(sides, transposed, expectDense, halfway);
        else if (sides.Second is not null)
            Solve<Real2>(sides, transposed, expectDense, halfway);
        else
            Solve<Real1>(sides, transposed, expectDense, halfway);
    }

    private void Solve<T>(in RightHandSides sides, bool transposed, bool expectDense, PackedVector? halfway)
        where T : unmanaged, IReals<T>
    {
        Span<double> lanes = AlignedScratch();
        var work = MemoryMarshal.Cast<double, T>(lanes).Unchecked();
        int endWord = PositionSet.WordsFor(factors.EndPosition);
        int updateWord = factors.FirstUpdatePosition >> 6;

        Entry[] positions = transposed ? factors.PositionOfSlot : factors.PositionOfRow;
        Load(sides.First, positions, lanes, T.Width);
        if (sides.Second is not null)
            Load(sides.Second, positions, lanes[1..], T.Width);
        if (sides.Third is not null)
            Load(sides.Third, positions, lanes[2..], T.Width);

        Triangle first = transposed ? factors.UpperRows : factors.LowerColumns;
        first.SolveAscending(work, expectDense ? null : marks, endWord);
        if (expectDense)
            marks.AsSpan(0, endWord).Fill(ulong.MaxValue);
        if (factors.EndPosition > factors.FirstUpdatePosition)
            DropRetired(work, endWord);
        if (halfway is not null)
            Record(work, endWord, halfway);

        Triangle second = transposed ? factors.LowerRows : factors.UpperColumns;
        second.SolveDescending(work, expectDense ? null : marks, updateWord, endWord);
        long updateWork = second.Work;
        second.SolveDescending(work, expectDense ? null : marks, 0, updateWord);
        Unload(work, endWord, transposed ? factors.RowOfPosition : factors.SlotOfPosition, sides);

        // The first triangle holds the updates' entries mixed in with its own; they cost about as much as in the second.
        UpdateWork += 2 * updateWork;
        Work += first.Work + updateWork + second.Work + 2 * sides.First.Count + (endWord >> 2);
    }

    /// <summary>Lanes that straddle cache lines are slow. If the collector moves the array meanwhile, only speed is lost.</summary>
    private unsafe Span<double> AlignedScratch()
    {
        nuint address = (nuint)Unsafe.AsPointer(ref scratch[0]);
        return scratch.AsSpan((int)((0 - address) / sizeof(double) % MostLanes));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        sides.First.Count = (int)first.Count;
        sides.Second?.Count = (int)second.Count;
        sides.Third?.Count = (int)third.Count;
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

/// <summary>One, two or three vectors to solve for together. There is a third only if there is a second.</summary>
internal readonly record struct RightHandSides(IndexedVector First, IndexedVector? Second = null, IndexedVector? Third = null);
