using System.CommandLine;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>
/// Solves the manual's travelling salesman, and others like it, in one search with lazy constraints and as a loop of full solves.
/// Both ways add the same kind of constraint, and each time includes building the model.
/// </summary>
internal sealed class TourCommand : Command
{
    private const int Cities = 70;
    private const int Seeds = 10;

    private static readonly SolverOptions OneThread = new() { Threads = 1 };

    public TourCommand()
        : base("tour", "Solve tours of 70 cities with lazy constraints, and as a loop of full solves.") => SetAction(_ => Run());

    private static void Run()
    {
        Timing.WarmUp(() => new Tour(seed: 6).InOneSearch());
        (double allLooped, double allLazy) = (0, 0);
        for (int seed = 1; seed <= Seeds; seed++)
        {
            (double length, double other, int solves) = (0, 0, 0);
            double looped = Timing.ProcessorSeconds(_ => (length, solves) = new Tour(seed).InALoop());
            double lazy = Timing.ProcessorSeconds(_ => other = new Tour(seed).InOneSearch());
            string remark = other == length ? "" : $", but a length of {other}";
            Console.WriteLine($"seed {seed,2}, length {length}: {solves,2} solves {looped,6:0.000} s, one search {lazy,6:0.000} s{remark}");
            (allLooped, allLazy) = (allLooped + looped, allLazy + lazy);
        }
        Console.WriteLine($"In all: the loops {allLooped:0.00} s, and the single searches {allLazy:0.00} s.");
    }

    private sealed class Tour
    {
        private readonly Model model = new();
        private readonly Variable[,] roads = new Variable[Cities, Cities];

        public Tour(int seed)
        {
            var random = new Random(seed);
            List<(int X, int Y)> cities = [];
            for (int city = 0; city < Cities; city++)
            {
                (int x, int y) = (random.Next(1000), random.Next(1000));
                foreach ((int other, (int X, int Y) at) in cities.Index())
                {
                    Variable road = roads[city, other] = roads[other, city] = model.AddVariable(upper: 1, integer: true);
                    road.Cost = Math.Round(double.Hypot(x - at.X, y - at.Y));
                }
                cities.Add((x, y));
            }
            for (int city = 0; city < Cities; city++)
                model.AddConstraint(Enumerable.Range(0, Cities).Where(other => other != city).Sum(other => roads[city, other]) == 2);
        }

        public double InOneSearch() => new Solver(model, OneThread) { LazyConstraints = each => Subtours(each.Value) }.Solve().Objective;

        public (double Length, int Solves) InALoop()
        {
            for (int solves = 1; ; solves++)
            {
                Solution solution = model.Solve(OneThread);
                List<LinearConstraint> broken = Subtours(solution.Value);
                if (broken.Count == 0)
                    return (solution.Objective, solves);
                broken.ForEach(constraint => model.AddConstraint(constraint));
            }
        }

        private List<LinearConstraint> Subtours(Func<Variable, double> valueOf)
        {
            (List<int> left, List<LinearConstraint> broken) = ([.. Enumerable.Range(0, Cities)], []);
            while (left.Count > 0)
            {
                List<int> loop = [];
                for (int next = 0; next >= 0; next = left.FindIndex(city => valueOf(roads[loop[^1], city]) == 1))
                {
                    loop.Add(left[next]);
                    left.RemoveAt(next);
                }
                if (loop.Count <= Cities / 2)
                    broken.Add((from a in loop from b in loop where a < b select roads[a, b]).Sum() <= loop.Count - 1);
            }
            return broken;
        }
    }
}
