using System.CommandLine;
using System.Diagnostics;
using OrTools = Google.OrTools.ModelBuilder;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>
/// Builds one transportation model through expressions, with LpEngine and with OR-Tools' ModelBuilder, the latter in both of its styles.
/// Each route is in a supply row and a demand row. Our time includes packing the matrix for a solve.
/// </summary>
internal sealed class BuildCommand : Command
{
    private const int Sources = 500;
    private const int Sinks = 1000;
    private const int Rounds = 5;

    public BuildCommand()
        : base("build", "Build a model of a million nonzeros through expressions, with LpEngine and with OR-Tools' ModelBuilder.") =>
        SetAction(_ => Run());

    private static void Run()
    {
        double ours = Best(WithLpEngine);
        Console.WriteLine($"{"LpEngine, +=",-36}{ours,9:0.0} ms");
        foreach ((string name, bool withOperators) in new[] { ("ModelBuilder, +=", true), ("ModelBuilder, LinearExprBuilder", false) })
        {
            double theirs = Best(() => WithOrTools(withOperators));
            Console.WriteLine($"{name,-36}{theirs,9:0.0} ms   LpEngine takes {ours / theirs:0.00} of that");
        }
    }

    private static double Best(Action build) => Enumerable.Range(0, Rounds).Min(_ =>
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        long start = Stopwatch.GetTimestamp();
        build();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    });

    private static double Weight(int route) => 1 + (route % 7);

    /// <summary>The routes of each row, as a first route, a stride and a count. The objective comes last, with every route.</summary>
    private static IEnumerable<(int First, int Stride, int Count)> Sums() =>
    [
        .. Enumerable.Range(0, Sources).Select(source => (source * Sinks, 1, Sinks)),
        .. Enumerable.Range(0, Sinks).Select(sink => (sink, Sinks, Sources)),
        (0, 1, Sources * Sinks),
    ];

    private static void WithLpEngine()
    {
        var model = new Model();
        Variable[] routes = [.. Enumerable.Range(0, Sources * Sinks).Select(route => model.AddVariable($"x{route}", 0, 100))];
        foreach ((int first, int stride, int count) in Sums())
        {
            LinearExpression sum = default;
            for (int term = 0, route = first; term < count; term++, route += stride)
                sum += Weight(route) * routes[route];
            if (count < routes.Length)
                model.AddConstraint(sum <= 1000);
            else
                model.Maximize(sum);
        }
        if (model.NonzeroCount != 2 * routes.Length)
            throw new InvalidOperationException($"The model has {model.NonzeroCount} nonzeros.");
    }

    private static void WithOrTools(bool withOperators)
    {
        var model = new OrTools.Model();
        OrTools.Variable[] routes = [.. Enumerable.Range(0, Sources * Sinks).Select(route => model.NewNumVar(0, 100, $"x{route}"))];
        foreach ((int first, int stride, int count) in Sums())
        {
            OrTools.LinearExprBuilder builder = OrTools.LinearExpr.NewBuilder();
            OrTools.LinearExpr sum = builder;
            for (int term = 0, route = first; term < count; term++, route += stride)
            {
                if (withOperators)
                    sum += Weight(route) * routes[route];
                else
                    builder.AddTerm(routes[route], Weight(route));
            }
            if (count < routes.Length)
                model.Add(sum <= 1000);
            else
                model.Maximize(sum);
        }
    }
}
