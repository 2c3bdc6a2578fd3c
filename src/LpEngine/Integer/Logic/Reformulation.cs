using LpEngine.Foundation;

namespace LpEngine.Integer.Logic;

/// <summary>A program with constructs as an integer program. The user's rows and columns come first, with their own indices.</summary>
/// <param name="Check">The user's program and its constructs.</param>
/// <param name="ConditionalBounds">All bounds that the binary columns give other columns, also those that rows enforce.</param>
/// <param name="Fillers">Each gives some new columns their values in a point, from its earlier values and the user's activities.</param>
internal sealed record Reformulation(ConstructCheck Check, ConditionalBound[] ConditionalBounds, Action<double[], double[]>[] Fillers)
{
    public required int ColumnCount { get; init; }

    /// <summary>A copy of a point in the user's columns, with values for the others. One that depends on a NaN is NaN.</summary>
    public double[] Extend(double[] values)
    {
        double[] point = new double[ColumnCount], activities = Check.Relaxation.Matrix.Multiply(values);
        values.CopyTo(point, 0);
        foreach (Action<double[], double[]> fill in Fillers)
            fill(point, activities);
        return point;
    }

    /// <summary>Whether a point keeps to the bounds that its binary columns switch on, and meets the constructs themselves.</summary>
    public bool HoldsAt(double[] point, double tolerance) => Check.Of(point, tolerance).Holds && ConditionalBounds.All(bound =>
        bound.Cause.Excess(point[bound.Cause.Column]) > 0
        || bound.Effect.Excess(point[bound.Effect.Column]) <= Accuracy.Allowance(tolerance, Math.Abs(bound.Effect.Value)));
}
