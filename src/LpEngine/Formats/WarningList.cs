namespace LpEngine.Formats;

/// <summary>Gathers warnings, on one thread at a time.</summary>
internal sealed class WarningList(string? fileName)
{
    private readonly Dictionary<WarningKind, (long Line, string Cause, long Count)> found = [];

    public void Add(WarningKind kind, long line, string cause)
    {
        bool isKnown = found.TryGetValue(kind, out var first);
        found[kind] = isKnown && first.Line <= line ? first with { Count = first.Count + 1 } : (line, cause, first.Count + 1);
    }

    public void Report(Action<FileWarning>? listener)
    {
        if (listener is null || found.Count == 0)
            return;
        foreach ((_, var warning) in found.OrderBy(pair => (pair.Value.Line, pair.Key)))
            listener(new FileWarning(fileName, warning.Line, warning.Cause, warning.Count));
    }
}
