using System.Runtime.CompilerServices;

namespace LpEngine.Benchmarks.Micro;

/// <summary>The model for benchmarks that need one: the file that LPENGINE_MODEL names, or else the bundled supply chain.</summary>
internal static class SampleModel
{
    public static Model Read() => ModelFile.Read(Environment.GetEnvironmentVariable("LPENGINE_MODEL") ?? Bundled());

    private static string Bundled([CallerFilePath] string source = "") =>
        Path.GetFullPath($"{source}/../../../../instances/supply-chain.mps.gz");
}
