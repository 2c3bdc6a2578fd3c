using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using LpEngine.Pricing;
using LpEngine.Sparse;

namespace LpEngine.Benchmarks.Micro;

/// <summary>Kernels on the widest vectors that the hardware has, against the same kernels an entry at a time.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory, BenchmarkLogicalGroupRule.ByParams)]
public class KernelBenchmarks
{
    private double[] entries = [];
    private double[] target = [];
    private double[] weights = [];

    [Params(100, 10_000)]
    public int Length { get; set; }

    [GlobalSetup]
    public void Fill()
    {
        var random = new Random(1);
        (entries, target, weights) = (Draw(), Draw(), Draw());

        double[] Draw() => [.. Enumerable.Range(0, Length).Select(_ => 1 + random.NextDouble())];
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Update")]
    public void UpdateScalar() => Simd.AtWidth<SubtractMultipleKernel, Real1>(new(target, 1e-9, entries), 0, Length);

    [Benchmark, BenchmarkCategory("Update")]
    public void UpdateVector() => Simd.Over(new SubtractMultipleKernel(target, 1e-9, entries), 0, Length);

    [Benchmark(Baseline = true), BenchmarkCategory("Price")]
    public int? PriceScalar() => Simd.AtWidth<BestMeritKernel, Real1>(new(entries, weights), 0, Length).Best;

    [Benchmark, BenchmarkCategory("Price")]
    public int? PriceVector() => Simd.Over(new BestMeritKernel(entries, weights), 0, Length).Best;

    [Benchmark(Baseline = true), BenchmarkCategory("Weights")]
    public void WeightsScalar() => Simd.AtWidth<SteepestEdgeKernel, Real1>(EdgeKernel(), 0, Length);

    [Benchmark, BenchmarkCategory("Weights")]
    public void WeightsVector() => Simd.Over(EdgeKernel(), 0, Length);

    private SteepestEdgeKernel EdgeKernel() => new(weights, entries, target, pivot: 2, pivotWeight: 1, floor: 1, floorSlope: 1);
}
