using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace LpEngine.Benchmarks.Micro;

/// <summary>
/// Reading an MPS file from the disk's cache, by size and by threads. The bytes allocated are an upper bound on the memory in use.
/// </summary>
[MemoryDiagnoser(displayGenColumns: false)]
[Config(typeof(FewRuns))]
[MedianColumn]
public class ReaderBenchmarks
{
    private const int ColumnsInAMegabyte = 5_150;
    private const int EntriesInAColumn = 4;

    private string path = "";

    [Params(30, 300)]
    public int Megabytes { get; set; }

    [GlobalSetup]
    public void WriteFile()
    {
        path = Path.GetTempFileName();
        ModelFile.Write(Staircase(Megabytes * ColumnsInAMegabyte), path, new WriteOptions { Format = ModelFormat.Mps });
        Console.WriteLine($"// The file has {new FileInfo(path).Length / 1e6:0.0} MB.");
    }

    [GlobalCleanup]
    public void DeleteFile() => File.Delete(path);

    [Benchmark(Baseline = true)]
    public Model OneThread() => ModelFile.Read(path, new ReadOptions { Threads = 1 });

    [Benchmark]
    public Model TwoThreads() => ModelFile.Read(path, new ReadOptions { Threads = 2 });

    /// <summary>Each column has a cost, an upper bound, entries near the diagonal, and one entry in any row at all.</summary>
    private static Model Staircase(int columns)
    {
        var random = new Random(1);
        int rows = columns / 4;
        int[] starts = [.. Enumerable.Range(0, columns + 1).Select(column => column * EntriesInAColumn)];
        int[] indices = new int[starts[^1]];
        for (int entry = 0; entry < indices.Length; entry++)
            indices[entry] = entry % EntriesInAColumn == 0 ? random.Next(rows) : ((entry / EntriesInAColumn / 4) + random.Next(200)) % rows;
        double[] rowLower = [.. Enumerable.Repeat(double.NegativeInfinity, rows)];
        return Model.FromColumns(
            starts, indices, Numbers(indices.Length), Numbers(columns), new double[columns], Numbers(columns), rowLower, Numbers(rows));

        double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(1, 100_000) / 100.0)];
    }

    /// <summary>One read is long enough to time by itself.</summary>
    private sealed class FewRuns : ManualConfig
    {
        public FewRuns() => AddJob(Job.Default
            .WithStrategy(RunStrategy.Monitoring).WithWarmupCount(3).WithIterationCount(9).WithToolchain(InProcessEmitToolchain.Instance));
    }
}
