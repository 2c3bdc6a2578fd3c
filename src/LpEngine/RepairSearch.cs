using System.Globalization;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// Finds an elastic repair. In a copy of the model, each bound that may move gets a variable for its stretch, so that a·x ≥ b becomes
/// a·x + stretch ≥ b. The copy minimises the weighted sum of the stretches.
/// </summary>
internal sealed class RepairSearch
{
    /// <summary>
    /// A bound that is missed by less than this share of the tolerance stays, as that is the noise of the solve. With a larger share the
    /// repaired model would lean on the tolerance, and with a smaller one the repair would list changes that nobody needs.
    /// </summary>
    private const double NoiseShare = 1e-3;

    /// <summary>
    /// A bound that moves is rounded outwards, to about this share of the tolerance. The least repair often leaves a single feasible
    /// point, which a rounding inwards would cut off. A coarser grid would give more room, and a repair further from the least.
    /// </summary>
    private const double GridShare = 1e-2;

    private readonly Model model;
    private readonly Model elastic;
    private readonly LinearProgram program;
    private readonly List<Line> rows = [];
    private readonly List<Line> columns = [];

    private RepairSearch(Model model)
    {
        (this.model, elastic, program) = (model, model.Clone(), model.ToProgram());
        elastic.Minimize(0);
    }

    public static ElasticRepair Run(
        Model model,
        Func<Constraint, double>? constraintWeight,
        Func<Variable, BoundSide, double>? boundWeight,
        SolverOptions options,
        CancellationToken cancellation)
    {
        using EditGate.Pass pass = model.Gate.BeginSolve();
        var search = new RepairSearch(model);
        search.StretchConstraints(constraintWeight ?? (_ => 1));
        if (boundWeight is not null)
            search.StretchBounds(boundWeight);

        // Away from a vertex, every stretch would be a little above zero.
        Solution solution = search.elastic.Solve(options with { Crossover = true }, cancellation);
        return search.Read(solution, Math.Min(options.Tolerance, Accuracy.DefaultTolerance));
    }

    /// <summary>
    /// A point of a decimal grid that is at least half a step beyond a level. A level that is on the grid but for noise stays there.
    /// </summary>
    private static double RoundOutwards(double level, int direction, double spacing, double size)
    {
        const int DigitsOfDouble = 15, LeastExponent = -300;
        double lastDigit = Math.Floor(Math.Log10(Math.Abs(level))) + 1 - DigitsOfDouble;
        double exponent = Math.Max(Math.Max(Math.Round(Math.Log10(spacing)), lastDigit), LeastExponent);
        double step = Math.Pow(10, exponent), steps = Math.Round(level / step);
        if (Math.Abs(level - (steps * step)) > Accuracy.Allowance(NoiseShare * step, size))
            steps += direction;
        return double.Parse(FormattableString.Invariant($"{steps:0}e{exponent:0}"), CultureInfo.InvariantCulture) + 0.0;
    }

    private static void Check(double weight, Func<string> subject, string parameter)
    {
        if (!(weight > 0))
        {
            FormattableString cause = $"The weight of {subject()} must be above 0, or infinity for no change, not {weight}.";
            throw new ArgumentException(FormattableString.Invariant(cause), parameter);
        }
    }

    private void StretchConstraints(Func<Constraint, double> constraintWeight)
    {
        double[] units = RowUnits();
        foreach ((int index, Constraint row) in model.Constraints.Index())
        {
            (double lower, double upper, double weight) = (row.LowerBound, row.UpperBound, constraintWeight(row));
            Check(weight, () => $"constraint '{row}'", nameof(constraintWeight));
            if (double.IsInfinity(weight) || DefinesLogic(row))
                continue;

            // One row cannot miss both of its bounds, which it may have to if they cross.
            Constraint ofLower = elastic.Constraints[index], ofUpper = ofLower;
            if (lower > upper)
            {
                ofLower.UpperBound = double.PositiveInfinity;
                ofUpper = elastic.AddConstraint(InElastic(row.GetExpression()) <= upper);
            }
            rows.Add(new Line(
                index,
                units[index],
                double.IsFinite(lower) ? Stretched(ofLower, lower, weight, units[index]) : new Limit(lower),
                double.IsFinite(upper) ? Stretched(ofUpper, upper, weight, -units[index]) : new Limit(upper)));
        }
    }

    private void StretchBounds(Func<Variable, BoundSide, double> boundWeight)
    {
        foreach ((int index, Variable variable) in model.Variables.Index())
            columns.Add(new Line(index, Unit: 1, LimitOf(variable, BoundSide.Lower), LimitOf(variable, BoundSide.Upper)));

        // A bound that may move becomes a row.
        Limit LimitOf(Variable variable, BoundSide side)
        {
            bool isLower = side == BoundSide.Lower;
            double bound = isLower ? variable.LowerBound : variable.UpperBound;
            double weight = double.IsFinite(bound) ? boundWeight(variable, side) : double.PositiveInfinity;
            Check(weight, () => $"the {(isLower ? "lower" : "upper")} bound of variable '{variable}'", nameof(boundWeight));
            if (double.IsInfinity(weight) || DefinesLogic(variable))
                return new Limit(bound);
            Variable twin = elastic.Variables[variable.Index];
            twin.SetBounds(isLower ? double.NegativeInfinity : twin.LowerBound, isLower ? twin.UpperBound : double.PositiveInfinity);
            return Stretched(elastic.AddConstraint(isLower ? twin >= bound : twin <= bound), bound, weight, isLower ? 1 : -1);
        }
    }

    /// <summary>
    /// A function's own row defines it, and an indicator's row whose bounds cross only rules out a value of that variable.
    /// </summary>
    private bool DefinesLogic(Constraint row) =>
        model.Logic is { } logic && (logic.HelperRows.Contains(row.Id) || (row.Indicator is not null && row.LowerBound > row.UpperBound));

    /// <summary>Whether the variable's bounds are part of a construct, which no row could stand in for.</summary>
    private bool DefinesLogic(Variable variable) => model.Logic is { } logic
        && (logic.IsIndicator(variable.Id) || variable.IsSemiContinuous || logic.HelperVariables.Contains(variable.Id));

    private LinearExpression InElastic(LinearExpression sum) =>
        sum.GetTerms().Sum(term => term.Coefficient * elastic.Variables[term.Variable.Index]);

    private Limit Stretched(Constraint row, double bound, double weight, double coefficient) =>
        new(bound, weight, elastic.AddColumn(null, weight * Math.Abs(coefficient), [(row, coefficient)]));

    /// <summary>
    /// For each row, its largest coefficient if that is below one. A row in tiny units is held to a tolerance in those units, and would
    /// lose that to a stretch with a coefficient of one.
    /// </summary>
    private double[] RowUnits()
    {
        double[] largest = new double[program.RowCount];
        for (int entry = 0; entry < program.Matrix.NonzeroCount; entry++)
        {
            int row = program.Matrix.Indices[entry];
            largest[row] = Math.Max(largest[row], Math.Abs(program.Matrix.Values[entry]));
        }
        return Array.ConvertAll(largest, size => size is > 0 and < 1 ? size : 1);
    }

    /// <summary>The most that a row moves with a variable, or one. What is noise to the variable need not be so to the row.</summary>
    private double Leverage(int column) => program.Matrix.ValuesOf(column).ToArray().Select(Math.Abs).Append(1).Max();

    private ElasticRepair Read(Solution solution, double tolerance)
    {
        if (!solution.IsFeasible)
            return new ElasticRepair(model, solution.Status) { Warnings = solution.Warnings };
        double[] values = solution.Answer.Values!;
        RowMeasure[] measures = RowMeasure.Of(program, values);
        Move[] ofRows = [.. rows.SelectMany(row => Moves(row, measures[row.Index].Activity.Value, measures[row.Index].Size, 1))];
        Move[] ofColumns =
            [.. columns.SelectMany(column => Moves(column, values[column.Index], Math.Abs(values[column.Index]), Leverage(column.Index)))];
        return new ElasticRepair(model, solution.Status)
        {
            Cost = ofRows.Concat(ofColumns).Sum(move => move.From.Weight * Math.Abs(move.Level - move.From.Bound)),
            Constraints = [.. ofRows.Select(move => (model.Constraints[move.Index], move.Side, move.From.Bound, move.To))],
            Bounds = [.. ofColumns.Select(move => (model.Variables[move.Index], move.Side, move.From.Bound, move.To))],
            Warnings = solution.Warnings,
        };

        // A bound moves to where the point is, so the repaired model holds that point.
        IEnumerable<Move> Moves(Line line, double level, double size, double leverage)
        {
            double noise = Accuracy.Allowance(NoiseShare * tolerance * line.Unit / leverage, size);
            double spacing = GridShare * tolerance * line.Unit;
            (double lower, double upper) = (line.Lower.Bound, line.Upper.Bound);
            if (IsStretched(line.Lower) && lower - level > noise)
                lower = Math.Min(lower, RoundOutwards(level, -1, spacing, size));
            if (IsStretched(line.Upper) && level - upper > noise)
                upper = Math.Max(upper, RoundOutwards(level, 1, spacing, size));

            // Bounds may not cross even by noise.
            bool lowerYields = line.Lower.Stretch is not null && upper == line.Upper.Bound;
            if (lower > upper)
                lower = upper = level = lowerYields ? upper : lower;
            if (lower != line.Lower.Bound)
                yield return new Move(line.Index, BoundSide.Lower, line.Lower, level, lower);
            if (upper != line.Upper.Bound)
                yield return new Move(line.Index, BoundSide.Upper, line.Upper, level, upper);
        }

        bool IsStretched(Limit limit) => limit.Stretch is { } stretch && solution.Value(stretch) > 0;
    }

    /// <summary>A bound and, if it may move, its weight and the copy's variable that says how far it does.</summary>
    private sealed record Limit(double Bound, double Weight = double.PositiveInfinity, Variable? Stretch = null);

    /// <summary>A constraint or a variable, by its index.</summary>
    private sealed record Line(int Index, double Unit, Limit Lower, Limit Upper);

    /// <summary>A bound that must reach a level, and the rounded value that it gets.</summary>
    private sealed record Move(int Index, BoundSide Side, Limit From, double Level, double To);
}
