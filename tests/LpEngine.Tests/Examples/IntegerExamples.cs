namespace LpEngine.Tests.Examples;

public class IntegerExamples
{
    [Fact]
    public void TheDepotOpensWithFiveTrucks()
    {
        var model = new Model("depot");
        Variable open = model.AddVariable("open", upper: 1, integer: true);
        Variable trucks = model.AddVariable("trucks", integer: true);
        Variable hired = model.AddVariable("hired");
        model.AddConstraint("fleet", trucks <= 100 * open);
        model.AddConstraint("demand", 7 * trucks + hired >= 30);
        model.Minimize(500 * open + 20 * trucks + 40 * hired);

        Solution best = model.Solve(new SolverOptions { Gap = 0 });   // 600, with 5 trucks

        Assert.Equal((600, 5, 600, 0), (best.Objective, best.Value(trucks), best.Bound, best.Gap));
    }
}
