using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// The entries that a <see cref="Triangle"/> had before any update, as one list in the order in which a solve applies them.
/// Most lines have two or three entries, so a loop over each costs more in mispredicted branches than in arithmetic.
/// This list has no such loops. It cannot skip zeros either, and so is for dense vectors.
/// </summary>
internal sealed class FlatTriangle(Triangle triangle, int size, bool ascends)
{
    /// <summary>A line with this many entries is worth its own loop, which a zero skips.</summary>
    private const int LongLine = 16;

    /// <summary>By line: its links, of which a long line has none.</summary>
    private readonly (int Start, int End)[] ranges = new (int, int)[size];

    /// <summary>The long lines in order, each with the number of links that go before it and of its entries.</summary>
    private readonly (int Position, int LinksBefore, int Length)[] longLines = new (int, int, int)[size + 1];
    private Link[] links = [];
    private int linkCount;
    private int longCount;

    /// <summary>Reads the triangle, without its retired lines and without the entries that updates have appended.</summary>
    [MethodImpl(Compile.Hot)]
    public void Build()
    {
        if (links.Length <= triangle.Store.Used)
            links = GC.AllocateUninitializedArray<Link>(2 * triangle.Store.Used + 1);
        var list = links.Unchecked();
        var lines = triangle.Store.Lines.Unchecked();
        var entries = triangle.Store.Items.Unchecked();
        int count = longCount = 0;
        for (int step = 0; step < size; step++)
        {
            int position = ascends ? step : size - 1 - step, first = count;
            (int start, int end, _) = triangle.IsOccupied(position) ? lines[position] : default;
            while (end > start && entries[end - 1].Index >= size)
                end--;
            if (end - start >= LongLine)
                (longLines[longCount++], end) = ((position, count, end - start), start);
            for (; start < end; start++)
                list[count++] = new Link(position, entries[start].Index, -entries[start].Value);
            ranges[position] = (first, count);
        }
        longLines[longCount] = (-1, linkCount = count, 0);
    }

    /// <summary>Makes a line's links do nothing.</summary>
    public void Retire(int position)
    {
        (int start, int end) = position < size ? ranges[position] : default;
        foreach (ref Link link in links.AsSpan(start, end - start))
            link.Value = 0;
    }

    /// <summary>Solves in place, and returns the counted work.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public long Solve<T>(Unchecked<T> work)
        where T : unmanaged, IReals<T>
    {
        var list = links.Unchecked();
        var lines = triangle.Store.Lines.Unchecked();
        var entries = triangle.Store.Items.Unchecked();
        long done = linkCount;
        nint next = 0;
        ref T first = ref work[0];
        foreach ((int position, int linksBefore, int length) in longLines.AsSpan(0, longCount + 1))
        {
            ref Link link = ref list[next];
            nint left = linksBefore - next;
            for (next = linksBefore; left >= 4; left -= 4, link = ref Unsafe.Add(ref link, 4))
            {
                link.Apply(ref first);
                Unsafe.Add(ref link, 1).Apply(ref first);
                Unsafe.Add(ref link, 2).Apply(ref first);
                Unsafe.Add(ref link, 3).Apply(ref first);
            }
            for (; left > 0; left--, link = ref Unsafe.Add(ref link, 1))
                link.Apply(ref first);
            if (length > 0 && triangle.IsOccupied(position))
                done += Triangle.Spread(work[position], ref entries[lines[position].Start], length, work);
        }
        return done;
    }

    /// <summary>
    /// target += value·source. Positions are kept times four, so that the processor's address scaling by 2, 4 or 8 covers every lane count.
    /// </summary>
    private struct Link(int source, int target, double value)
    {
        public double Value = value;
        private readonly uint source = 4 * (uint)source;
        private readonly uint target = 4 * (uint)target;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Apply<T>(ref T work)
            where T : unmanaged, IReals<T>
        {
            nuint to = target, from = source, scale = (nuint)Unsafe.SizeOf<T>() / 4;
            T sum = T.AddProduct(Unsafe.AddByteOffset(ref work, to * scale), Unsafe.AddByteOffset(ref work, from * scale), T.Of(Value));
            Unsafe.AddByteOffset(ref work, to * scale) = sum;
        }
    }
}
