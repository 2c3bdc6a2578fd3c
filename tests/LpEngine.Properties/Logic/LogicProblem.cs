using LpEngine.Properties.Generation;
using LpEngine.Properties.Integers;
using LpEngine.Properties.Oracles;

namespace LpEngine.Properties.Logic;

internal sealed record IndicatorRow(int Row, int Binary, bool Value);

internal sealed record OrderedColumns(int Type, int[] Columns);

/// <summary>Σ terms + constant.</summary>
internal sealed record Argument(Term[] Terms, double Constant);

/// <summary>A column that equals a function of earlier ones: the maximum or, with the side −1, the minimum; or a curve.</summary>
internal sealed record FunctionColumn(int Result, int Side, Argument[] Arguments, (double X, double Y)[]? Points = null);

/// <summary>
/// A problem with constructs, of which some rows are given only as lazy constraints. It is the union of plain problems, one for each
/// choice in each construct, and so has an exact verdict that owes nothing to the engine.
/// </summary>
internal sealed record LogicProblem(
    Problem Plain, IndicatorRow[] Indicators, int[] SemiContinuous, OrderedColumns[] Sets, FunctionColumn[] Functions, int[] LazyRows)
{
    /// <summary>The plain problems whose points together are those of this one.</summary>
    public IEnumerable<Problem> Cases()
    {
        IEnumerable<Problem> cases = [Plain];
        foreach (int column in SemiContinuous)
            cases = cases.SelectMany(each => (Problem[])[each, each.WithColumn(column, each.Columns[column] with { Bounds = new(0, 0) })]);
        foreach (IGrouping<int, IndicatorRow> rows in Indicators.GroupBy(indicator => indicator.Binary))
            cases = cases.SelectMany(each => (Problem[])[Switched(each, rows, false), Switched(each, rows, true)]);
        foreach (OrderedColumns set in Sets)
            cases = cases.SelectMany(each => Windows(each, set));
        foreach (FunctionColumn function in Functions)
            cases = cases.SelectMany(each => PiecesOf(function).Select(rows => each with { Rows = [.. each.Rows, .. rows] }));
        return cases.Where(each => each.Columns.All(column => column.Bounds.Lower <= column.Bounds.Upper));
    }

    /// <summary>Returns null if an integer column has no bounds, and that is too much to try.</summary>
    public Verdict? Enumerate() => BestOf(Cases());

    /// <summary>
    /// The model without the lazy rows, and the variable of each column. Its constraints end with the other rows, in order.
    /// </summary>
    public (Model Model, Variable[] Variables) ToModel()
    {
        (var model, var variables) = (new Model(), new Variable[Plain.Columns.Length]);
        foreach ((int index, Column column) in Plain.Columns.Index())
        {
            FunctionColumn? function = Array.Find(Functions, each => each.Result == index);
            Variable variable = variables[index] = function is null ? model.AddVariable($"x{index}") : Add(function, model, variables);
            (double lower, double upper) = Problem.ShownBounds(column);
            variable.SetBounds(lower, upper);
            (variable.Cost, variable.IsInteger) = (Plain.ShownCost(column), column.IsInteger);
            variable.IsSemiContinuous = SemiContinuous.Contains(index);
        }
        foreach (int row in Enumerable.Range(0, Plain.Rows.Length).Except(LazyRows))
        {
            if (Array.Find(Indicators, each => each.Row == row) is { } indicator)
                model.AddIndicator($"r{row}", variables[indicator.Binary], indicator.Value, Shown(row, variables));
            else
                model.AddConstraint($"r{row}", Shown(row, variables));
        }

        // The members go in backwards, with weights that restore their order.
        foreach (OrderedColumns set in Sets)
        {
            IEnumerable<int> places = Enumerable.Range(0, set.Columns.Length).Reverse();
            model.AddSpecialOrderedSet(
                null, set.Type, places.Select(place => variables[set.Columns[place]]), places.Select(place => place - 1.5));
        }
        model.Sense = Plain.Maximize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize;
        return (model, variables);
    }

    public LinearConstraint Shown(int index, Variable[] variables)
    {
        (double lower, double upper) = Plain.Rows[index].Bounds.Times(Plain.Rows[index].Unit);
        return Sum(Plain.Rows[index], variables).Between(lower, upper);
    }

    /// <summary>A problem that is more than one enumeration will try is split at an integer column.</summary>
    private static Verdict? Solve(Problem problem)
    {
        if (Enumeration.Solve(problem) is { } verdict)
            return verdict;
        int column = Array.FindIndex(problem.Columns, each => each.IsInteger && each.Bounds.Upper - each.Bounds.Lower is > 0 and < 10);
        if (column < 0)
            return null;
        (int least, int most) = ((int)problem.Columns[column].Bounds.Lower, (int)problem.Columns[column].Bounds.Upper);
        return BestOf(Enumerable.Range(least, most - least + 1).Select(value => Confined(problem, column, value)));
    }

    private static Verdict? BestOf(IEnumerable<Problem> parts)
    {
        var best = new Verdict(SolveStatus.Infeasible, double.NaN);
        foreach (Problem part in parts)
        {
            if (Solve(part) is not { } found)
                return null;
            if (found.Status == SolveStatus.Unbounded)
                return found;
            bool isBetter = part.Maximize ? found.Objective > best.Objective : found.Objective < best.Objective;
            if (isBetter || best.Status == SolveStatus.Infeasible)
                best = found;
        }
        return best;
    }

    private static Problem Confined(Problem problem, int column, double value)
    {
        (double lower, double upper) = problem.Columns[column].Bounds;
        return problem.WithColumn(column, problem.Columns[column] with { Bounds = new(Math.Max(lower, value), Math.Min(upper, value)) });
    }

    private static Problem Switched(Problem problem, IGrouping<int, IndicatorRow> rows, bool value) =>
        rows.Where(each => each.Value != value).Aggregate(
            Confined(problem, rows.Key, value ? 1 : 0),
            (rest, off) => rest.WithRow(off.Row, rest.Rows[off.Row] with { Bounds = Bounds.Free }));

    private static IEnumerable<Problem> Windows(Problem problem, OrderedColumns set) =>
        from start in Enumerable.Range(0, Math.Max(1, set.Columns.Length - set.Type + 1))
        let outside = set.Columns.Where((_, place) => place < start || place >= start + set.Type)
        select outside.Aggregate(problem, (rest, column) => Confined(rest, column, 0));

    private static IEnumerable<Row[]> PiecesOf(FunctionColumn function)
    {
        if (function.Points is not { } points)
        {
            Bounds loose = function.Side > 0 ? Bounds.AtLeast(0) : Bounds.AtMost(0);
            return function.Arguments.Select((_, tight) => function.Arguments
                .Select((argument, place) => Difference(argument, 1, 1, place == tight ? Bounds.Exactly(0) : loose)).ToArray());
        }
        Argument only = function.Arguments[0];
        return points.Zip(points.Skip(1), (left, right) => (Row[])
        [
            new Row(new Bounds(left.X - only.Constant, right.X - only.Constant), only.Terms),
            Difference(only, right.X - left.X, right.Y - left.Y, Bounds.Exactly(left.Y * right.X - left.X * right.Y)),
        ]);

        // Bounds on run · result − rise · argument.
        Row Difference(Argument argument, double run, double rise, Bounds bounds) => new(
            new Bounds(bounds.Lower + rise * argument.Constant, bounds.Upper + rise * argument.Constant),
            [new Term(function.Result, run), .. rise == 0 ? [] : argument.Terms.Select(term => new Term(term.Column, -rise * term.Value))]);
    }

    private LinearExpression Sum(Row row, Variable[] variables) =>
        LinearExpression.Sum(row.Terms, term => Plain.ShownCoefficient(row, term) * variables[term.Column]);

    private Variable Add(FunctionColumn function, Model model, Variable[] variables)
    {
        string name = $"x{function.Result}";
        LinearExpression[] arguments =
            [.. function.Arguments.Select(each => Sum(new Row(Bounds.Free, each.Terms), variables) + each.Constant)];
        bool isAbsolute = function is { Side: 1, Arguments: [var first, var second] } && first.Constant == -second.Constant
            && first.Terms.SequenceEqual(second.Terms.Select(term => term with { Value = -term.Value }));
        return function.Points is { } points ? model.AddPiecewiseLinear(name, arguments[0], points)
            : isAbsolute ? model.AddAbsoluteValue(name, arguments[0])
            : function.Side > 0 ? model.AddMaximum(name, arguments)
            : model.AddMinimum(name, arguments);
    }
}
