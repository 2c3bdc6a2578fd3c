using FsCheck;
using FsCheck.Xunit;
using LpEngine.Lab.Explaining;
using LpEngine.Pricing;

namespace LpEngine.Lab.Tests;

public class ExplanationTests
{
    private const string Seed = "(20,27)";

    [Property(MaxTest = 1000, Replay = Seed)]
    public void TheWorkingMakesTheSolversPivotsAndProvesItsAnswer(DoNotSize<int> seed, byte ruleIndex)
    {
        (Model model, PricingRule rule) = (SmallModels.Random(seed.Item), PricingRule.BuiltIn[ruleIndex % PricingRule.BuiltIn.Count]);
        Solution solution = model.Solve(new SolverOptions { Textbook = true, Pricing = rule });
        Walk walk = new Explanation(model, new ExplanationOptions { Pricing = rule }).Walk;

        Assert.Equal((model.Solve().Status, solution.Statistics.Iterations), (walk.Status, walk.Dictionaries.Count() - 1));
        Assert.All(walk.Dictionaries, each =>
            Assert.Equal(each.Basic.Select(x => each.Values[x]), each.Rows.Select(row => row.At(each.Values))));
        if (walk.Status == SolveStatus.Unbounded)
            return;
        var proof = new Proof(walk.Last);
        if (walk.Status == SolveStatus.Infeasible)
        {
            Assert.True(proof.Sum.Coefficients.All(value => value == 0) && proof.Sum.Constant > 0);
            return;
        }
        Assert.Equal(model.Variables.Select(x => x.Cost), proof.Sum.Coefficients.Select(value => value.ToDouble()));
        Assert.Equal(solution.Objective, proof.Sum.Constant.ToDouble() + model.ObjectiveConstant, 1e-9);
        Assert.All(proof.Duals.Zip(solution.Duals.ToArray()), dual => Assert.Equal(dual.Second, dual.First.ToDouble(), 1e-9));
    }

    [Property(MaxTest = 100, Replay = Seed)]
    public void EveryModelOfTwoVariablesIsDrawn(DoNotSize<int> seed)
    {
        Model model = SmallModels.Random(seed.Item, variableCount: 2);
        string[] texts = Pages.TextsOf(Assert.Single(Pages.ChartsOf(Html(model))));

        Assert.All([model.Variables[0].Name, model.Variables[1].Name, "path"], label => Assert.Contains(label, texts));
        Assert.Equal(model.Solve().Status != SolveStatus.Infeasible, texts.Contains("feasible region"));
    }

    [Theory]
    [InlineData("brewery", "s_corn = 480 - 5 ale - 15 beer")]
    [InlineData("brewery", "s_corn >= 0 480 15 32 s_hops >= 0 160 4 40 s_malt >= 0 1190 20 119/2")]
    [InlineData("brewery", "So beer enters and s_corn leaves.")]
    [InlineData("brewery", "z = 736 + 16/3 ale - 23/15 s_corn")]
    [InlineData("brewery", "1 times corn: 5 ale + 15 beer <= 480 2 times hops: 8 ale + 8 beer <= 320 sum: 13 ale + 23 beer <= 800")]
    [InlineData("three-variables", "with z' = 25/2.")]
    [InlineData("complementary", "r1 = -5/2, r2 = 1, r3 = 1")]
    [InlineData("degenerate-vertex", "a tie between")]
    [InlineData("dependent-rows", "Row r2 is redundant: it is r1 + r4. It could be dropped. Row r3 is redundant: it is r1 - r4.")]
    [InlineData("cycling", "This is the basis of dictionary 0 again")]
    [InlineData("open-region", "The first point is not feasible, since it has s_r2 = -2.")]
    [InlineData("open-region", "x1 = 4/5 + 1/5 t x2 = 3/5 + 2/5 t z = 7/5 + 3/5 t")]
    [InlineData("both-infeasible", "sum: 0 >= 2")]
    public void ATextbookModelsWorkingSaysThis(string name, string words) => Assert.Contains(words, Text(SmallModels.Textbook(name)));

    [Theory]
    [InlineData("max\n 0.1 x\nst\n 0.3 x <= 0.2\nend", "The optimum is 1/15")]
    [InlineData("max\n x\nst\n x <= 1.00000000000000000001\nend", "The optimum is 100000000000000000001/100000000000000000000")]
    [InlineData("max\n x + 2\nst\n x <= 5\nbounds\n x <= 3\nend", "x moves to its other bound")]
    [InlineData("max\n x\nst\n 2 x <= 3\ngeneral\n x\nend", "This is the relaxation")]
    [InlineData("max\n z + s_r\nst\n r: z + s_r <= 1\nend", "s_r' = 1 - z - s_r z' = 0 + z + s_r")]
    [InlineData("max\n x\nst\n x <= 5\nbounds\n 2 <= x <= 1\nend", "The model is infeasible")]
    [InlineData("min\n x\nst\nend", "The optimum is 0")]
    public void AnUnusualModelsWorkingSaysThis(string file, string words) => Assert.Contains(words, Text(SmallModels.Parse(file)));

    [Fact]
    public void AnEmptyModelIsExplained() => Assert.Contains("The optimum is 0", Text(new Model()));

    [Fact]
    public void ATableauHasEveryVariableOnTheLeft() => Assert.Contains(
        "Basic ale beer s_corn s_hops s_malt = beer 0 1 1/10 -1/8 0 28 ale 1 0 -1/10 3/8 0 12 s_malt 0 0 3/2 -85/8 1 210 z 0 0 1 2 0 800",
        Text(SmallModels.Textbook("brewery"), new ExplanationOptions { Tableaux = true }));

    [Fact]
    public void TheDrawingHasThePathAndTheBestContour()
    {
        string html = Html(SmallModels.Textbook("toy-factory"));
        Assert.Contains("0 at (0, 0), 1 at (2, 0), 2 at (2, 2)", html);
        Assert.Contains("z = 50", Pages.TextsOf(Pages.ChartsOf(html).Single()));
        Assert.Empty(Pages.ChartsOf(Html(SmallModels.Textbook("three-variables"))));
    }

    [Fact]
    public void NamesStayText()
    {
        var model = new Model("<script>");
        (Variable x, Variable y) = (model.AddVariable("<b>"), model.AddVariable("a&b"));
        model.AddConstraint("</svg>", x + y <= 1);
        model.Maximize(x);
        string html = Html(model);

        Assert.All(["<script>", "<b>"], tag => Assert.DoesNotContain(tag, html));
        Assert.All(["<b>", "a&b", "</svg>"], name => Assert.Contains(name, Pages.TextsOf(Pages.ChartsOf(html).Single())));
    }

    [Fact]
    public void WhatCannotBeReadOrIsNotExactIsRefused()
    {
        static string Refusal(Model model) => Assert.Throws<NotSupportedException>(() => new Explanation(model)).Message;
        Assert.Contains("16 rows and 16 columns", Refusal(ModelFamily.KleeMinty.Generate(16)));
        Assert.Contains("over 128 pivots", Refusal(ModelFamily.KleeMinty.Generate(8)));
        Assert.Contains("tolerances", Refusal(SmallModels.Parse("max\n x\nst\n x <= 1.00000000000000000001\n x <= 1\nend")));
    }

    /// <summary>With one space wherever the layout has any.</summary>
    private static string Text(Model model, ExplanationOptions options = null)
    {
        using var writer = new StringWriter();
        new Explanation(model, options).WriteText(writer);
        return string.Join(' ', writer.ToString().Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    private static string Html(Model model)
    {
        using var writer = new StringWriter();
        new Explanation(model).WriteHtml(writer);
        return writer.ToString();
    }
}
