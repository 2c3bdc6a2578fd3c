namespace LpEngine.Tests.Examples;

public class LogicExamples
{
    [Fact]
    public void ThePlantUsesTheCheaperFuelInOneBatch()
    {
        var model = new Model("plant");
        Variable open = model.AddVariable("open", upper: 1, integer: true);
        Variable gas = model.AddVariable("gas"), oil = model.AddVariable("oil");
        Variable batch = model.AddVariable("batch", lower: 5, upper: 9);

        model.AddIndicator("shut", open, false, gas + oil <= 0);   // if open is 0, nothing is burnt
        model.AddSpecialOrderedSet("fuel", 1, [gas, oil]);         // gas or oil, and not both
        batch.IsSemiContinuous = true;                             // 0, or from 5 to 9

        model.AddConstraint("heat", 2 * gas + 3 * oil >= batch);
        model.AddConstraint("order", batch >= 1);
        model.Minimize(50 * open + 4 * gas + 9 * oil + batch);
        Solution best = model.Solve();                             // 65: a batch of 5, on 2.5 of gas

        Assert.Equal((65, 5, 2.5, 0), (best.Objective, best.Value(batch), best.Value(gas), best.Value(oil)));

        Solution priced = best.FixIntegers();
        double perUnit = priced.Dual(model.GetConstraint("heat")); // 2, the cost of one more unit of heat

        Assert.Equal(2, perUnit, 1e-9);
    }

    [Fact]
    public void AConvexUseStaysALinearProgram()
    {
        var model = new Model("output");
        Variable made = model.AddVariable("made");
        Variable miss = model.AddAbsoluteValue("miss", made - 25);
        Variable cost = model.AddPiecewiseLinear("cost", made, (0, 0), (10, 10), (20, 30), (30, 70));
        model.Minimize(cost + 3 * miss);
        Solution best = model.Solve();                             // 45, with 20 made. It has duals, and took no search

        Assert.Equal((true, 0), (best.HasDuals, best.Statistics.Nodes));
        Assert.Equal(
            [45, 20, 5, 30], [best.Objective, best.Value(made), best.Value(miss), best.Value(cost)], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void AStartAndAListener()
    {
        var model = new Model("depot");
        Variable open = model.AddVariable("open", upper: 1, integer: true);
        Variable trucks = model.AddVariable("trucks", integer: true), hired = model.AddVariable("hired");
        model.AddConstraint("fleet", trucks <= 100 * open);
        model.AddConstraint("demand", 7 * trucks + hired >= 30);
        model.Minimize(500 * open + 20 * trucks + 40 * hired);
        List<double> objectives = [];

        var solver = new Solver(model);
        solver.SetStart((open, 1), (trucks, 4));                   // the solver finds hired = 2
        solver.OnSolution = candidate => objectives.Add(candidate.Objective);
        Solution best = solver.Solve();                            // 660 from the start, and in the end 600

        Assert.Equal((660, 600, 600), (objectives[0], objectives[^1], best.Objective));
    }

    [Fact]
    public void SeventyCitiesTakeOneSearch()
    {
        const int Cities = 70;
        var random = new Random(1);
        (int X, int Y)[] at = [.. Enumerable.Range(0, Cities).Select(_ => (random.Next(1000), random.Next(1000)))];

        var model = new Model("tour");
        (int From, int To, Variable Used)[] roads =
        [
            .. from a in Enumerable.Range(0, Cities)
               from b in Enumerable.Range(0, a)
               let length = Math.Round(double.Hypot(at[a].X - at[b].X, at[a].Y - at[b].Y))
               select (a, b, model.AddColumn($"road_{a}_{b}", length, [], upper: 1, integer: true)),
        ];
        for (int city = 0; city < Cities; city++)
            model.AddConstraint(roads.Where(road => road.From == city || road.To == city).Sum(road => road.Used) == 2);

        // Among k cities that are not all, a tour uses at most k - 1 roads.
        IEnumerable<LinearConstraint> Subtours(Candidate candidate)
        {
            int[] loop = [.. Enumerable.Range(0, Cities)];
            foreach ((int a, int b, _) in roads.Where(road => candidate.Value(road.Used) == 1))
                loop.AsSpan().Replace(loop[a], loop[b]);
            foreach ((int label, int size) in loop.CountBy(label => label).Where(each => each.Value <= Cities / 2))
                yield return roads.Where(road => loop[road.From] == label && loop[road.To] == label).Sum(road => road.Used) <= size - 1;
        }

        Solution tour = new Solver(model) { LazyConstraints = Subtours }.Solve();   // a length of 6965

        Assert.Equal((SolveStatus.Optimal, 6965), (tour.Status, tour.Objective));
        HashSet<int> reached = [0];
        for (int step = 0; step < Cities; step++)
        {
            foreach ((int a, int b, _) in roads.Where(road => tour.Value(road.Used) == 1 && reached.Overlaps([road.From, road.To])))
                reached.UnionWith([a, b]);
        }
        Assert.Equal(Cities, reached.Count);
    }
}
