namespace LpEngine.Modeling;

/// <summary>
/// Terms that several expressions share, each seeing a prefix. The first to extend the longest prefix does so in place and the others
/// copy, as with slices in Go. So expressions are immutable, and yet a run of additions costs constant amortised time for each term.
/// </summary>
internal sealed class TermBuffer
{
    private readonly Term[] terms;
    private int claimed;

    /// <summary>Joins two runs of terms, with as much room again to spare.</summary>
    public TermBuffer(ReadOnlySpan<Term> first, ReadOnlySpan<Term> second)
    {
        claimed = first.Length + second.Length;
        terms = GC.AllocateUninitializedArray<Term>((int)Math.Min(2L * claimed, Array.MaxLength));
        first.CopyTo(terms);
        second.CopyTo(terms.AsSpan(first.Length));
    }

    public Span<Term> Prefix(int count) => terms.AsSpan(0, count);

    /// <summary>Extends a prefix in place, unless there is no room or another expression, on any thread, got there first.</summary>
    public bool TryAppend(int count, ReadOnlySpan<Term> more)
    {
        if (more.Length > terms.Length - count || Interlocked.CompareExchange(ref claimed, count + more.Length, count) != count)
            return false;
        more.CopyTo(terms.AsSpan(count));
        return true;
    }
}
