namespace LpEngine;

/// <summary>
/// One of several objectives for <see cref="Model.SolveInOrder"/>, with how much of its optimum the later ones may give up.
/// Of the two tolerances, the one that allows more counts. It is immutable.
/// </summary>
public sealed class RankedObjective
{
    private readonly double absoluteTolerance;
    private readonly double relativeTolerance;

    private RankedObjective(LinearExpression objective, ObjectiveSense sense, double absoluteTolerance, double relativeTolerance)
    {
        if (!double.IsFinite(objective.Constant))
            throw Model.NotFinite("The objective's constant", objective.Constant, nameof(objective));
        (Expression, Sense) = (objective, sense);
        this.absoluteTolerance = Checked(absoluteTolerance, nameof(absoluteTolerance));
        this.relativeTolerance = Checked(relativeTolerance, nameof(relativeTolerance));
    }

    internal LinearExpression Expression { get; }

    internal ObjectiveSense Sense { get; }

    /// <summary>An objective to minimise.</summary>
    /// <param name="objective">The expression.</param>
    /// <param name="absoluteTolerance">How much worse than its optimum it may become, in its own units.</param>
    /// <param name="relativeTolerance">The same as a share of the optimum's size, such as 0.05.</param>
    public static RankedObjective Minimize(LinearExpression objective, double absoluteTolerance = 0, double relativeTolerance = 0) =>
        new(objective, ObjectiveSense.Minimize, absoluteTolerance, relativeTolerance);

    /// <summary>An objective to maximise.</summary>
    /// <inheritdoc cref="Minimize"/>
    public static RankedObjective Maximize(LinearExpression objective, double absoluteTolerance = 0, double relativeTolerance = 0) =>
        new(objective, ObjectiveSense.Maximize, absoluteTolerance, relativeTolerance);

    /// <summary>The sense and the expression, such as <c>maximize 2 x + y</c>.</summary>
    public override string ToString() => $"{(Sense == ObjectiveSense.Maximize ? "maximize" : "minimize")} {Expression}";

    /// <summary>How much worse than an optimum the objective may become.</summary>
    internal double AllowedLoss(double optimum) => Math.Max(absoluteTolerance, relativeTolerance * Math.Abs(optimum));

    private static double Checked(double tolerance, string parameter) => tolerance is >= 0 and < double.PositiveInfinity
        ? tolerance
        : throw new ArgumentOutOfRangeException(parameter, tolerance, "A tolerance must be a finite number, 0 or more.");
}
