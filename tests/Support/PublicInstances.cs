#nullable enable

using System.Globalization;

namespace LpEngine.Tests;

/// <summary>
/// The public test sets, which are not in the repository. A test that opens one is skipped unless it is told where they are.
/// </summary>
internal static class PublicInstances
{
    private const string Variable = "LPENGINE_INSTANCES";

    private static readonly IReadOnlyList<IReadOnlyDictionary<string, string>> Known = Repository.Table("instances/public-sets.tsv");

    /// <summary>The models of a set, from the committed table, so that a theory has the same cases with and without the files.</summary>
    public static IEnumerable<string> Names(string set) => Known.Where(row => row["set"] == set).Select(row => row["name"]);

    public static double Objective(string set, string name) =>
        double.Parse(Known.Single(row => row["set"] == set && row["name"] == name)["objective"], CultureInfo.InvariantCulture);

    public static Model Read(string set, string name) => ModelFile.Read(File(set, name));

    public static string File(string set, string name)
    {
        string? folder = Environment.GetEnvironmentVariable(Variable);
        Assert.SkipWhen(string.IsNullOrEmpty(folder), $"Set {Variable} to the folder of the public sets. See instances/README.md.");
        string stem = Path.Join(Repository.File(folder), set, name);
        string? path = Array.Find([$"{stem}.mps.gz", $"{stem}.mps", $"{stem}.mps.bz2"], System.IO.File.Exists);
        Assert.SkipWhen(path is null, $"{Variable} holds no {set}/{name}.mps, plain or packed.");
        return path;
    }
}
