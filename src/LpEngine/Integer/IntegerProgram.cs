using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Integer.Logic;
using LpEngine.Presolve;
using LpEngine.Sparse;

namespace LpEngine.Integer;

/// <summary>
/// A program in which some columns must be whole: the user's, or one that was derived from it and knows the way back.
/// A derived program only ever loses columns, and its objective values are those of the user's.
/// </summary>
internal sealed class IntegerProgram
{
    /// <summary>The costs fit their step only to their last bits, so a bound is rounded up to it with this share as a margin.</summary>
    private const double StepError = 1e-7;

    private readonly Func<double[], double[]> lift;

    /// <summary>Objective values differ by multiples of this, or it is zero.</summary>
    private readonly double objectiveStep;

    public IntegerProgram(LinearProgram linear, bool[] isInteger)
        : this(linear, isInteger, [.. Enumerable.Range(0, linear.ColumnCount)], point => point)
    {
    }

    private IntegerProgram(LinearProgram linear, bool[] isInteger, int[] origins, Func<double[], double[]> lift)
    {
        (Linear, IsInteger, Origins, this.lift) = (linear, isInteger, origins, lift);
        Integers = [.. Enumerable.Range(0, linear.ColumnCount).Where(column => isInteger[column])];
        var divisor = new ObjectiveStep();
        for (int column = 0; column < linear.ColumnCount; column++)
        {
            if (linear.Cost[column] != 0 && !divisor.Include(linear.Cost[column], isInteger[column]))
                break;
        }
        objectiveStep = divisor.Value;
        CostUnit = linear.Cost.ContainsAnyExcept(0.0) ? Math.Min(1, DenseVector.LargestMagnitude(linear.Cost)) : 1;
    }

    public LinearProgram Linear { get; }

    public bool[] IsInteger { get; }

    /// <summary>The columns that must be whole.</summary>
    public int[] Integers { get; }

    /// <summary>For each column, its index in the user's program.</summary>
    public int[] Origins { get; }

    /// <summary>What absolute tolerances on the objective are relative to: one, or the largest cost if that is less.</summary>
    public double CostUnit { get; }

    /// <summary>Whether presolve may have left out solutions in favour of others that it took to be as good.</summary>
    public bool IsPresolved { get; private init; }

    public CompressedMatrix Rows => field ??= Linear.Matrix.Transpose();

    /// <summary>The bounds that no row enforces, so that the search must. They are in the order of their causes' columns.</summary>
    public ConditionalBound[] Conditions { get; init; } = [];

    /// <summary>How the user's constructs became this program, if there are any. Presolve's results do not keep it.</summary>
    public Reformulation? Reformulation { get; init; }

    /// <summary>The same columns with other rows, bounds or costs.</summary>
    public IntegerProgram With(LinearProgram linear) => With(linear, Conditions);

    public IntegerProgram WithBounds(double[] lower, double[] upper) => With(Linear with { ColumnLower = lower, ColumnUpper = upper });

    /// <summary>
    /// This program with some binary columns fixed, and the conditions applied. It is null if some column has no value left.
    /// </summary>
    public IntegerProgram? Within(Bound[] fixings)
    {
        if (fixings.Length == 0 && !Conditions.Any(condition => Linear.ColumnBounds(condition.Cause.Column).IsPoint))
            return this;
        (double[] lower, double[] upper) = ([.. Linear.ColumnLower], [.. Linear.ColumnUpper]);
        foreach (Bound fixing in fixings)
            fixing.ApplyTo(lower, upper);

        // A binary column has a modest M, so no effect is the cause of another.
        foreach ((_, Bound effect) in Conditions.Where(condition => condition.Cause.IsImpliedBy(lower, upper)))
            effect.ApplyTo(lower, upper);
        LinearProgram linear = Linear with { ColumnLower = lower, ColumnUpper = upper };
        ConditionalBound[] open = [.. Conditions.Where(condition => lower[condition.Cause.Column] < upper[condition.Cause.Column])];
        return linear.HasCrossedBounds ? null : With(linear, open);
    }

    /// <summary>Drops each conditional bound whose binary column is fixed, or makes it a plain one. Null if that leaves no point.</summary>
    public IntegerProgram? WithConditionsApplied() => Within([]);

    /// <summary>A point in the user's columns, with values for those that the constructs have added.</summary>
    public double[] Extend(double[] values) => Reformulation?.Extend(values) ?? values;

    /// <summary>The check that every solution passes: on the bounds and rows, and on the constructs themselves.</summary>
    public bool Accepts(double[] values, SearchMonitor monitor)
    {
        monitor.Charge(SolveStep.Check, (Reformulation is null ? 1 : 2) * (2L * Linear.Matrix.NonzeroCount + 4L * values.Length));
        double tolerance = monitor.Options.Tolerance;
        return FeasibilityCheck.Of(Linear, values, tolerance).Holds && Reformulation?.HoldsAt(values, tolerance) != false;
    }

    /// <summary>What presolve left of this program. It may have found that more columns are whole.</summary>
    public IntegerProgram ReducedTo(WorkingProgram working, bool[] isInteger)
    {
        var result = new PresolveResult(PresolveOutcome.Reduced, Linear, working);
        int[] kept = [.. Enumerable.Range(0, Linear.ColumnCount).Where(column => !working.Columns.IsRemoved(column))];
        Func<double[], double[]> onwards = lift;
        return new IntegerProgram(
            result.Reduced,
            Array.ConvertAll(kept, column => isInteger[column]),
            Array.ConvertAll(kept, column => Origins[column]),
            point => onwards(result.Postsolve(new Answer(SolveStatus.Optimal) { Values = point }).Values!))
        {
            IsPresolved = true,
            Conditions = Array.ConvertAll(Conditions, each => new ConditionalBound(Renumber(each.Cause), Renumber(each.Effect))),
        };

        Bound Renumber(Bound bound) => bound with { Column = Array.BinarySearch(kept, bound.Column) };
    }

    /// <summary>Rounds a point in place, and returns it in the user's columns.</summary>
    public double[] Lift(double[] point) => lift(Round(point));

    public double[] Round(double[] point)
    {
        foreach (int column in Integers)
            point[column] = Math.Round(point[column]) + 0.0;
        return point;
    }

    /// <summary>The least value that the objective can take, given a relaxation's bound.</summary>
    public double RoundUp(double bound) => objectiveStep == 0 || double.IsInfinity(bound)
        ? bound
        : Linear.Offset + objectiveStep * Math.Ceiling((bound - Linear.Offset - Margin(bound)) / objectiveStep);

    /// <summary>A bound above which a relaxation leaves no value of the objective that is lower than the given one.</summary>
    public double StepBelow(double objective) => objectiveStep == 0 || double.IsInfinity(objective)
        ? objective
        : Linear.Offset + objectiveStep * (Math.Ceiling((objective - Linear.Offset) / objectiveStep - Whole.Tolerance) - 1)
            + Margin(objective);

    private IntegerProgram With(LinearProgram linear, ConditionalBound[] conditions) =>
        new(linear, IsInteger, Origins, lift) { IsPresolved = IsPresolved, Conditions = conditions, Reformulation = Reformulation };

    private double Margin(double objective) =>
        Math.Min(objectiveStep / 2, 1e-3 * objectiveStep + StepError * Math.Abs(objective - Linear.Offset));
}
