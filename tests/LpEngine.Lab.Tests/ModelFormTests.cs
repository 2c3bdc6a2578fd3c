using FsCheck;
using FsCheck.Xunit;

namespace LpEngine.Lab.Tests;

public class ModelFormTests
{
    private const string Seed = "(20,27)";

    private static readonly Func<Model, ModelForm>[] Forms = [ModelForm.Standard, ModelForm.Slack, ModelForm.Dual];

    [Fact]
    public void TheRandomModelsHaveEveryStatus()
    {
        var counts = Enumerable.Range(0, 200).CountBy(seed => SmallModels.Random(seed).Solve().Status).ToDictionary();
        Assert.All([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], status => Assert.InRange(counts[status], 20, 140));
    }

    [Property(MaxTest = 1000, Replay = Seed)]
    public void EachFormKeepsTheOptimumAndItsProofMapsBack(DoNotSize<int> seed)
    {
        Model model = SmallModels.Random(seed.Item);
        Assert.All(Forms, make => AssertKeepsTheAnswer(make(model), model.Solve()));
    }

    [Property(MaxTest = 300, Replay = Seed)]
    public void TheStandardAndSlackFormsHaveTheirShape(DoNotSize<int> seed)
    {
        Model model = SmallModels.Random(seed.Item);
        (Model standard, Model slack) = (ModelForm.Standard(model).Model, ModelForm.Slack(model).Model);
        Assert.All(standard.Variables.Concat(slack.Variables), x =>
            Assert.Equal((0, double.PositiveInfinity), (x.LowerBound, x.UpperBound)));
        Assert.All(standard.Constraints, row => Assert.True(double.IsNegativeInfinity(row.LowerBound) && double.IsFinite(row.UpperBound)));
        Assert.All(slack.Constraints, row => Assert.Equal(row.LowerBound, row.UpperBound));
    }

    [Property(MaxTest = 500, Replay = Seed)]
    public void TheDualOfTheDualIsEquivalentToTheModel(DoNotSize<int> seed)
    {
        Model model = SmallModels.Random(seed.Item);
        Model twice = ModelForm.Dual(ModelForm.Dual(model).Model).Model;
        Assert.Equal(model.Variables.Select(x => (x.Name, x.Cost)), twice.Variables.Select(x => (x.Name, x.Cost)));

        // The same optimum for any objective means the same feasible set.
        var random = new System.Random(seed.Item);
        for (int objective = 0; objective < 4; objective++)
        {
            AssertSameOutcome(model.Solve(), twice.Solve());
            for (int column = 0; column < model.Variables.Count; column++)
                model.Variables[column].Cost = twice.Variables[column].Cost = random.Next(-5, 6);
        }
    }

    [Theory]
    [InlineData("brewery")]
    [InlineData("complementary")]
    [InlineData("both-infeasible")]
    public void WithoutBoundsOrRangesTheDualOfTheDualIsTheModelItself(string name)
    {
        Model model = SmallModels.Textbook(name);
        Assert.Equal(SmallModels.Text(model), SmallModels.Text(ModelForm.Dual(ModelForm.Dual(model).Model).Model));
    }

    [Theory]
    [InlineData("afiro")]
    [InlineData("boeing2")]
    [InlineData("capri")]
    [InlineData("e226")]
    public void PublicModelsKeepTheirOptimum(string name)
    {
        Model model = PublicInstances.Read("netlib", name);
        Assert.All(Forms, make => AssertKeepsTheAnswer(make(model), model.Solve()));
    }

    [Theory]
    [InlineData("both-infeasible", SolveStatus.Infeasible)]
    [InlineData("dual-unbounded", SolveStatus.Unbounded)]
    public void AnInfeasibleModelsDualMayBeEither(string name, SolveStatus ofDual)
    {
        ModelForm dual = ModelForm.Dual(SmallModels.Textbook(name));
        Solution solution = dual.Model.Solve();
        Assert.Equal((ofDual, SolveStatus.Infeasible), (solution.Status, dual.MapBack(solution).Status));
    }

    [Fact]
    public void TheGuidesExampleHolds()
    {
        Model model = SmallModels.Textbook("brewery");
        (Variable ale, Constraint corn) = (model.GetVariable("ale"), model.GetConstraint("corn"));

        ModelForm dual = ModelForm.Dual(model);
        Solution prices = dual.Model.Solve();
        Solution plan = dual.MapBack(prices);

        Assert.Equal(1, prices.Value(dual.Model.GetVariable("corn")), 1e-9);
        Assert.Equal(12, plan.Value(ale), 1e-9);
        Assert.Equal(1, plan.Dual(corn), 1e-9);
    }

    [Fact]
    public void DerivedNamesAvoidThoseOfTheModel()
    {
        Model model = SmallModels.Parse("min\n x + x_plus\nst\n x_upper: x + x_plus >= 1\nbounds\n -1 <= x <= 4\nend");
        Model slack = ModelForm.Slack(model).Model;
        Assert.Equal("x_upper x_lower x_upper_", string.Join(' ', slack.Constraints));
        Assert.Equal("x_plus_ x_minus x_plus x_upper_slack x_lower_slack x_upper__slack", string.Join(' ', slack.Variables));
    }

    [Fact]
    public void IntegerVariablesStayInteger()
    {
        Model model = SmallModels.Parse("min\n x - y\nst\n x + y <= 0.5\nbounds\n -2.5 <= x <= 4\ngeneral\n x y\nend");
        Assert.All([ModelForm.Standard(model), ModelForm.Slack(model)], form =>
        {
            Solution mapped = form.MapBack(form.Model.Solve());
            Assert.Equal((SolveStatus.Optimal, -4, -2, 0), (mapped.Status, mapped.Objective, mapped.Values[0], mapped.Activities[0]));
        });
    }

    [Fact]
    public void CrossedBoundsStayInfeasible()
    {
        var model = new Model();
        model.AddVariable("x", lower: 0, upper: -1);
        Assert.All(Forms.Select(make => make(model)), form => Assert.Contains("'x'", form.MapBack(form.Model.Solve()).Message));
    }

    [Fact]
    public void AStoppedSolveMapsBackAsStopped() => Assert.All(Forms.Select(make => make(SmallModels.Textbook("brewery"))), form =>
        Assert.Equal(SolveStatus.IterationLimit, form.MapBack(form.Model.Solve(new() { IterationLimit = 0, Textbook = true })).Status));

    [Fact]
    public void MisuseIsRefused()
    {
        Model model = SmallModels.Textbook("brewery");
        ModelForm form = ModelForm.Standard(model);
        Assert.Throws<ArgumentException>(() => form.MapBack(model.Solve()));
        model.Variables[0].Cost = 1e20;
        Assert.Throws<InvalidOperationException>(() => form.MapBack(form.Model.Solve()));
        Assert.Contains("1e20", Assert.Throws<ArgumentException>(() => ModelForm.Dual(model)).Message);
        model.Variables[0].IsInteger = true;
        Assert.Contains("integer", Assert.Throws<ArgumentException>(() => ModelForm.Dual(model)).Message);
    }

    private static void AssertKeepsTheAnswer(ModelForm form, Solution expected)
    {
        Solution solved = form.Model.Solve(), mapped = form.MapBack(solved);
        AssertSameOutcome(expected, mapped);
        Assert.Same(form.Original, mapped.Model);
        if (expected.Status == SolveStatus.Optimal)
            AssertSameOutcome(expected, solved);

        // The mapped proof passed its check, unless the form is a dual that is infeasible: only then is the original solved.
        bool isUndecided = form.Model.Sense != form.Original.Sense && solved.Status == SolveStatus.Infeasible;
        Assert.Equal(isUndecided, mapped.Statistics != solved.Statistics);
    }

    private static void AssertSameOutcome(Solution expected, Solution actual)
    {
        Assert.Equal(expected.Status, actual.Status);
        if (expected.Status == SolveStatus.Optimal)
            Assert.Equal(expected.Objective, actual.Objective, 1e-8 * (1 + Math.Abs(expected.Objective)));
    }
}
