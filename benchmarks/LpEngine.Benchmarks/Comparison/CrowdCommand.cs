using System.CommandLine;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>Runs many solves of a model at once, as a server would, and compares the processor time of two settings of threads.</summary>
internal sealed class CrowdCommand : Command
{
    private readonly Argument<FileSystemInfo[]> places = ModelFiles.Argument();
    private readonly Option<int> solves = new("--solves") { Description = "The solves at once.", DefaultValueFactory = _ => 64 };
    private readonly Option<int> runs = new("--runs") { Description = "The rounds to average.", DefaultValueFactory = _ => 3 };
    private readonly Option<SolveMethod> method = new("--method") { Description = "The method of every solve." };

    public CrowdCommand()
        : base("crowd", "Give the processor time of many solves at once with the default threads, over that with one thread each.")
    {
        Add(places);
        Add(solves);
        Add(runs);
        Add(method);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        (int count, var options) = (parsed.GetValue(solves), new SolverOptions { Method = parsed.GetValue(method), Relax = true });
        Console.WriteLine($"{count} solves at once on {Environment.ProcessorCount} processors, in processor seconds");
        Console.WriteLine($"{"model",-14}{"one thread",12}{"default",9}{"ratio",7}");
        foreach (string path in ModelFiles.Expand(parsed.GetRequiredValue(places)))
        {
            Model model = ModelFile.Read(path);
            Timing.WarmUp(() => model.Solve(options));

            // The first round grows the heap, and is not counted. Then the settings take turns, so that a change in load meets both.
            SolveAtOnce(model, options, count);
            (double single, double shared, int rounds) = (0, 0, parsed.GetValue(runs));
            for (int round = 0; round < rounds; round++)
            {
                single += SolveAtOnce(model, options with { Threads = 1 }, count) / rounds;
                shared += SolveAtOnce(model, options, count) / rounds;
            }
            Console.WriteLine($"{ModelFiles.NameOf(path),-14}{single,12:0.00}{shared,9:0.00}{shared / single,7:0.00}");
        }
    }

    private static double SolveAtOnce(Model model, SolverOptions options, int count) => Timing.ProcessorSeconds(_ =>
    {
        using var start = new System.Threading.Barrier(count);
        Thread[] threads = [.. Enumerable.Range(0, count).Select(_ => new Thread(Solve))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());

        void Solve()
        {
            start.SignalAndWait(CancellationToken.None);
            model.Solve(options, CancellationToken.None);
        }
    });
}
