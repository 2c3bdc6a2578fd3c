using LpEngine.Foundation;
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

    public IntegerProgram WithBounds(double[] lower, double[] upper) =>
        new(Linear with { ColumnLower = lower, ColumnUpper = upper }, IsInteger, Origins, lift) { IsPresolved = IsPresolved };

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
        };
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

    private double Margin(double objective) =>
        Math.Min(objectiveStep / 2, 1e-3 * objectiveStep + StepError * Math.Abs(objective - Linear.Offset));
}
