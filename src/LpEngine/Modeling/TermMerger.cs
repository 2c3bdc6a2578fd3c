namespace LpEngine.Modeling;

/// <summary>A coefficient, and the id of the variable or constraint that it goes with.</summary>
internal readonly record struct Term(int Id, double Coefficient);

/// <summary>Adds up terms with the same id, in time linear in their number, keeping the order of first appearance.</summary>
internal sealed class TermMerger
{
    private readonly Growable<Term> merged = new();

    // A sparse set (Briggs and Torczon, 1993): an entry counts only if the term that it points to points back, so it is never cleared.
    private int[] positionOfId = [];

    /// <summary>The result holds until the next call. Sums of zero stay in it.</summary>
    public ReadOnlySpan<Term> Merge(ReadOnlySpan<Term> terms, int idCount)
    {
        if (positionOfId.Length < idCount)
            positionOfId = new int[Math.Max(idCount, 2 * positionOfId.Length)];
        merged.Clear();
        foreach (Term term in terms)
        {
            int position = positionOfId[term.Id];
            if (position < merged.Count && merged[position].Id == term.Id)
            {
                merged[position] = new Term(term.Id, merged[position].Coefficient + term.Coefficient);
            }
            else
            {
                positionOfId[term.Id] = merged.Count;
                merged.Add(term);
            }
        }
        return merged.Span;
    }
}
