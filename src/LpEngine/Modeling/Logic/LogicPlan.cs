using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Integer.Logic;

namespace LpEngine.Modeling;

/// <summary>
/// What a solve must do about a model's logic: which constructs it must search, and which functions it need only evaluate afterwards.
/// It holds until the model is edited.
/// </summary>
/// <remarks>
/// The use of a convex function is <i>convex</i> if lowering its result can neither break a bound or row nor worsen the objective.
/// Then any point of the linear rows becomes a solution, and no worse, once the result is lowered to the function's value.
/// </remarks>
internal sealed class LogicPlan
{
    public static readonly LogicPlan Nothing = new(null, [], []);

    private readonly WrittenModel? written;

    private LogicPlan(WrittenModel? written, Function[] convexUses, Construct[] constructs) =>
        (this.written, ConvexUses, Constructs) = (written, convexUses, constructs);

    /// <summary>In the order in which they must be evaluated.</summary>
    public Function[] ConvexUses { get; }

    public Construct[] Constructs { get; }

    /// <param name="model">The model.</param>
    /// <param name="findsConvexUses">False where every construct is wanted, as when lazy rows may yet use a result in any way.</param>
    public static LogicPlan Of(Model model, bool findsConvexUses = true)
    {
        if (model.Logic is not { IsEmpty: false } logic)
            return Nothing;
        var written = new WrittenModel(model, model.ToWrittenProgram());
        Function[] convexUses = findsConvexUses ? FindConvexUses(written, logic) : [];
        return new LogicPlan(written, convexUses, [.. ListConstructs(written, logic, convexUses)]);
    }

    /// <summary>A copy of a feasible point's first values, with each function of a convex use at its value.</summary>
    public double[] Evaluate(double[] values, int count)
    {
        double[] point = values[..count];
        foreach (Function function in ConvexUses)
        {
            // Only the move back is known to be harmless. Rounding error may ask for a hair the other way, across a bound.
            int result = written!.ColumnOf(function.ResultId);
            function.Evaluate(written, point);
            point[result] = function.Side > 0 ? Math.Min(point[result], values[result]) : Math.Max(point[result], values[result]);
        }
        return point;
    }

    /// <summary>The same for the point of an answer, if it has a feasible one. Its duals stay optimal, as for any optimal point.</summary>
    public Answer Evaluate(Answer answer, LinearProgram program)
    {
        if (ConvexUses.Length == 0 || answer is not { Values: { } values, IsFeasible: true })
            return answer;
        double[] point = Evaluate(values, values.Length);
        FeasibilityCheck check = FeasibilityCheck.Of(program, point, Accuracy.DefaultTolerance);
        double violation = Math.Max(answer.PrimalViolation, check.Violation);
        return answer with { Values = point, Activities = check.Activities, PrimalViolation = violation };
    }

    /// <summary>The rows of a maximum that has its construct may have to stay tight, so they hold their arguments both ways.</summary>
    private static Function[] FindConvexUses(WrittenModel written, ModelLogic logic)
    {
        HashSet<int> tightRowIds = [.. logic.Functions.SelectMany(function => function.RowIds)];
        var found = new Stack<Function>();
        foreach (Function function in Enumerable.Reverse(logic.Functions))
        {
            if (!MayMoveBack(written, function, tightRowIds) || !function.IsIntact(written))
                continue;
            found.Push(function);
            tightRowIds.ExceptWith(function is Extremum ? function.RowIds : []);
        }
        return [.. found];
    }

    /// <summary>Whether nothing but its own rows keeps the result from moving towards the function.</summary>
    private static bool MayMoveBack(WrittenModel written, Function function, HashSet<int> tightRowIds)
    {
        (LinearProgram program, int column, int side) = (written.Program, written.ColumnOf(function.ResultId), function.Side);
        if (!written.IsPlain(function.ResultId, setCount: 0) || side * program.Cost[column] < 0
            || double.IsFinite((side > 0 ? program.ColumnLower : program.ColumnUpper)[column]))
        {
            return false;
        }

        HashSet<int> ownRowIds = [.. function.RowIds];
        for (int entry = program.Matrix.Starts[column]; entry < program.Matrix.Starts[column + 1]; entry++)
        {
            int row = program.Matrix.Indices[entry], id = written.Model.Rows.Numbering.IdAt(row);
            double obstacle = (side * program.Matrix.Values[entry] > 0 ? program.RowLower : program.RowUpper)[row];
            if (!ownRowIds.Contains(id) && (double.IsFinite(obstacle) || tightRowIds.Contains(id)))
                return false;
        }
        return true;
    }

    /// <summary>The maxima come first, since the bounds that they give their results help the others to a modest M.</summary>
    private static IEnumerable<Construct> ListConstructs(WrittenModel written, ModelLogic logic, Function[] convexUses)
    {
        LinearProgram program = written.Program;
        foreach (Extremum extremum in logic.Functions.Except(convexUses).OfType<Extremum>())
        {
            if (extremum.LiveRows(written) is [_, ..] rows)
                yield return new OneTightRow(written.ColumnOf(extremum.ResultId), extremum.Side, rows);
        }
        foreach ((int id, Condition condition) in logic.Indicators.OrderBy(indicator => indicator.Key))
        {
            int row = written.RowOf(id);
            var bounds = new Restriction(IsRow: true, row, program.RowLower[row], program.RowUpper[row]);
            yield return new Indicator(bounds, written.ColumnOf(condition.VariableId), condition.Value);
        }
        foreach (int column in logic.SemiContinuous.Order().Select(written.ColumnOf))
        {
            if (program.ColumnLower[column] > 0 || program.ColumnUpper[column] < 0)
                yield return new SemiContinuous(column, program.ColumnLower[column], program.ColumnUpper[column]);
        }
        HashSet<SpecialOrderedSet> spared = [.. convexUses.OfType<PiecewiseLinear>().Select(function => function.Set)];
        foreach ((int index, SpecialOrderedSet set) in logic.Sets.Index())
        {
            if (set.Terms.Length > set.Type && !spared.Contains(set))
                yield return new OrderedSet(index, set.Type, Array.ConvertAll(set.Terms, member => written.ColumnOf(member.Id)));
        }
    }
}
