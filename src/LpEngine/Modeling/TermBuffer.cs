namespace LpEngine.Modeling;

/// <summary>
/// Terms that several expressions share, each seeing the first so many. The first to extend the longest run does so in place, as with
/// slices in Go. Each other one starts a branch, which holds only its own terms and points to those before them. So expressions are
/// immutable, and yet an addition costs constant amortised time for each term that it adds.
/// </summary>
internal sealed class TermBuffer
{
    /// <summary>Up to this many terms are copied instead of branched from. More would slow the addition, and fewer the reading.</summary>
    private const int MostToCopy = 32;

    /// <summary>The buffer that has the first <see cref="start"/> terms, or null if all are here.</summary>
    private readonly TermBuffer? trunk;
    private readonly int start;
    private readonly Term[] own;

    /// <summary>The length of the longest run, whose extension some expression has claimed.</summary>
    private int claimed;
    private Merger? lastMerger;

    /// <summary>Copies the terms, with as much room again to spare.</summary>
    public TermBuffer(ReadOnlySpan<Term> first, ReadOnlySpan<Term> second)
        : this(null, 0, first, second)
    {
    }

    private TermBuffer(TermBuffer? trunk, int start, ReadOnlySpan<Term> first, ReadOnlySpan<Term> second)
    {
        int length = first.Length + second.Length;
        (this.trunk, this.start, claimed) = (trunk, start, start + length);
        own = GC.AllocateUninitializedArray<Term>((int)Math.Min(2L * length, Array.MaxLength));
        first.CopyTo(own);
        second.CopyTo(own.AsSpan(first.Length));
    }

    /// <summary>The first terms. Those of a branch are gathered into a new array.</summary>
    public Span<Term> Prefix(int count)
    {
        if (trunk is null)
            return own.AsSpan(0, count);
        Term[] gathered = GC.AllocateUninitializedArray<Term>(count);
        for (TermBuffer? part = this; part is not null; (count, part) = (part.start, part.trunk))
            part.own.AsSpan(0, count - part.start).CopyTo(gathered.AsSpan(part.start));
        return gathered;
    }

    /// <summary>A buffer that has the first terms of this one and then some more. Any number of threads may ask at once.</summary>
    public TermBuffer Append(int count, ReadOnlySpan<Term> more)
    {
        int ownCount = count - start;
        bool isFirst = Interlocked.CompareExchange(ref claimed, count + more.Length, count) == count;
        if (isFirst && more.Length <= own.Length - ownCount)
        {
            more.CopyTo(own.AsSpan(ownCount));
            return this;
        }

        // Only the first to outgrow a buffer copies it, so each long one is copied once.
        return isFirst || ownCount <= MostToCopy ? new(trunk, start, own.AsSpan(0, ownCount), more) : new(this, count, [], more);
    }

    /// <summary>The first terms with one for each variable. The result is kept, as a shared sum asks for it again and again.</summary>
    public (TermBuffer Buffer, int Count) Merged(int count)
    {
        if (Volatile.Read(ref lastMerger) is not { } merger || merger.CountBefore != count)
        {
            Term[] merged = Merge(Prefix(count));
            Volatile.Write(ref lastMerger, merger = new Merger(count, new TermBuffer(merged, []), merged.Length));
        }
        return (merger.Buffer, merger.Count);
    }

    /// <summary>One term for each id, in the order of the ids. Sums of zero stay.</summary>
    public static Term[] Merge(ReadOnlySpan<Term> terms)
    {
        var sums = new Dictionary<int, double>();
        foreach (Term term in terms)
            sums[term.Id] = sums.GetValueOrDefault(term.Id) + term.Coefficient;
        return [.. sums.Select(sum => new Term(sum.Key, sum.Value)).OrderBy(term => term.Id)];
    }

    private sealed record Merger(int CountBefore, TermBuffer Buffer, int Count);
}
