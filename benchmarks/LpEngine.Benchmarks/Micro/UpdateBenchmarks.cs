using BenchmarkDotNet.Attributes;

namespace LpEngine.Benchmarks.Micro;

/// <summary>The two basis updates, over a whole solve: an update is paid for in the solves and factorisations that follow it.</summary>
public class UpdateBenchmarks
{
    private readonly Model model = SampleModel.Read();

    [Params(SolveMethod.Dual, SolveMethod.Primal)]
    public SolveMethod Simplex { get; set; }

    [Benchmark(Baseline = true)]
    public Solution ForrestTomlin() => Solve(BasisUpdate.ForrestTomlin);

    [Benchmark]
    public Solution ProductForm() => Solve(BasisUpdate.ProductForm);

    private Solution Solve(BasisUpdate update) =>
        model.Solve(new SolverOptions { Method = Simplex, Update = update, Presolve = false, Relax = true, Threads = 1 });
}
