namespace LpEngine.Tests.Examples;

/// <summary>The programs of docs/examples.md.</summary>
public class WorkedExamples
{
    [Fact]
    public void ShadowPricesShowWhichMonthIsWorthMoreCapacity()
    {
        double[] demand = [80, 120, 170, 90];
        var model = new Model("production");
        var capacity = new List<Constraint>();
        LinearExpression cost = default, stock = default;
        for (int month = 0; month < demand.Length; month++)
        {
            Variable regular = model.AddVariable($"regular{month}");
            Variable overtime = model.AddVariable($"overtime{month}", upper: 50);
            Variable left = model.AddVariable($"stock{month}");
            capacity.Add(model.AddConstraint($"capacity{month}", regular <= 110));
            model.AddConstraint($"balance{month}", stock + regular + overtime - left == demand[month]);
            cost += 10 * regular + 16 * overtime + 2 * left;
            stock = left;
        }
        model.Minimize(cost);

        Solution plan = model.Solve();
        double[] saving = [.. capacity.Select(row => -plan.Dual(row))];   // 2, 4, 6, 0
        Interval holds = plan.ComputeRanging().BoundRange(capacity[2]);   // 100 to 150

        Assert.Equal(4940, plan.Objective, 1e-7);
        Assert.Equal([2, 4, 6, 0], saving.Select(value => Math.Round(value, 7) + 0.0));
        Assert.Equal((100, 150), (Math.Round(holds.Low, 7), Math.Round(holds.High, 7)));
    }

    [Fact]
    public void TheDualsOfAMaximumFlowAreAMinimumCut()
    {
        (string From, string To, double Capacity)[] arcs =
            [("s", "a", 10), ("s", "b", 3), ("a", "b", 2), ("a", "t", 4), ("b", "t", 9)];
        var model = new Model("flow");
        var flow = arcs.ToDictionary(arc => arc, arc => model.AddVariable($"{arc.From}_{arc.To}"));
        var limit = arcs.ToDictionary(arc => arc, arc => model.AddConstraint(flow[arc] <= arc.Capacity));
        LinearExpression Into(string node) => LinearExpression.Sum(arcs.Where(arc => arc.To == node), arc => flow[arc]);
        LinearExpression OutOf(string node) => LinearExpression.Sum(arcs.Where(arc => arc.From == node), arc => flow[arc]);
        model.AddConstraint(Into("a") == OutOf("a"));
        model.AddConstraint(Into("b") == OutOf("b"));
        model.Maximize(OutOf("s"));

        Solution best = model.Solve();                                       // 9
        var cut = arcs.Where(arc => best.Dual(limit[arc]) > 0.5).ToList();   // s-b, a-b, a-t

        Assert.Equal(9, best.Objective, 1e-7);
        Assert.Equal([("s", "b", 3), ("a", "b", 2), ("a", "t", 4)], cut);
    }

    [Fact]
    public void ColumnGenerationReachesTheCuttingStockBound()
    {
        const int RollWidth = 100;
        int[] widths = [45, 36, 31, 14], orders = [97, 610, 395, 211];
        var model = new Model("cutting-stock");
        Constraint[] filled = [.. orders.Select(count => model.AddConstraint(default(LinearExpression) >= count))];
        for (int item = 0; item < widths.Length; item++)
            model.AddColumn(null, cost: 1, [(filled[item], RollWidth / widths[item])]);

        var solver = new Solver(model);
        Solution rolls;
        while (true)
        {
            rolls = solver.Solve();

            // A knapsack: the pieces that are worth most, at the duals, within each width.
            var best = new (double Worth, int[] Pieces)[RollWidth + 1];
            Array.Fill(best, (0, []));
            for (int item = 0; item < widths.Length; item++)
            {
                for (int room = widths[item]; room <= RollWidth; room++)
                {
                    (double worth, int[] pieces) = best[room - widths[item]];
                    if (worth + rolls.Dual(filled[item]) > best[room].Worth)
                        best[room] = (worth + rolls.Dual(filled[item]), [.. pieces, item]);
                }
            }
            if (best[RollWidth].Worth <= 1 + 1e-6)
                break;   // No pattern is worth more than the roll that it uses: 452.25 rolls is optimal.
            model.AddColumn(null, cost: 1, best[RollWidth].Pieces.Select(item => (filled[item], 1.0)));
        }

        Assert.Equal(452.25, rolls.Objective, 1e-7);
        Assert.InRange(model.Variables.Count, 5, 12);
    }

    [Fact]
    public void RoundingTheRelaxationGivesAVertexCoverWithinAFactorOfTwo()
    {
        double[] weights = [3, 4, 3, 5, 4, 1];
        (int, int)[] edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
        var model = new Model("vertex-cover");
        Variable[] chosen = [.. weights.Select(_ => model.AddVariable(upper: 1))];
        foreach ((int one, int other) in edges)
            model.AddConstraint(chosen[one] + chosen[other] >= 1);
        model.Minimize(LinearExpression.Dot(weights, chosen));

        Solution relaxed = model.Solve();
        int[] cover = [.. Enumerable.Range(0, weights.Length).Where(vertex => relaxed.Value(chosen[vertex]) > 0.49)];
        double weight = cover.Sum(vertex => weights[vertex]);   // at most 2 * relaxed.Objective

        Assert.All(edges, edge => Assert.True(cover.Contains(edge.Item1) || cover.Contains(edge.Item2)));
        Assert.InRange(weight, relaxed.Objective - 1e-9, (2 * relaxed.Objective) + 1e-9);
        Assert.All(relaxed.Values.ToArray(), value => Assert.Equal(Math.Round(2 * value), 2 * value, 1e-9));
    }
}
