using System.CommandLine;
using BenchmarkDotNet.Running;
using LpEngine.Benchmarks.Comparison;

if (args is ["micro", .. string[] rest])
    return BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(rest).Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;

var root = new RootCommand("Measures LpEngine. Build in Release, and run nothing else meanwhile.")
{
    new CompareCommand(),
    new ResolveCommand(),
    new BuildCommand(),
    new TourCommand(),
    new FirstSolveCommand(),
    new CrowdCommand(),
    new CholeskyCommand(),
    new FirstOrderCommand(),
    new BandwidthCommand(),
    new Command("micro", "Run the BenchmarkDotNet benchmarks. What follows is passed on, such as --filter '*Kernel*'."),
};
return root.Parse(args).Invoke();
