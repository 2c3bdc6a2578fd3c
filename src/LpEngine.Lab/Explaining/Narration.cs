using LpEngine.Lab.Documents;

namespace LpEngine.Lab.Explaining;

/// <summary>Tells a walk in words: the model, its slack form, each phase pivot by pivot, and the proof.</summary>
internal sealed class Narration(Walk walk, bool showsTableaux)
{
    private readonly ExactModel model = walk.First.Model;
    private readonly string noun = showsTableaux ? "tableau" : "dictionary";

    private IEnumerable<int> Columns => Enumerable.Range(0, model.ColumnCount);

    public IEnumerable<Block> Statement()
    {
        yield return Typesetting.Statement(model);
        if (model.ColumnCount > 0)
            yield return new Paragraph($"with {string.Join(", ", model.Variables.Take(model.ColumnCount))}.");
    }

    public IEnumerable<Block> Working() => [.. SlackForm(), .. Phases(), .. Conclusion()];

    private IEnumerable<Block> SlackForm()
    {
        if (model.Rows.Length == 0)
            yield break;
        yield return new Heading(2, "The slack form");
        string slacks = model.Rows.All(row => row.Bounds.IsFixed) ? ""
            : "Each inequality gets a slack variable, the room that is left in it. ";
        string artificials = !model.Rows.Any(row => row.Bounds.IsFixed) ? "" : "Each equation gets an artificial variable, its error, "
            + "which must end at 0; once one leaves the basis it stays out, and is no longer shown. ";
        yield return new Paragraph($"{slacks}{artificials}These variables are the first basis.");
        yield return new Equations([.. Typesetting.Dictionary(walk.First, null).Rows.SkipLast(1)]);
        yield return new Paragraph($"with {string.Join(", ", model.Variables.Skip(model.ColumnCount))}.");
    }

    private IEnumerable<Block> Phases()
    {
        (bool? wasFeasible, bool isBreakingCycle) = (null, false);
        foreach ((int number, SimplexDictionary dictionary) in walk.Dictionaries.Index())
        {
            Step? step = walk.Steps.ElementAtOrDefault(number);
            IEnumerable<Block> opening = dictionary.IsFeasible == wasFeasible ? []
                : dictionary.IsFeasible ? OpenPhase2(dictionary) : OpenPhase1();
            foreach (Block block in opening.Concat(Show(number, dictionary, step)))
                yield return block;
            wasFeasible = dictionary.IsFeasible;

            foreach ((long start, _) in walk.Cycles.Where(cycle => cycle.End == number))
            {
                isBreakingCycle = true;
                yield return new Paragraph(
                    $"This is the basis of {noun} {start} again: the rule {walk.RuleName} has cycled. "
                        + $"Bland's rule, which cannot cycle, chooses until {GoalOf(dictionary)} moves.",
                    IsWarning: true);
            }
            foreach (Block block in step is null ? [] : Pivot(step, isBreakingCycle ? "Bland's rule" : $"The rule {walk.RuleName}"))
                yield return block;
            isBreakingCycle &= step?.Stop?.Step == 0;
        }
    }

    private IEnumerable<Block> OpenPhase1()
    {
        SimplexDictionary first = walk.First;
        yield return new Heading(2, "Phase 1: find a feasible point");
        string violations = Typesetting.Values(model, first.Basic.Where(variable => first.ViolationOf(variable) != 0), first.Values);
        yield return new Paragraph($"The first point is not feasible, since it has {violations}. "
            + $"Phase 1 minimises {model.InfeasibilityName}, the sum of the amounts by which variables are out of bounds.");
    }

    private IEnumerable<Block> OpenPhase2(SimplexDictionary dictionary)
    {
        yield return new Heading(2, "Phase 2: optimise");
        yield return new Paragraph(ReferenceEquals(dictionary, walk.First)
            ? "The first point is feasible, so there is no phase 1."
            : $"Phase 1 has brought {model.InfeasibilityName} to 0, so the point is feasible, and {model.ObjectiveName} takes its place.");
        foreach ((int row, var sum) in Redundancy.FindIn(dictionary))
        {
            string others = Typesetting.Sum(sum.Select(term => (model.Rows[term.Row].Bounds.Name, term.Multiple)));
            yield return new Paragraph($"Row {model.Rows[row].Bounds.Name} is redundant: it is {others}. It could be dropped.");
        }
    }

    private IEnumerable<Block> Show(int number, SimplexDictionary dictionary, Step? step)
    {
        yield return new Heading(3, $"{(showsTableaux ? "Tableau" : "Dictionary")} {number}");
        yield return showsTableaux ? Typesetting.Tableau(dictionary, step) : Typesetting.Dictionary(dictionary, step);
        int[] offZero = [.. dictionary.Nonbasic.Where(variable => dictionary.Values[variable] != 0)];
        yield return new Paragraph($"Here {PointOf(dictionary)}{GoalOf(dictionary)} = {dictionary.Goal.At(dictionary.Values)}."
            + (offZero.Length == 0 ? "" : $" Nonbasic, but not at 0: {Typesetting.Values(model, offZero, dictionary.Values)}."));
    }

    private IEnumerable<Block> Pivot(Step step, string chooser)
    {
        (SimplexDictionary from, string entering) = (step.From, NameOf(step.Entering));
        string[] gains = [.. from.Candidates.Select(variable => $"{NameOf(variable)} ({from.Goal[variable].Sign * from.Goal[variable]})")];
        yield return new Paragraph($"What would improve {GoalOf(from)}, and by how much a unit: {string.Join(", ", gains)}. "
            + (gains.Length > 1 ? $"{chooser} takes {entering}, which" : $"So {entering}")
            + $" {(from.DirectionOf(step.Entering) > 0 ? "rises" : "falls")}"
            + (step.Stop is null ? ", and no variable ever meets a bound." : " until a variable meets a bound:"));
        if (step.Stop is not { } stop)
            yield break;

        yield return Typesetting.Ratios(step);
        string[] tied = [.. from.RatiosOf(step.Entering).Where(ratio => ratio.Step == stop.Step).Select(ratio => NameOf(ratio.Variable))];
        string tie = tied.Length > 1 ? $", a tie between {string.Join(", ", tied[..^1])} and {tied[^1]}" : "";
        yield return new Paragraph($"The least ratio is {stop.Step}{tie}. "
            + (stop.Variable == step.Entering
                ? $"So {entering} moves to its other bound, and the basis stays."
                : $"So {entering} enters and {NameOf(stop.Variable)} leaves.")
            + (stop.Step == 0 ? " The pivot is degenerate: the basis changes, and the point does not." : ""));
    }

    private IEnumerable<Block> Conclusion()
    {
        SimplexDictionary last = walk.Last;
        string objective = model.ObjectiveName;
        if (walk.Status == SolveStatus.Unbounded)
        {
            Rational[] edge = last.EdgeOf(walk.Steps[^1].Entering);
            Cell[] Line(string name, Rational value, Rational rate) =>
                [name, "=", value.ToString(), .. Typesetting.Terms([("t", rate)], isFirst: false)];
            yield return new Heading(2, "The model is unbounded");
            yield return new Paragraph($"This point is feasible for every t >= 0, and {objective} improves without end:");
            yield return new Equations(
            [
                .. Columns.Select(column => Line(NameOf(column), last.Values[column], edge[column])),
                Line(objective, last.Objective.At(last.Values), ExactModel.Dot(model.Costs, edge)),
            ]);
            yield break;
        }

        var proof = new Proof(last);
        Rational value = last.Goal.At(last.Values);
        string multipliers =
            string.Join(", ", model.Rows.Zip(proof.Duals, (row, dual) => $"{row.Bounds.Name} = {dual}").DefaultIfEmpty("none"));
        yield return new Heading(2, last.IsFeasible ? $"The optimum is {value}" : "The model is infeasible");
        yield return new Paragraph(last.IsFeasible
            ? $"No variable can improve {objective}, so {PointOf(last)}{objective} = {value} is optimal. The duals prove it: "
                + $"{multipliers}. Multiply each constraint by its dual, and each bound by its variable's reduced cost, and add:"
            : $"No variable can lower {model.InfeasibilityName}, which is still {value}. Its row gives a multiplier for each constraint: "
                + $"{multipliers}. Multiply, bring in the bounds that cancel what is left, and add:");
        yield return Typesetting.Addition(model, proof);
        yield return new Paragraph(last.IsFeasible
            ? $"The left side is {objective}{(model.Constant == 0 ? "" : $" without its constant, {model.Constant}")}. "
                + $"So every feasible point has {objective} {(proof.Sense > 0 ? ">=" : "<=")} {proof.Sum.Constant + model.Constant}, "
                + "and this one reaches that."
            : "A feasible point would satisfy the sum, which is false. So there is none.");
    }

    private string NameOf(int variable) => model.Variables[variable].Name;

    private string GoalOf(SimplexDictionary dictionary) => dictionary.IsFeasible ? model.ObjectiveName : model.InfeasibilityName;

    private string PointOf(SimplexDictionary dictionary) =>
        model.ColumnCount == 0 ? "" : $"{Typesetting.Values(model, Columns, dictionary.Values)} with ";
}
