namespace LpEngine.Formats;

/// <summary>
/// RHS, RANGES and BOUNDS may each hold several named sets, of which the first is used. A line without a name goes on with the set before it.
/// </summary>
internal sealed class SetFilter(ReadContext context, string section, WarningKind warning)
{
    private byte[]? first;
    private string? ignoring;
    private byte[] ignored = [];

    public bool Admits(ReadOnlySpan<byte> set, long line)
    {
        if (first is null)
            first = set.ToArray();
        else if (set.SequenceEqual(first))
            ignoring = null;
        else if (!set.IsEmpty && (ignoring is null || !set.SequenceEqual(ignored)))
            Ignore(set);

        if (ignoring is not null)
            context.Warnings.Add(warning, line, ignoring);
        return ignoring is null;
    }

    private void Ignore(ReadOnlySpan<byte> set)
    {
        ignored = set.ToArray();
        ignoring = $"the {section} set {TextEncoding.Quote(set)} is ignored; only the first, {TextEncoding.Quote(first)}, is used";
    }
}
