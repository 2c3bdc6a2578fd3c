using System.Globalization;
using LpEngine.Tests.Formats;

namespace LpEngine.Tests.Logic;

public class ConstructTests
{
    private static readonly SolverOptions Exact = new() { Gap = 0 };

    public static TheoryData<string, double> Samples => new(Repository.Table("instances/logic/expected.tsv")
        .Select(row => (row["file"], double.Parse(row["objective"], CultureInfo.InvariantCulture))));

    [Theory]
    [MemberData(nameof(Samples))]
    public void ASampleHasItsOptimumInEitherFormatAndAsAClone(string file, double objective)
    {
        Model model = ModelFile.Read(Repository.File($"instances/logic/{file}"));
        Model[] models =
            [model, model.Clone(), .. Enum.GetValues<ModelFormat>().Select(each => Texts.Read(Texts.Write(model, each).Bytes).Model)];

        Assert.All(models, each => Assert.Equal(objective, each.Solve(Exact).Objective, 1e-9));
        Assert.Equal(objective, model.Solve(Exact with { Presolve = false }).Objective, 1e-9);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e12)]
    [InlineData(double.PositiveInfinity)]
    public void NothingLeaksThroughAnIndicatorOrASetWhateverTheBound(double bound)
    {
        var model = new Model();
        Variable open = model.AddVariable(upper: 1, integer: true), ship = model.AddVariable(upper: bound), air = model.AddVariable();
        Variable trucks = model.AddVariable(upper: bound, integer: true), rail = model.AddVariable(upper: bound);
        model.AddIndicator(null, open, false, ship <= 0);
        model.AddSpecialOrderedSet(null, 1, [trucks, rail]);
        model.AddConstraint(1e9 * ship + air >= 30);
        model.AddConstraint(1e9 * rail + trucks >= 40);
        model.AddConstraint(trucks >= 1);
        model.Minimize(500 * open + ship + air + trucks + rail);

        Solution best = model.Solve(Exact);

        Assert.Equal((70, 0, 0), (best.Objective, best.Value(ship), best.Value(rail)));
    }

    [Theory]
    [InlineData(true, 2.5, 1e8, 3)]
    [InlineData(true, 2.5, double.PositiveInfinity, 3)]
    [InlineData(false, 1e11, double.PositiveInfinity, 1e11)]
    public void ASemiContinuousVariableNeedsNoUpperBound(bool isInteger, double lower, double upper, double least)
    {
        var model = new Model();
        Variable batch = model.AddVariable(null, lower, upper, isInteger);
        batch.IsSemiContinuous = true;
        Constraint need = model.AddConstraint(batch >= 1);
        model.Minimize(batch);
        var solver = new Solver(model, Exact);

        Assert.Equal(least, solver.Solve().Objective);
        need.RightHandSide = 0;
        Assert.Equal(0, solver.Solve().Objective);
    }

    [Fact]
    public void AWarmRelaxationFollowsTheLogic()
    {
        (Model model, Variable open, Variable make) = Shop();
        var solver = new Solver(model, new SolverOptions { Relax = true });
        Assert.Equal(16, solver.Solve().Objective);

        make.LowerBound = 10;
        model.GetConstraint("shut").RightHandSide = 1;
        Assert.Equal(20, solver.Solve().Objective);
        make.IsSemiContinuous = true;
        Assert.Equal((16, 0), (solver.Solve().Objective, solver.Solve().Value(open)));
    }

    [Fact]
    public void AStoppedSearchStartsAnewAfterAnEditOfTheLogicAlone()
    {
        (Model model, Variable open, Variable make) = Shop();
        var solver = new Solver(model, new SolverOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal(SolveStatus.TimeLimit, solver.Solve().Status);

        SpecialOrderedSet set = model.AddSpecialOrderedSet(null, 1, [open, make]);
        solver.Options = Exact;
        Assert.Equal(72, solver.Solve().Objective);
        model.RemoveSpecialOrderedSets(set);
        Assert.Equal(66, solver.Solve().Objective);
    }

    [Fact]
    public void BadInputIsNamedAndChangesNothing()
    {
        (Model model, Variable open, Variable make) = Shop();
        Variable buy = model.GetVariable("buy");
        SpecialOrderedSet pair = model.AddSpecialOrderedSet("pair", 1, [make, buy]);
        string before = Texts.Show(model);
        (Action Call, string Words)[] faults =
        [
            (() => model.AddIndicator("if", make, true, buy <= 1), "constraint 'if' must be binary, and variable 'make' is not"),
            (() => model.AddIndicator("if", open, true, default), "default"),
            (() => open.IsInteger = false, "constraint 'shut' must be binary"),
            (() => open.UpperBound = 2, "variable 'open' would not be"),
            (() => model.RemoveVariables(open), "indicator of constraint 'shut'"),
            (() => model.RemoveVariables(buy), "'buy' is in set 'pair'"),
            (() => model.AddSpecialOrderedSet("s", 1, [make, buy], [2, 2]), "Set 's' gives 'make' and 'buy' the same weight, 2"),
            (() => model.AddSpecialOrderedSet("s", 2, [make, buy, make]), "lists 'make' twice"),
            (() => model.AddSpecialOrderedSet("s", 2, [make, buy], [1, double.NaN]), "weight of 'buy'"),
            (() => model.AddSpecialOrderedSet("s", 2, [make, buy], [1]), "1 weights for 2"),
            (() => model.AddSpecialOrderedSet("s", 3, [make, buy]), "1 or 2"),
            (() => model.AddSpecialOrderedSet("s", 1, [new Model().AddVariable("stray")]), "'stray' belongs to another model"),
            (() => model.Clone().RemoveSpecialOrderedSets(pair), "'pair' belongs to another model"),
            (() => model.AddMaximum("top"), "'top' needs at least one"),
            (() => model.AddMaximum("top", make, new Model().AddVariable("stray")), "'stray' belongs to another model"),
            (() => model.AddPiecewiseLinear("f", make, (0, 0)), "'f' needs at least two"),
            (() => model.AddPiecewiseLinear("f", make, (1, 0), (1, 2)), "must increase"),
            (() => model.AddPiecewiseLinear("f", make, (0, 0), (1, double.NaN)), "NaN"),
            (() => ModelForm.Standard(model), "indicators, special ordered sets"),
        ];

        Assert.All(faults, fault => Assert.Contains(fault.Words, Assert.ThrowsAny<ArgumentException>(fault.Call).Message));
        Assert.Equal(before, Texts.Show(model));
    }

    [Fact]
    public void RemovingAnIndicatorsRowFreesItsVariable()
    {
        (Model model, Variable open, _) = Shop();
        model.RemoveConstraints(model.GetConstraint("shut"));
        model.RemoveVariables(open);

        Assert.True(model.Solve() is { Objective: 16, HasDuals: true });
    }

    [Theory]
    [InlineData(0, 8, 0, "Constraint shut")]
    [InlineData(1, 4, 4, "SemiContinuous make, SpecialOrderedSet pair")]
    [InlineData(1, 8, 0, "")]
    public void TheCheckJudgesTheConstructs(double open, double make, double buy, string violations)
    {
        (Model model, _, Variable made) = Shop();
        (made.LowerBound, made.IsSemiContinuous) = (5, true);
        model.AddSpecialOrderedSet("pair", 1, [made, model.GetVariable("buy")]);
        var claim = new SolutionClaim { Values = [open, make, buy] };

        SolutionCheck check = model.Check(claim);

        Assert.Equal(violations, string.Join(", ", check.Violations.Select(each => $"{each.Kind} {each.Name}").Order()));
        Assert.Equal(violations == "" ? CheckStatus.Optimal : CheckStatus.InfeasiblePoint, check.Status);
        Assert.True(model.Check(claim, new CheckOptions { Solver = new SolverOptions { Relax = true } }).IsFeasible);
    }

    [Fact]
    public void ARayThatASetStopsProvesNothing()
    {
        Model model = ModelFile.Read(Repository.File("instances/logic/sos1-unbounded-members.mps"));

        SolutionCheck check = model.Check(new SolutionClaim { Values = [3, 0, 0], Ray = [1, 1, 0] });

        Assert.Equal(CheckStatus.Optimal, check.Status);
        Assert.Contains("ray does not prove", Assert.Single(check.Warnings));
    }

    [Fact]
    public void FixingTheIntegersGivesPricesAndRangesAndKeepsTheSearchsFigures()
    {
        (Model model, Variable open, _) = Shop();
        Solution searched = model.Solve(), priced = searched.FixIntegers();
        Constraint need = model.GetConstraint("need");

        Assert.Equal((66, 66, searched.Statistics), (priced.Objective, priced.Bound, priced.Statistics));
        Assert.Equal((2, 50), (priced.Dual(need), priced.ReducedCost(open)));
        Assert.Equal(new Interval(0, double.PositiveInfinity), priced.ComputeRanging().BoundRange(need));
        Assert.Equal((false, 0, 1), (searched.HasDuals, open.LowerBound, open.UpperBound));
        need.RightHandSide = 1;
        Assert.Contains("edited", Assert.Throws<InvalidOperationException>(() => searched.FixIntegers()).Message);
    }

    [Fact]
    public void AConflictNamesTheWholeValuesAndSetsThatItNeeds()
    {
        var model = new Model();
        Variable[] x = model.AddVariables("x", 6, upper: 9, integer: true);
        model.AddConstraint("spare", x.Sum() <= 40);
        model.AddConstraint("third", 3 * x[0] + x[1] == 1);
        model.AddConstraint("some", x[2] >= 1);
        model.AddSpecialOrderedSet("idle", 1, [x[3], x[4]]);
        model.AddSpecialOrderedSet("pair", 1, [x[1], x[2]]);

        Conflict conflict = model.Solve().FindConflict();

        Assert.Equal(["third", "some"], conflict.Constraints.Select(row => row.Name));
        Assert.Equal(("pair", "x_0"), (Assert.Single(conflict.SpecialOrderedSets).Name, Assert.Single(conflict.Integers).Name));
        Assert.Equal((0, true), (conflict.Bounds.Count, conflict.IsIrreducible));
        Assert.False(model.Solve().FindConflict(cancellationToken: new CancellationToken(canceled: true)).IsIrreducible);
    }

    /// <summary>Opening costs 66, and buying 72.</summary>
    internal static (Model Model, Variable Open, Variable Make) Shop()
    {
        Model model = ModelFile.Read(Repository.File("instances/logic/indicator.lp"));
        return (model, model.GetVariable("open"), model.GetVariable("make"));
    }
}
