using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Integer.Logic;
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

    /// <summary>The relaxation.</summary>
    public LinearProgram Program { get; }

    /// <summary>What the point must meet besides.</summary>
    public Construct[] Constructs { get; init; } = [];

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
            Add(MissedRow(row, Program.RowLower[row], Program.RowUpper[row], tolerance));
        for (int column = 0; column < Values.Length; column++)
        {
            double value = Values[column];
            Add(MissedColumn(ViolationKind.Bound, column, Program.ColumnLower[column], Program.ColumnUpper[column], tolerance));
            if (isInteger[column] && !IsWhole(value, tolerance))
                found.Add(new Violation(ViolationKind.Integrality, column, layout.VariableAt(column).Name, value, Math.Round(value), 1));
        }
        foreach ((Construct construct, IEnumerable<Restriction> restrictions) in new ConstructCheck(Program, Constructs).CasesAt(Values))
            Add(restrictions.Select(each => Missed(construct, each, tolerance)).MaxBy(violation => violation?.Share));
        return [.. found.OrderByDescending(violation => violation.Share)];

        void Add(Violation? violation)
        {
            if (violation is not null)
                found.Add(violation);
        }
    }

    private static bool IsWhole(double value, double tolerance) => Math.Abs(value - Math.Round(value)) <= tolerance;

    /// <summary>A sum that overflowed meets no bound.</summary>
    private static double? Missed(double level, double lower, double upper, double slack) =>
        lower > double.NegativeInfinity && !(double.IsFinite(level) && level >= lower - slack) ? lower
        : upper < double.PositiveInfinity && !(double.IsFinite(level) && level <= upper + slack) ? upper
        : null;

    private Violation? MissedRow(int row, double lower, double upper, double tolerance)
    {
        double size = Math.Max(1, continuousSizes[row]), slack = (tolerance * size) + (Rounding * rows.LargestTerms[row]);
        return Missed(Activities[row], lower, upper, slack) is double bound
            ? new Violation(ViolationKind.Constraint, row, layout.ConstraintAt(row).Name, Activities[row], bound, size)
            : null;
    }

    private Violation? MissedColumn(ViolationKind kind, int column, double lower, double upper, double tolerance)
    {
        double value = Values[column], size = isInteger[column] ? 1 : Math.Max(1, Math.Abs(value));
        return Missed(value, lower, upper, tolerance * size) is double bound
            ? new Violation(kind, column, layout.VariableAt(column).Name, value, bound, size)
            : null;
    }

    /// <summary>A bound that the relaxation has too is left out, as it has been reported.</summary>
    private Violation? Missed(Construct construct, Restriction restriction, double tolerance)
    {
        (bool isRow, int index, double lower, double upper) = restriction;
        if (isRow)
            return MissedRow(index, lower, upper, tolerance);
        if (construct is not OrderedSet set)
        {
            return MissedColumn(ViolationKind.Bound, index, Program.ColumnLower[index], Program.ColumnUpper[index], tolerance) is null
                ? MissedColumn(ViolationKind.SemiContinuous, index, lower, upper, tolerance)
                : null;
        }
        string name = layout.Model.SpecialOrderedSets[set.Index].Name;
        return Math.Abs(Values[index]) > tolerance
            ? new Violation(ViolationKind.SpecialOrderedSet, set.Index, name, Values[index], 0, 1)
            : null;
    }
}
