using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// Solves with <see cref="LuFactors"/> when so much of the result is nonzero that finding it costs more than visiting all.
/// </summary>
internal sealed class DenseSolver(LuFactors factors)
{
    /// <summary>Solves in place in all-zero lanes, and leaves them so. Only the first vector gets a list of its nonzeros.</summary>
    public SolveCost Solve<T>(Span<double> lanes, in RightHandSides sides, bool transposed, PackedVector? halfway)
        where T : unmanaged, IReals<T>
    {
        var work = MemoryMarshal.Cast<double, T>(lanes).Unchecked();
        Entry[] sources = transposed ? factors.PositionOfSlot : factors.PositionOfRow;
        int loaded = Load(sides.First, sources, lanes, T.Width)
            + (sides.Second is null ? 0 : Load(sides.Second, sources, lanes[1..], T.Width))
            + (sides.Third is null ? 0 : Load(sides.Third, sources, lanes[2..], T.Width));

        // An update's line of the first triangle is gathered from its transpose, where its entries lie together.
        long baseWork = (transposed ? factors.UpperRows : factors.LowerColumns).Flatten(factors.Size, ascends: true).Solve(work);
        if (transposed)
            DropRetired(work);
        Triangle gathered = transposed ? factors.UpperColumns : factors.LowerRows;
        long updateWork = gathered.Gather(work, factors.FirstUpdatePosition, factors.EndPosition);
        if (!transposed)
            DropRetired(work);
        if (halfway is not null)
            Record(work, halfway);

        Triangle second = transposed ? factors.LowerRows : factors.UpperColumns;
        updateWork += second.Scatter(work, factors.FirstUpdatePosition, factors.EndPosition);
        baseWork += second.Flatten(factors.Size, ascends: false).Solve(work);
        int reached = Unload(work, transposed ? factors.PositionOfRow : factors.PositionOfSlot, sides);
        lanes[..(factors.EndPosition * T.Width)].Clear();
        return new SolveCost(baseWork + updateWork + loaded + 2L * factors.Size, updateWork, reached);
    }

    [MethodImpl(Compile.Hot)]
    private static int Load(IndexedVector vector, Entry[] positionArray, Span<double> lane, nint width)
    {
        var values = vector.Values.Unchecked();
        var positions = positionArray.Unchecked();
        var work = lane.Unchecked();
        foreach (int index in vector.Pattern)
            work[positions[index].Index * width] = values[index] * positions[index].Value;
        return vector.Count;
    }

    [MethodImpl(Compile.Hot)]
    private void DropRetired<T>(Unchecked<T> work)
        where T : unmanaged, IReals<T>
    {
        for (int word = 0; word < PositionSet.WordsFor(factors.EndPosition); word++)
        {
            for (ulong pending = factors.Retired[word]; pending != 0; pending &= pending - 1)
                work[(word << 6) + BitOperations.TrailingZeroCount(pending)] = default;
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Record<T>(Unchecked<T> work, PackedVector halfway)
        where T : unmanaged, IReals<T>
    {
        var entries = halfway.Storage.Unchecked();
        nint count = 0;
        for (nint position = 0, end = factors.EndPosition; position < end; position++)
        {
            entries[count].Index = (int)position;
            count += Math.Abs(Unsafe.As<T, double>(ref work[position])) > Triangle.Negligible ? 1 : 0;
        }
        halfway.Count = (int)count;
        foreach (ref Entry entry in halfway.Entries)
            entry.Value = Unsafe.As<T, double>(ref work[entry.Index]);
    }

    /// <summary>Returns at how many indices some vector is nonzero.</summary>
    [MethodImpl(Compile.Hot)]
    private static int Unload<T>(Unchecked<T> work, Entry[] positions, in RightHandSides sides)
        where T : unmanaged, IReals<T>
    {
        var first = sides.First.Values.Unchecked();
        var second = (sides.Second ?? sides.First).Values.Unchecked();
        var third = (sides.Third ?? sides.First).Values.Unchecked();
        var listed = sides.First.Indices.Unchecked();
        nuint count = 0;
        uint reached = 0;
        for (int index = 0; index < positions.Length; index++)
        {
            T value = work[positions[index].Index] * T.Of(positions[index].Value);
            uint kept = T.Exceeds(T.Abs(value), T.Of(Triangle.Negligible));
            value = T.KeepWhereExceeds(value, T.Abs(value), T.Of(Triangle.Negligible));
            first[index] = value[0];
            if (T.Width > 1)
                second[index] = value[1];
            if (T.Width > 2)
                third[index] = value[2];
            listed[(nint)count] = index;
            count += kept & 1;
            reached += (kept + 15) >> 4;
        }
        sides.First.SetListed((int)count);
        sides.Second?.ListEverything();
        sides.Third?.ListEverything();
        return (int)reached;
    }
}
