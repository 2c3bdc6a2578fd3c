using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Modeling;

namespace LpEngine.Analysis.Checking;

/// <summary>
/// A point from outside, with its activities and objective. An integer variable that is nearly whole is rounded first, so that
/// its error cannot open a row by way of a huge coefficient. For the same reason its terms do not widen a row's tolerance.
/// </summary>
internal sealed class ClaimedPoint
{
    /// <summary>The share of its largest term that rounding may cost a sum.</summary>
    private const double Rounding = 4e-15;

    private readonly ModelLayout layout;
    private readonly bool[] isInteger;
    private readonly RowSums rows;
    private readonly double[] continuousSizes;

    public ClaimedPoint(ModelLayout layout, LinearProgram program, bool[] isInteger, double[] values, double tolerance)
    {
        (this.layout, Program, this.isInteger) = (layout, program, isInteger);
        Values = [.. values.Zip(isInteger, (value, whole) => whole && IsWhole(value, tolerance) ? Math.Round(value) : value)];
        rows = RowSums.Of(program.Matrix, Values);
        continuousSizes = RowSums.Of(program.Matrix, [.. Values.Zip(isInteger, (value, whole) => whole ? 0 : value)]).LargestTerms;
        Objective = program.ObjectiveAt(Values);
    }

    public LinearProgram Program { get; }

    public double[] Values { get; }

    public double[] Activities => rows.Sums;

    /// <summary>That of the minimisation, with its constant.</summary>
    public double Objective { get; }

    /// <summary>
    /// How far the objective may be from the optimum. A large constant does not widen that, and one that cancels narrows it.
    /// </summary>
    public double Allowance(double gap) =>
        (gap * Math.Max(1, Math.Min(Math.Abs(Objective), Math.Abs(Objective - Program.Offset))))
        + Values.Zip(Program.Cost, (value, cost) => Rounding * Math.Abs(value * cost)).Append(Rounding * Math.Abs(Program.Offset)).Max();

    /// <summary>The requirements that are missed by more than a tolerance, the worst first.</summary>
    public Violation[] FindViolations(double tolerance)
    {
        List<Violation> found = [];
        for (int row = 0; row < Program.RowCount; row++)
        {
            double size = Math.Max(1, continuousSizes[row]), slack = (tolerance * size) + (Rounding * rows.LargestTerms[row]);
            if (Missed(Activities[row], Program.RowLower[row], Program.RowUpper[row], slack) is double bound)
                found.Add(new Violation(ViolationKind.Constraint, row, layout.ConstraintAt(row).Name, Activities[row], bound, size));
        }
        for (int column = 0; column < Values.Length; column++)
        {
            double value = Values[column], size = isInteger[column] ? 1 : Math.Max(1, Math.Abs(value));
            if (Missed(value, Program.ColumnLower[column], Program.ColumnUpper[column], tolerance * size) is double bound)
                found.Add(new Violation(ViolationKind.Bound, column, layout.VariableAt(column).Name, value, bound, size));
            if (isInteger[column] && !IsWhole(value, tolerance))
                found.Add(new Violation(ViolationKind.Integrality, column, layout.VariableAt(column).Name, value, Math.Round(value), 1));
        }
        return [.. found.OrderByDescending(violation => violation.Share)];
    }

    private static bool IsWhole(double value, double tolerance) => Math.Abs(value - Math.Round(value)) <= tolerance;

    /// <summary>A sum that overflowed meets no bound.</summary>
    private static double? Missed(double level, double lower, double upper, double slack) =>
        lower > double.NegativeInfinity && !(double.IsFinite(level) && level >= lower - slack) ? lower
        : upper < double.PositiveInfinity && !(double.IsFinite(level) && level <= upper + slack) ? upper
        : null;
}
