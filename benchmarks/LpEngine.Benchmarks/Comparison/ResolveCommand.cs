using System.CommandLine;
using System.Diagnostics;
using LpEngine.Peers;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>
/// Times warm re-solves against HiGHS. Edits come in pairs, as in branching: one bound of a variable moves, and the next edit puts it
/// back. Cutting edits cut off the first optimum; loose ones do not, and so show the fixed cost of a solve. Both solvers get the same
/// edits, and must give the same answers.
/// </summary>
internal sealed class ResolveCommand : Command
{
    private const int Rounds = 3;

    private readonly Argument<FileSystemInfo[]> places = ModelFiles.Argument();
    private readonly Option<int> editCount = new("--edits") { Description = "How many edits.", DefaultValueFactory = _ => 1000 };
    private readonly Option<bool> profile =
        new("--profile") { Description = "Then run once more, and show LpEngine's time for each step." };

    public ResolveCommand()
        : base("resolve", "Change one bound and solve again, many times, with LpEngine and with HiGHS.")
    {
        Add(places);
        Add(editCount);
        Add(profile);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Console.WriteLine($"{"model",-22}{"lpengine ms",13}{"highs ms",11}{"ratio",8}{"pivots",9}{"highs",9}{"disagree",10}");
        int disagreements = 0;
        foreach (string path in ModelFiles.Expand(parsed.GetRequiredValue(places)))
        {
            Model model = ModelFile.Read(path);
            foreach (bool cuts in (bool[])[true, false])
            {
                Edit[] edits = ChooseEdits(model, parsed.GetValue(editCount), cuts);
                disagreements += Compare($"{ModelFiles.NameOf(path)}, {(cuts ? "cutting" : "loose")}", model, edits);
                if (parsed.GetValue(profile))
                    PrintProfile(model, edits);
            }
        }
        return disagreements == 0 ? 0 : 1;
    }

    /// <summary>Prints a line of the table, and returns how many answers differ.</summary>
    private static int Compare(string label, Model model, Edit[] edits)
    {
        if (edits.Length == 0)
        {
            Console.WriteLine($"{label,-22}has no optimum with a variable between its bounds");
            return 0;
        }
        Timing.WarmUp(() => RunOurs(model, edits[..Math.Min(200, edits.Length)], profile: null));
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Ours: RunOurs(model, edits, null), Theirs: RunHighs(model, edits))).ToList();
        (PeerResult[] ours, PeerResult[] theirs) = rounds[0];
        (double ourTime, double theirTime) = (rounds.Min(round => Total(round.Ours)), rounds.Min(round => Total(round.Theirs)));
        int differing =
            ours.Zip(theirs).Count(pair => !pair.First.IsVerdict || (pair.Second.IsVerdict && !pair.First.AgreesWith(pair.Second)));
        Console.WriteLine($"{label,-22}{ourTime,13:0.0}{theirTime,11:0.0}{ourTime / theirTime,8:0.00}"
            + $"{ours.Sum(result => result.Iterations),9}{theirs.Sum(result => result.Iterations),9}{differing,10}");
        return differing;
    }

    private static double Total(PeerResult[] results) => results.Sum(result => result.Time.TotalMilliseconds);

    private static Edit[] ChooseEdits(Model model, int count, bool cuts)
    {
        Solution optimum = model.Solve(new SolverOptions { Relax = true });
        double Room(Variable each) => Math.Min(optimum.Value(each) - each.LowerBound, each.UpperBound - optimum.Value(each));
        Variable[] inside = [.. model.Variables.Where(variable => optimum.HasDuals && Room(variable) > 1e-6)];
        var random = new Random(1);
        List<Edit> edits = [];
        while (edits.Count < count && inside.Length > 0)
        {
            Variable variable = inside[random.Next(inside.Length)];
            (double lower, double value, double upper) = (variable.LowerBound, optimum.Value(variable), variable.UpperBound);
            double step = (cuts ? 0.1 : -0.1) * Math.Max(1, Math.Abs(value));
            edits.Add(random.Next(2) == 0
                ? new Edit(variable.Index, lower, Math.Max(lower, value - step))
                : new Edit(variable.Index, Math.Min(upper, value + step), upper));
            edits.Add(new Edit(variable.Index, lower, upper));
        }
        return [.. edits.Take(count)];
    }

    private static PeerResult[] RunOurs(Model original, Edit[] edits, List<StepProfile>? profile)
    {
        Model model = original.Clone();
        var solver = new Solver(model, new SolverOptions { Threads = 1, Relax = true, Profile = profile is not null });
        solver.Solve();
        return Array.ConvertAll(edits, edit =>
        {
            long start = Stopwatch.GetTimestamp();
            model.Variables[edit.Column].SetBounds(edit.Lower, edit.Upper);
            Solution solution = solver.Solve();
            TimeSpan time = Stopwatch.GetElapsedTime(start);
            profile?.AddRange(solution.Statistics.Profile);
            return new PeerResult(solution.Status, solution.Objective, solution.Statistics.Iterations, time);
        });
    }

    private static PeerResult[] RunHighs(Model model, Edit[] edits)
    {
        using var highs = new Highs(model);
        highs.Solve();
        return Array.ConvertAll(edits, edit =>
        {
            long start = Stopwatch.GetTimestamp();
            highs.SetColumnBounds(edit.Column, edit.Lower, edit.Upper);
            TimeSpan editTime = Stopwatch.GetElapsedTime(start);
            PeerResult result = highs.Solve();
            return result with { Time = editTime + result.Time };
        });
    }

    private static void PrintProfile(Model model, Edit[] edits)
    {
        List<StepProfile> steps = [];
        RunOurs(model, edits, steps);
        foreach (IGrouping<SolveStep, StepProfile> step in steps.GroupBy(each => each.Step).OrderBy(group => group.Key))
            Console.WriteLine(
                $"  {step.Key,-14}{step.Sum(each => each.Time.TotalMilliseconds),11:0.0}{step.Sum(each => each.Calls),11} calls");
    }

    private readonly record struct Edit(int Column, double Lower, double Upper);
}
