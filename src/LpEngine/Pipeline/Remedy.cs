namespace LpEngine.Pipeline;

/// <summary>One way to try again on the original program, after an answer failed its check.</summary>
internal sealed record Remedy(string Description, double ToleranceFactor)
{
    /// <summary>Also how a verdict from presolve gets its proof.</summary>
    public static Remedy SolveOriginal { get; } = new("on the original model", 1);

    public static IReadOnlyList<Remedy> InOrder { get; } =
    [
        SolveOriginal,
        new("with tighter tolerances", 1e-2),
        new("with the other method and tighter tolerances", 1e-4) { SwitchesMethod = true },
        new("without scaling", 1e-2) { Scales = false },
        new("from the start with the other method", 1e-2) { StartsAfresh = true, SwitchesMethod = true },
        new("from the start without scaling", 1e-3) { StartsAfresh = true, Scales = false },
    ];

    public bool SwitchesMethod { get; private init; }

    public bool Scales { get; private init; } = true;

    public bool StartsAfresh { get; private init; }
}
