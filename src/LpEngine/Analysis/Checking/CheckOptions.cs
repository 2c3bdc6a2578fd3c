namespace LpEngine;

/// <summary>How strictly a <see cref="SolutionClaim"/> is judged.</summary>
public sealed record CheckOptions
{
    /// <summary>
    /// How far a bound, a row or a whole number may be missed. It is relative to the variable's value or to the row's largest
    /// continuous term, where that is above one. The default is 1e-6.
    /// </summary>
    public double Tolerance { get; init => field = Checked(value, nameof(Tolerance)); } = 1e-6;

    /// <summary>How far the objective may be from the optimum, relative to it where it is above one. Null means the tolerance.</summary>
    public double? Gap { get; init => field = value is double gap ? Checked(gap, nameof(Gap)) : null; }

    /// <summary>
    /// The options for the solve that is needed when the claim lacks a proof. Their gap is not used, and with
    /// <see cref="SolverOptions.Relax"/> the claim is judged on the relaxation.
    /// </summary>
    public SolverOptions Solver { get; init => field = value ?? throw new ArgumentNullException(nameof(Solver)); } = new();

    private static double Checked(double value, string name) =>
        value is >= 0 and < 1 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be 0 or more, and less than 1.");
}
