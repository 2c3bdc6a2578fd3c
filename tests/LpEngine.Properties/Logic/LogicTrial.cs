using System.Text;
using LpEngine.Properties.Generation;
using LpEngine.Properties.Oracles;

namespace LpEngine.Properties.Logic;

/// <summary>One seed's problem with constructs, and what must hold of its answers. It uses the public API alone.</summary>
internal sealed class LogicTrial
{
    /// <summary>Far more than any needs, so that an endless search fails a law and does not hang it.</summary>
    private const int MostNodes = 100_000;

    private readonly Dice dice;
    private readonly Model model;
    private readonly Variable[] variables;
    private readonly Problem[] cases;

    public LogicTrial(int seed)
    {
        dice = new Dice(seed);
        Problem = new LogicGenerator(dice).Make();
        ((model, variables), cases) = (Problem.ToModel(), [.. Problem.Cases()]);
        Exact = Problem.Enumerate() ?? throw new InvalidOperationException("The problem is too large to enumerate.");
    }

    public LogicProblem Problem { get; }

    public Verdict Exact { get; }

    private int Sign => Problem.Plain.Maximize ? -1 : 1;

    /// <summary>Returns null if every law holds, and else the fault with the model.</summary>
    public static string? FindFault(int seed)
    {
        var trial = new LogicTrial(seed);
        try
        {
            trial.TryLaws();
            return null;
        }
        catch (Exception error)
        {
            return $"{(error is Xunit.Sdk.XunitException ? error.Message : error.ToString())}\n{trial}";
        }
    }

    public Solution Solve(SolverOptions way) => NewSolver(way).Solve();

    /// <summary>The model as an LP file, and then its lazy constraints.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Write(ModelFormat.Lp).ToArray())
        + string.Concat(Problem.LazyRows.Select(row => $"\\ lazy: {Problem.Shown(row, variables)}\n"));

    /// <summary>Each problem is solved plainly and then from a start, and meets one of the further laws.</summary>
    private void TryLaws()
    {
        SolverOptions usual = Settings.Default with { Gap = 0, Seed = dice.Below(100), NodeLimit = MostNodes };
        SolverOptions other = dice.Chance(0.6)
            ? usual with { Presolve = false }
            : dice.Pick(Settings.Seeded) with { Gap = 0, NodeLimit = MostNodes };
        Solution solution = Solve(usual);
        AssertRight(solution, usual);
        AnyStartLeavesTheAnswerRight(dice.Pick(usual, other, other));

        Action[] always =
            [() => AStoppedSearchBracketsTheOptimumAndGoesOn(dice.Pick(usual, other)), () => ASolutionCountsAsAStart(solution, other)];
        Action[] withoutLazyRows = [FilesKeepTheAnswer, () => TheAnalysesAgree(solution)];
        dice.Pick<Action>(Problem.LazyRows.Length > 0 ? always : [.. always, .. withoutLazyRows])();
    }

    private void AnyStartLeavesTheAnswerRight(SolverOptions way)
    {
        Solver solver = NewSolver(way);
        double share = dice.Pick(0.5, 1);
        solver.SetStart(
            model.Variables.Where(_ => dice.Chance(share)).Select(variable => (variable, dice.Pick(0, 0, 1, 2.5, dice.Between(-9, 9)))));
        AssertRight(solver.Solve(), way);
    }

    private void ASolutionCountsAsAStart(Solution known, SolverOptions way)
    {
        if (known.Status != SolveStatus.Optimal || known.HasDuals)
            return;
        Solver solver = NewSolver(way with { NodeLimit = 0 });
        bool isWhole = dice.Chance(0.6);
        solver.SetStart(
            model.Variables.Where(variable => isWhole || variable.Index == 0 || dice.Chance(0.5))
                .Select(each => (each, known.Value(each))));
        Solution started = solver.Solve();
        if (!isWhole && !started.IsFeasible && started.Warnings.Count == 1)
            return;
        Assert.True(started.IsFeasible, $"{way.AsFlags()}: a feasible start was lost.");
        AssertFeasible(started.Value);
        Assert.True(!isWhole || started.Warnings.Count == 0, $"{way.AsFlags()}: {string.Join(' ', started.Warnings)}");
        Verdict reached = Verdict.Of(started, Problem.Plain) with { Status = SolveStatus.Optimal };
        Assert.True(!isWhole || reached.AgreesWith(Exact), $"{started} from {known}.");
    }

    private void AStoppedSearchBracketsTheOptimumAndGoesOn(SolverOptions way)
    {
        Solver solver = NewSolver(way);
        for (int call = 1; call < 1000; call++)
        {
            int limit = dice.Between(1, call * call);
            solver.Options = dice.Chance(0.5) ? way with { NodeLimit = limit } : way with { IterationLimit = limit };
            Solution solution = solver.Solve();
            if (solution.Status is not (SolveStatus.NodeLimit or SolveStatus.IterationLimit))
            {
                AssertRight(solution, way);
                return;
            }
            double bound = Sign * solution.Bound / (double)Problem.Plain.ObjectiveUnit;
            double truth = Exact.Status == SolveStatus.Unbounded ? double.NegativeInfinity : Sign * Exact.Objective;
            Assert.False(
                bound > truth + 1e-6 * Math.Min(1e9, 1 + Math.Abs(truth)), $"{way.AsFlags()}: {solution.Bound} is no bound on {Exact}.");
            if (solution.IsFeasible)
                AssertFeasible(solution.Value);
        }
        Assert.Fail($"{way.AsFlags()}: the search does not end.");
    }

    private void FilesKeepTheAnswer()
    {
        ModelFormat format = dice.Pick(ModelFormat.Mps, ModelFormat.Lp);
        var verdict = Verdict.Of(ModelFile.Read(Write(format)).Solve(Settings.Default with { Gap = 0 }), Problem.Plain);
        Assert.True(verdict.AgreesWith(Exact), $"As {format}: {verdict}, but enumeration says {Exact}.");
    }

    private void TheAnalysesAgree(Solution solution)
    {
        if (solution.Status == SolveStatus.Optimal)
        {
            Solution priced = solution.FixIntegers();
            Assert.True(priced.HasDuals);
            AssertRight(priced, Settings.Default);
            Assert.Equal(CheckStatus.Optimal, model.Check(new SolutionClaim { Values = solution.Values.ToArray() }).Status);
        }
        else if (solution is { Status: SolveStatus.Infeasible, HasFarkas: false } && Problem.Functions.Length == 0)
        {
            Conflict conflict = solution.FindConflict();
            object[] members = [.. conflict.Constraints, .. conflict.SpecialOrderedSets, .. conflict.Integers, .. conflict.Bounds];
            Assert.True(Only(members).Enumerate() is null or { Status: SolveStatus.Infeasible }, "The conflict is feasible.");
            foreach (object member in conflict.IsIrreducible ? members.Where(member => member is Constraint or SpecialOrderedSet) : [])
                Assert.False(
                    Only([.. members.Except([member])]).Enumerate()?.Status == SolveStatus.Infeasible, $"The conflict can spare {member}.");
        }
    }

    /// <summary>The problem with only some of the model's requirements.</summary>
    private LogicProblem Only(object[] members)
    {
        IndicatorRow[] indicators = [.. Problem.Indicators.Where(indicator => members.Contains(model.Constraints[indicator.Row]))];
        return Problem with
        {
            Plain = Problem.Plain with
            {
                Rows = [.. Problem.Plain.Rows.Zip(model.Constraints, KeepRow)],
                Columns = [.. Problem.Plain.Columns.Zip(variables, KeepColumn)],
            },
            Indicators = indicators,
            Sets = [.. Problem.Sets.Where((_, index) => members.Contains(model.SpecialOrderedSets[index]))],
        };

        Row KeepRow(Row row, Constraint shown) => members.Contains(shown) ? row : row with { Bounds = Bounds.Free };

        Column KeepColumn(Column column, Variable shown)
        {
            Bounds lifted = indicators.Any(indicator => indicator.Binary == shown.Index) ? new Bounds(0, 1) : Bounds.Free;
            double lower = (members.Contains((shown, BoundSide.Lower)) ? column.Bounds : lifted).Lower;
            double upper = (members.Contains((shown, BoundSide.Upper)) ? column.Bounds : lifted).Upper;
            return column with { IsInteger = members.Contains(shown), Bounds = new(lower, upper) };
        }
    }

    /// <summary>Every solution that it reports must be feasible, and better than the last.</summary>
    private Solver NewSolver(SolverOptions way)
    {
        (double last, bool givesAll) = (double.PositiveInfinity, dice.Chance(0.3));
        return new Solver(model, way)
        {
            OnSolution = candidate =>
            {
                AssertFeasible(candidate.Value);
                Assert.True(Sign * candidate.Objective < last, "A solution was reported that is no better.");
                last = Sign * candidate.Objective;
            },
            LazyConstraints = Problem.LazyRows.Length == 0 ? null : candidate => Problem.LazyRows
                .Where(row => givesAll || !Holds(Problem.Plain.Rows[row], WholeUnits(candidate.Value), tolerance: 0))
                .Select(row => Problem.Shown(row, variables)),
        };
    }

    private void AssertRight(Solution solution, SolverOptions way)
    {
        var ours = Verdict.Of(solution, Problem.Plain);
        Assert.True(ours.AgreesWith(Exact), $"{way.AsFlags()}: {ours}, but enumeration says {Exact}.");
        if (solution.Status != SolveStatus.Infeasible)
            AssertFeasible(solution.Value);
    }

    /// <summary>The point must be one of some case. A column that must be zero has to be so exactly.</summary>
    private void AssertFeasible(Func<Variable, double> valueOf)
    {
        double[] point = WholeUnits(valueOf);
        bool isFeasible = cases.Any(each => each.Rows.All(row => Holds(row, point, Settings.Default.Tolerance))
            && each.Columns.Zip(point).All(IsWithin));
        Assert.True(isFeasible, $"The point {string.Join(", ", variables.Select(valueOf))} is not feasible.");

        static bool IsWithin((Column Column, double Value) each) => (!each.Column.IsInteger || double.IsInteger(each.Value))
            && Math.Max(each.Column.Bounds.Lower - each.Value, each.Value - each.Column.Bounds.Upper)
                <= (each.Column.Bounds == Bounds.Exactly(0) ? 0 : 1e-9 * (1 + Math.Abs(each.Value)));
    }

    private double[] WholeUnits(Func<Variable, double> valueOf) =>
        [.. variables.Zip(Problem.Plain.Columns, (variable, column) => valueOf(variable) * (double)column.Unit)];

    /// <summary>With a tolerance, this sum's own rounding error is allowed too.</summary>
    private static bool Holds(Row row, double[] point, double tolerance)
    {
        (double activity, double size) = (row.Terms.Sum(Product), row.Terms.Sum(term => Math.Abs(Product(term))));
        return Math.Max(row.Bounds.Lower - activity, activity - row.Bounds.Upper) <= tolerance * (1 / (double)row.Unit + 1e-7 * size);

        double Product(Term term) => term.Value * point[term.Column];
    }

    private MemoryStream Write(ModelFormat format)
    {
        var file = new MemoryStream();
        ModelFile.Write(model, file, new WriteOptions { Format = format });
        file.Position = 0;
        return file;
    }
}
