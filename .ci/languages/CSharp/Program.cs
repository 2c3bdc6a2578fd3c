// What people write before they have read the manual.

using System.Text.Json;
using System.Text.Json.Serialization;
using LpEngine;
using static Released.ReleasedCalls;

Run();
Sums();
Families();
Matrices();
Edits();
Plans();
await Solves();
Console.WriteLine("Every form works in C#");

static void Sums()
{
    Variable[] x = new Model().AddVariables("x", 2);
    (int[] items, int[] cost) = ([0, 1], [2, 3]);
    Expect("x_0 + x_1; x_0 + x_1; x_0 + x_1", x.Sum(), x.ToList().Sum(), items.Sum(i => x[i]));
    Expect("x_1; 1 <= x_0 <= 3", items.Sum(i => i > 0 ? x[i] : 0), x[0].Between(1, 3));
    LinearExpression[] products =
    [
        items.Sum(i => cost[i] * x[i]),
        x.Select((each, i) => cost[i] * each).Sum(),
        LinearExpression.Dot(cost, x),
        LinearExpression.Dot(new List<double> { 2, 3 }, x.ToList()),
        LinearExpression.Dot(new List<decimal> { 2, 3 }, [x[0], x[1]]),
        LinearExpression.Dot([2, 3], x.ToList()),
    ];
    Expect("2 x_0 + 3 x_1", [.. products.Distinct().Cast<object>()]);
}

static void Families()
{
    var model = new Model();
    (string[] plants, string[] markets) = (["Leeds", "Hull"], ["York"]);
    var grid = model.AddVariables("grid", (1, 2), upper: 1, integer: true);
    var cube = model.AddVariables("cube", (2, 1, 1));
    var open = model.AddVariables("open", plants, 0, 1);
    var ship = model.AddVariables("ship", plants, markets);
    Expect("grid_0_1; cube_1_0_0; open_Hull; ship_Hull_York", grid[0, 1], cube[1, 0, 0], open["Hull"], ship[("Hull", "York")]);
    Expect("grid_0_0 + grid_0_1; cube_0_0_0 + cube_1_0_0; open_Leeds + open_Hull", grid.Sum(), cube.Sum(), open.Sum());
    Expect("ship_Leeds_York + ship_Hull_York", plants.Sum(plant => markets.Sum(market => ship[(plant, market)])));
}

static void Matrices()
{
    double[][] rows = [[1, 1]];
    Expect(
        "-4; -4; 2; -3",
        Linprog.Solve([-1, -2], rows, [2], lb: [0, 0]).Fval,
        Linprog.Solve([-1, -2], [[1, 1]], [2], lb: [0, 0]).Fval,
        Linprog.Solve([1, 2], null, null, rows, [2], [0, 0]).Fval,
        Linprog.Solve([-1, -2], [[0, 0.5]], [0.5], [[1, 1]], [2]).Fval);
}

static void Edits()
{
    var model = new Model();
    Constraint cap = model.AddConstraint(model.AddVariable() <= 4);
    cap.RightHandSide = double.PositiveInfinity;
    cap.RightHandSide = 5;
    Expect("5", cap.UpperBound);
}

static void Plans()
{
    var model = new Model();
    Variable[] x = model.AddVariables("x", 2, upper: 3, integer: true);
    model.AddConstraint(x.Sum() <= 4);
    Expect("2", model.SolveInOrder([RankedObjective.Maximize(x[0], absoluteTolerance: 1), RankedObjective.Maximize(x[1])])[^1].Objective);
    model.AddConstraint("order", x[0] >= 5);
    (Constraint row, _, _, double to) = model.FindRepair().Constraints.Single();
    Expect("order; 3", row, to);
}

static async Task Solves()
{
    var model = new Model("plan");
    Variable x = model.AddVariable("x", integer: true);
    model.AddConstraint(2 * x <= 7);
    model.Maximize(x);
    var options = new SolverOptions { TimeLimit = Timeout.InfiniteTimeSpan };
    Solution first = await model.SolveAsync(options, CancellationToken.None);
    Solution second = await new Solver(model).SolveAsync();
    Expect("3; 3; plan: maximize, 1 variable (1 integer), 1 constraint, 1 nonzero", first.Value(x), second.Objective, model);
    Expect("True", $"{first.Statistics}".Contains("iteration"));

    string json = JsonSerializer.Serialize(first);
    Expect("3", JsonDocument.Parse(json).RootElement.GetProperty("variables")[0].GetProperty("value"));
    Expect(json, JsonSerializer.Serialize(first, Generated.Default.Solution));
}

[JsonSerializable(typeof(Solution))]
internal sealed partial class Generated : JsonSerializerContext;
