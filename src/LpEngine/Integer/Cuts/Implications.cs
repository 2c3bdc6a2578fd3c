namespace LpEngine.Integer.Cuts;

/// <summary>What propagation derives from fixing one binary column at the root. Each fixing is tried when it is first asked for.</summary>
internal sealed class Implications(Domain domain)
{
    private readonly Dictionary<int, Bound[]> known = [];
    private readonly List<Bound> changes = [];

    /// <summary>The opposites of the fixings that turned out impossible.</summary>
    public List<Bound> Proved { get; } = [];

    /// <summary>A number for each of a binary column's two fixings.</summary>
    public static int IndexOf(Bound fixing) => 2 * fixing.Column + (fixing.IsUpper ? 0 : 1);

    /// <summary>The bounds on other columns.</summary>
    public Bound[] Of(Bound fixing)
    {
        if (known.TryGetValue(IndexOf(fixing), out Bound[]? implied))
            return implied;
        int mark = domain.Mark;
        bool holds = domain.Assume(fixing);
        domain.ListChanges(holds ? mark + 1 : domain.Mark, changes);
        domain.Undo(mark);
        if (!holds)
            Proved.Add(fixing.Opposite);
        return known[IndexOf(fixing)] = [.. changes];
    }
}
