using System.CommandLine;
using System.Diagnostics;
using CSparse.Storage;
using LpEngine.Barrier;
using LpEngine.Barrier.Cholesky;
using LpEngine.Barrier.Ordering;
using LpEngine.Foundation;
using LpEngine.Presolve;
using Theirs = CSparse.Double.Factorization.SparseCholesky;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>
/// Factorises one matrix in one order with LpEngine and with CSparse. It has the pattern that the barrier method factorises for the
/// presolved model, and a dominant diagonal. Both rates count only the operations on nonzeros.
/// </summary>
internal sealed class CholeskyCommand : Command
{
    private const int MostRuns = 20;

    private readonly Argument<FileSystemInfo[]> places = ModelFiles.Argument();
    private readonly Option<int> threads = new("--threads") { Description = "LpEngine's threads.", DefaultValueFactory = _ => 1 };

    public CholeskyCommand()
        : base("cholesky", "Give the GFLOP/s of the barrier method's Cholesky factorisation, and of CSparse's on the same matrices.")
    {
        Add(places);
        Add(threads);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Console.WriteLine(
            $"{"model",-14}{"size",8}{"nonzeros",11}{"MFLOP",9}{"ms",9}{"GFLOP/s",9}{"csparse ms",12}{"GFLOP/s",9}{"ratio",7}");
        bool agree = true;
        foreach (string path in ModelFiles.Expand(parsed.GetRequiredValue(places)))
        {
            (LinearProgram program, var monitor) = (ModelFile.Read(path).ToProgram(), new SolveMonitor());
            if (Presolver.Run(program, monitor) is { Outcome: PresolveOutcome.Reduced } result)
                program = result.Reduced;
            if (BarrierPlan.Analyze(program, long.MaxValue, monitor) is { Graph.NodeCount: > 0 } plan)
                agree &= Compare(ModelFiles.NameOf(path), plan.Improve(monitor), Math.Max(1, parsed.GetValue(threads)));
            else
                Console.WriteLine($"{ModelFiles.NameOf(path),-14}has no factor, or too large a one");
        }
        return agree ? 0 : 1;
    }

    /// <summary>Prints a line of the table, and returns whether the two factors solve alike.</summary>
    private static bool Compare(string name, BarrierPlan plan, int threads)
    {
        (Graph graph, int size) = (plan.Graph, plan.Graph.NodeCount);
        var layout = new FactorLayout(graph, plan.Supernodes);
        var ours = new SparseCholesky(layout, plan.Supernodes.FactorWork, threads);
        var entries = new CoordinateStorage<double>(size, size, graph.EntryCount + size);
        double[] loaded = new double[layout.ValueCount];
        for (int node = 0; node < size; node++)
        {
            foreach (int other in (int[])[node, .. graph[node]])
            {
                double value = other == node ? graph.Degree(node) + 1 : -1;
                entries.At(other, node, value);
                loaded[layout.AddressOf(layout.Positions[other], layout.Positions[node])] = value;
            }
        }
        var matrix = CSparse.Double.SparseMatrix.OfIndexed(entries);

        Theirs? theirs = null;
        double ourTime = Best(() =>
        {
            loaded.CopyTo(ours.Values);
            ours.Factorize(0, new SolveMonitor());
        });
        double theirTime = Best(() => theirs = Theirs.Create(matrix, plan.Tree.Order));

        double[] side = [.. Enumerable.Range(0, size).Select(node => Math.Sin(node))], expected = new double[size];
        double[] solved = [.. plan.Supernodes.Order.Select(node => side[node]), .. new double[SparseCholesky.VectorPadding]];
        ours.Solve(solved);
        theirs!.Solve(side, expected);
        bool agree = Enumerable.Range(0, size).All(node => Math.Abs(solved[layout.Positions[node]] - expected[node]) < 1e-9);

        double millions = plan.Tree.Operations / 1e6;
        Console.WriteLine(
            $"{name,-14}{size,8}{plan.Tree.NonzeroCount,11}{millions,9:0.0}{ourTime,9:0.00}{millions / ourTime,9:0.0}"
            + $"{theirTime,12:0.00}{millions / theirTime,9:0.0}{theirTime / ourTime,7:0.0}{(agree ? "" : "  the solutions differ")}");
        return agree;
    }

    /// <summary>The least milliseconds of several runs, stopping early once they have taken a second.</summary>
    private static double Best(Action work)
    {
        double best = double.PositiveInfinity, total = 0;
        for (int run = 0; run < 2 || (run < MostRuns && total < 1000); run++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            double time = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            (best, total) = (Math.Min(best, time), total + time);
        }
        return best;
    }
}
