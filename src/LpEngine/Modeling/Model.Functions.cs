using LpEngine.Modeling;
using static System.FormattableString;

namespace LpEngine;

// Helpers that add a variable which equals a function. Whether that takes a search is decided at each solve, by the LogicPlan.
public sealed partial class Model
{
    /// <summary>Two slopes count as equal if they differ by less than this share, which is what decimals lose as doubles.</summary>
    private const double SlopeNoise = 1e-13;

    /// <summary>
    /// Adds a variable that equals the absolute value of an expression. While that is only minimised or limited from above, the model
    /// needs no search for it.
    /// </summary>
    /// <param name="name">The variable's name, or null. Its rows are named after it.</param>
    /// <param name="argument">The expression.</param>
    public Variable AddAbsoluteValue(string? name, LinearExpression argument) =>
        AddExtremum(name, 1, [argument, -argument], nameof(argument));

    /// <summary>
    /// Adds a variable that equals the greatest of some expressions. While that is only minimised or limited from above, the model
    /// needs no search for it.
    /// </summary>
    /// <param name="name">The variable's name, or null. Its rows are named after it.</param>
    /// <param name="arguments">At least one expression, variable or number.</param>
    public Variable AddMaximum(string? name, params IEnumerable<LinearExpression> arguments) =>
        AddExtremum(name, 1, arguments, nameof(arguments));

    /// <inheritdoc cref="AddMaximum(string, IEnumerable{LinearExpression})"/>
    public Variable AddMaximum(string? name, IEnumerable<Variable> arguments) => AddMaximum(name, AsExpressions(arguments));

    /// <summary>
    /// Adds a variable that equals the least of some expressions. While that is only maximised or limited from below, the model needs
    /// no search for it.
    /// </summary>
    /// <param name="name">The variable's name, or null. Its rows are named after it.</param>
    /// <param name="arguments">At least one expression, variable or number.</param>
    public Variable AddMinimum(string? name, params IEnumerable<LinearExpression> arguments) =>
        AddExtremum(name, -1, arguments, nameof(arguments));

    /// <inheritdoc cref="AddMinimum(string, IEnumerable{LinearExpression})"/>
    public Variable AddMinimum(string? name, IEnumerable<Variable> arguments) => AddMinimum(name, AsExpressions(arguments));

    /// <summary>
    /// Adds a variable that equals a piecewise-linear function of an expression, which is thereby kept between the first and the last
    /// point. A convex function that is only minimised or limited from above needs no search, and nor does a concave one the other way.
    /// </summary>
    /// <param name="name">The variable's name, or null. Its rows, its set and the share of each point are named after it.</param>
    /// <param name="argument">The expression.</param>
    /// <param name="points">Two or more points on the function, which is straight between them. Their X must increase.</param>
    public Variable AddPiecewiseLinear(string? name, LinearExpression argument, params IEnumerable<(double X, double Y)> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        (double X, double Y)[] knots = [.. points];
        using EditGate.Pass pass = Gate.BeginEdit();
        name = Columns.NameOfNext(name);
        CheckArgument(name, argument, nameof(argument));
        CheckPoints(name, knots, nameof(points));

        Variable result = AppendVariable(name, double.NegativeInfinity, double.PositiveInfinity, integer: false);
        Variable[] shares =
            [.. knots.Select((_, place) => AppendVariable($"{name}_share_{place}", 0, double.PositiveInfinity, integer: false))];
        (double[] across, double[] heights) = (Array.ConvertAll(knots, knot => knot.X + 0.0), Array.ConvertAll(knots, knot => knot.Y));
        int[] rowIds =
        [
            AppendConstraint($"{name}_shares", LinearExpression.Sum(shares) == 1).Id,
            AppendConstraint($"{name}_argument", argument - LinearExpression.Dot(across, shares) == 0).Id,
            AppendConstraint($"{name}_value", result - LinearExpression.Dot(heights, shares) == 0).Id,
        ];
        EditLogic().HelperRows.UnionWith(rowIds);
        EditLogic().HelperVariables.UnionWith(shares.Select(share => share.Id));

        // A straight line needs no set, and a function that bends both ways needs nothing but its set.
        (bool isConvex, bool isConcave) = (BendsOnly(knots, 1), BendsOnly(knots, -1));
        if (isConvex && isConcave)
            return result;
        SpecialOrderedSet set = AppendSet(name, 2, shares.Zip(across, (share, x) => new Term(share.Id, x)));
        if (isConvex || isConcave)
            EditLogic().Functions.Add(new PiecewiseLinear(result.Id, isConvex ? 1 : -1, rowIds, set, heights));
        return result;
    }

    /// <summary>
    /// A copy that has its functions as a file can hold them: as their linear rows alone where the use is convex, and else with a
    /// binary variable and an indicator for each argument of a maximum or minimum.
    /// </summary>
    /// <param name="onChange">Is told of each result whose function changes, and whether its use is convex.</param>
    internal Model WithoutFunctions(Action<Variable, bool> onChange)
    {
        Model copy = Clone();
        Function[] convexUses = LogicPlan.Of(copy).ConvexUses;
        var written = new WrittenModel(copy, copy.ToWrittenProgram());
        (Extremum Function, (LinearExpression Terms, double Bound)[] Rows)[] searched =
        [
            .. from extremum in copy.Logic!.Functions.Except(convexUses).OfType<Extremum>()
               let rows = extremum.LiveRows(written)
               select (extremum, Array.ConvertAll(rows, row => (copy.Constraints[row.Index].GetExpression(), row.Value))),
        ];
        copy.Logic.Functions.Clear();

        foreach (Function function in convexUses)
            onChange(copy.VariableOf(function.ResultId), true);
        copy.RemoveSpecialOrderedSets(convexUses.OfType<PiecewiseLinear>().Select(function => function.Set));
        foreach ((Extremum extremum, var rows) in searched.Where(each => each.Rows.Length > 0))
        {
            Variable result = copy.VariableOf(extremum.ResultId);
            onChange(result, false);
            Variable[] choices = copy.AddVariables($"{result}_choice", rows.Length, upper: 1, integer: true);
            copy.AddConstraint($"{result}_choices", LinearExpression.Sum(choices) == 1);
            foreach ((int place, (LinearExpression terms, double bound)) in rows.Index())
                copy.AddIndicator($"{result}_tight_{place}", choices[place], true, extremum.Side > 0 ? terms <= bound : terms >= bound);
        }
        return copy;
    }

    private static IEnumerable<LinearExpression> AsExpressions(IEnumerable<Variable> arguments)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        return arguments.Select(variable => (LinearExpression)variable);
    }

    private static void CheckPoints(string name, (double X, double Y)[] knots, string parameter)
    {
        if (knots.Length < 2)
            throw new ArgumentException($"Function '{name}' needs at least two points.", parameter);
        for (int place = 0; place < knots.Length; place++)
        {
            (double x, double y) = knots[place];
            if (!double.IsFinite(x) || !double.IsFinite(y))
                throw NotFinite($"Each coordinate of function '{name}'", double.IsFinite(x) ? y : x, parameter);
            if (place > 0 && x <= knots[place - 1].X)
                throw new ArgumentException(
                    Invariant($"The X of function '{name}' must increase, but {x} follows {knots[place - 1].X}."), parameter);
        }
    }

    /// <summary>Whether the slope never falls or, for the side −1, never rises.</summary>
    private static bool BendsOnly((double X, double Y)[] knots, int side)
    {
        double[] slopes = [.. knots.Zip(knots.Skip(1), (left, right) => side * (right.Y - left.Y) / (right.X - left.X))];
        return slopes.Zip(slopes.Skip(1)).All(pair => pair.Second >= pair.First - SlopeNoise * Math.Abs(pair.First));
    }

    private Variable AddExtremum(string? name, int side, IEnumerable<LinearExpression> arguments, string parameter)
    {
        ArgumentNullException.ThrowIfNull(arguments, parameter);
        LinearExpression[] all = [.. arguments];
        using EditGate.Pass pass = Gate.BeginEdit();
        name = Columns.NameOfNext(name);
        if (all.Length == 0)
            throw new ArgumentException($"Function '{name}' needs at least one argument.", parameter);
        foreach (LinearExpression argument in all)
            CheckArgument(name, argument, parameter);

        Variable result = AppendVariable(name, double.NegativeInfinity, double.PositiveInfinity, integer: false);
        int[] rowIds = [.. all.Select((argument, place) =>
            AppendConstraint($"{name}_{place}", side > 0 ? result - argument >= 0 : result - argument <= 0).Id)];
        EditLogic().HelperRows.UnionWith(rowIds);
        EditLogic().Functions.Add(new Extremum(result.Id, side, rowIds));
        return result;
    }

    private void CheckArgument(string name, in LinearExpression argument, string parameter)
    {
        CheckedTerms(argument, name, parameter);
        if (!(Math.Abs(argument.Constant) < Axis.InfiniteBound))
            throw NotFinite($"The constant in an argument of function '{name}'", argument.Constant, parameter);
    }
}
