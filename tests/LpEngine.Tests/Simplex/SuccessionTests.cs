using LpEngine.Foundation;
using LpEngine.Modeling;
using LpEngine.Pricing;
using LpEngine.Simplex;
using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Simplex;

/// <summary>What an engine hands on when its matrix is edited.</summary>
public class SuccessionTests
{
    private readonly Model model = WithOptimum(8, 60, 90);
    private readonly SolveMonitor monitor = new();

    [Theory]
    [InlineData("add a column", BasisUpdate.ForrestTomlin, 0)]
    [InlineData("add a column", BasisUpdate.ProductForm, 0)]
    [InlineData("remove a nonbasic column", BasisUpdate.ForrestTomlin, 0)]
    [InlineData("change a nonbasic column", BasisUpdate.ForrestTomlin, 0)]
    [InlineData("add a row", BasisUpdate.ForrestTomlin, 1)]
    [InlineData("remove a slack row", BasisUpdate.ForrestTomlin, 1)]
    public void TheDualWeightsStayExactAndOnlyOtherRowsNeedNewFactors(string edit, BasisUpdate update, int factorizations)
    {
        SimplexEngine next = Follow(edit, SolveMethod.Dual, update);

        Assert.Equal(factorizations, monitor.Factorizations);
        Assert.Equal(model.Constraints.Count, next.Dual.CurrentEdgeWeights.Length);
        Assert.All(next.Dual.CurrentEdgeWeights.ToArray(), (weight, slot) =>
            AssertClose(Math.Max(next.State.SolveRow(slot).SquaredNorm(), 1e-4), Math.Max(weight, 1e-4), 1e-4));
        AssertSolves(next, SolveMethod.Dual);
    }

    [Theory]
    [InlineData("add a column")]
    [InlineData("remove a nonbasic column")]
    [InlineData("change a nonbasic column")]
    public void ThePrimalWeightsStayExact(string edit)
    {
        SimplexEngine next = Follow(edit, SolveMethod.Primal);

        double[] weights = next.PrimalEdgeWeights.ToArray();
        Assert.NotEmpty(weights);
        Assert.All(Enumerable.Range(0, weights.Length).Where(variable => next.State.Values.Directions[variable] != 0), variable =>
            AssertClose(1 + next.State.SolveColumn(variable).SquaredNorm(), weights[variable], 1e-4));
        AssertSolves(next, SolveMethod.Primal);
    }

    [Theory]
    [InlineData("remove a basic column")]
    [InlineData("change a basic column")]
    [InlineData("remove a binding row")]
    [InlineData("add a column that needs other scale factors")]
    public void NothingIsHandedOnThatNoLongerHolds(string edit) => Assert.Null(Follow(edit, SolveMethod.Dual));

    private SimplexEngine Follow(string edit, SolveMethod method, BasisUpdate update = default)
    {
        var tracker = new ModelTracker(model);
        var settings = new SimplexSettings { Pricing = PricingRule.SteepestEdge, Update = update };
        var engine = new SimplexEngine(tracker.Program, settings, new SolveMonitor());
        Assert.Equal(SolveStatus.Optimal, engine.Solve(method, new SolveMonitor()));

        Apply(edit, engine.GetBasis());
        tracker.Update();
        return engine.Follow(tracker.Program, tracker.MatrixEdit, monitor);
    }

    private void Apply(string edit, ProgramBasis basis)
    {
        Variable basic = model.Variables[Array.IndexOf(basis.Columns, BasisStatus.Basic)];
        Variable nonbasic = model.Variables[Array.IndexOf(basis.Columns, BasisStatus.AtLower)];
        Constraint slack = model.Constraints[Array.IndexOf(basis.Rows, BasisStatus.Basic)];
        Constraint binding = model.Constraints[Array.IndexOf(basis.Rows, BasisStatus.AtLower)];
        Dictionary<string, Action> edits = new()
        {
            ["add a column"] = () => model.AddColumn(null, -500, [(binding, 300), (slack, -200)], 0, 1),
            ["add a column that needs other scale factors"] = () => model.AddColumn(null, 1, [(binding, 1e6), (slack, 1e-6)]),
            ["remove a nonbasic column"] = () => model.RemoveVariables(nonbasic),
            ["remove a basic column"] = () => model.RemoveVariables(basic),
            ["change a nonbasic column"] = () => model.SetCoefficient(binding, nonbasic, 0.7),
            ["change a basic column"] = () => model.SetCoefficient(binding, basic, 0.7),
            ["add a row"] = () => model.AddConstraint((900 * basic) + (700 * nonbasic) <= 0),
            ["remove a slack row"] = () => model.RemoveConstraints(slack),
            ["remove a binding row"] = () => model.RemoveConstraints(binding),
        };
        edits[edit]();
    }

    private void AssertSolves(SimplexEngine engine, SolveMethod method)
    {
        Solution cold = model.Solve();
        Assert.Equal(cold.Status, engine.Solve(method, monitor));
        if (cold.IsFeasible)
            AssertClose(cold.Objective, engine.State.Objective);
    }
}
