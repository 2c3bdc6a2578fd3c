using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>
/// Times building and solving a model in fresh processes, with the library that a package holds for this platform and with OR-Tools.
/// The process is LpEngine.FirstSolve, run from a copy that has the package's library in place of its own.
/// </summary>
internal sealed class FirstSolveCommand : Command
{
    /// <summary>One more process repeats its solve for so long, by when the JIT has compiled the hot code again.</summary>
    private const int SecondsToSettle = 12;

    private static readonly (string Name, string Arguments)[] Models =
        [("small", "20 30 linear"), ("medium", "150 200 linear"), ("integer", "10 30 integer")];

    private readonly Argument<FileInfo> package = new Argument<FileInfo>("PACKAGE") { Description = "The library's .nupkg file." }
        .AcceptExistingOnly();

    private readonly Option<int> runs = new("--runs") { Description = "Processes for each figure.", DefaultValueFactory = _ => 11 };
    private readonly Option<bool> portable = new("--portable") { Description = "Take the portable library, which is not precompiled." };

    public FirstSolveCommand()
        : base("first-solve", "Time the first solve in fresh processes, from a package, against OR-Tools with its loading.")
    {
        Add(package);
        Add(runs);
        Add(portable);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string platform = parsed.GetValue(portable) ? "" : $"runtimes/{RuntimeInformation.RuntimeIdentifier}/";
        using ZipArchive archive = ZipFile.OpenRead(parsed.GetRequiredValue(package).FullName);
        if (archive.GetEntry($"{platform}lib/net10.0/LpEngine.dll") is not { } library)
        {
            Console.Error.WriteLine($"The package has no {platform}lib/net10.0/LpEngine.dll.");
            return 2;
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("lpengine-");
        try
        {
            CopyProgram(folder.FullName);
            library.ExtractToFile(Path.Join(folder.FullName, "LpEngine.dll"), overwrite: true);
            Console.WriteLine("Milliseconds, as the best of the runs. The peer is GLOP, or SCIP for the integer model.");
            Console.WriteLine($"{"model",-9}{"first",8}{"second",8}{"settled",9}{"compiled",10}{"warm-up",9}{"then first",12}"
                + $"{"peer first",12}{"second",8}{"first/peer",12}");
            bool agree = true;
            foreach ((string name, string model) in Models)
                agree &= Compare(folder.FullName, name, model, parsed.GetValue(runs));
            return agree ? 0 : 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Returns whether the objectives agree. The solvers take turns, so that a change in the machine's load meets all.</summary>
    private static bool Compare(string folder, string name, string model, int count)
    {
        List<Trial> ours = [], warmed = [], theirs = [];
        for (int run = 0; run < count; run++)
        {
            ours.Add(Start(folder, $"lpengine {model} 0"));
            warmed.Add(Start(folder, $"warmed-up {model} 0"));
            theirs.Add(Start(folder, $"or-tools {model} 0"));
        }
        double settled = Start(folder, $"lpengine {model} {SecondsToSettle}").Times.Min();
        (double first, double peerFirst) = (Best(ours, 0), Best(theirs, 0));
        bool agree = Math.Abs(ours[0].Objective - theirs[0].Objective) <= 1e-4 * Math.Abs(theirs[0].Objective);
        Console.WriteLine($"{name,-9}{first,8:0.0}{Best(ours, 1),8:0.0}{settled,9:0.00}{ours[0].CompiledMethods,10}"
            + $"{warmed.Min(trial => trial.WarmUp),9:0}{Best(warmed, 0),12:0.0}{peerFirst,12:0.0}{Best(theirs, 1),8:0.0}"
            + $"{first / peerFirst,12:0.00}{(agree ? "" : "  the objectives differ")}");
        return agree;

        static double Best(List<Trial> trials, int solve) => trials.Min(trial => trial.Times[solve]);
    }

    private static void CopyProgram(string folder)
    {
        string home = AppContext.BaseDirectory, native = Path.Join("runtimes", RuntimeInformation.RuntimeIdentifier, "native");
        Directory.CreateDirectory(Path.Join(folder, native));
        foreach (string file in Directory.EnumerateFiles(home).Concat(Directory.EnumerateFiles(Path.Join(home, native))))
            File.Copy(file, Path.Join(folder, Path.GetRelativePath(home, file)));
    }

    private static Trial Start(string folder, string arguments)
    {
        string[] command = [Path.Join(folder, "LpEngine.FirstSolve.dll"), .. arguments.Split(' ')];
        using Process process = Process.Start(new ProcessStartInfo("dotnet", command) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"LpEngine.FirstSolve {arguments} ended with {process.ExitCode}.");
        double[] figures = [.. output.Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
        return new Trial(figures[0], figures[1], figures[2], figures[3..]);
    }

    private sealed record Trial(double Objective, double CompiledMethods, double WarmUp, double[] Times);
}
