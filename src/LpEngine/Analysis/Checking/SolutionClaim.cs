namespace LpEngine;

/// <summary>
/// What someone says of a model: a point, perhaps with duals or a ray, or else a Farkas vector. Nothing in it is trusted.
/// Each list is in the model's order, and means what the same part of a <see cref="Solution"/> does.
/// </summary>
public sealed record SolutionClaim
{
    /// <summary>The value of each variable.</summary>
    public IReadOnlyList<double>? Values { get; init; }

    /// <summary>The dual of each constraint, in the model's own sense.</summary>
    public IReadOnlyList<double>? Duals { get; init; }

    /// <summary>A proof of infeasibility, with an entry for each constraint.</summary>
    public IReadOnlyList<double>? Farkas { get; init; }

    /// <summary>A direction from the point that improves for ever, with an entry for each variable.</summary>
    public IReadOnlyList<double>? Ray { get; init; }
}
