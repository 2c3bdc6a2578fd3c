using System.CommandLine;
using System.Text.RegularExpressions;

namespace LpEngine.Benchmarks.Comparison;

/// <summary>The model files that a command was given, directly or in folders.</summary>
internal static partial class ModelFiles
{
    public static Argument<FileSystemInfo[]> Argument() =>
        new Argument<FileSystemInfo[]>("MODEL_OR_FOLDER")
        {
            Description = "MPS or LP files, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        }
            .AcceptExistingOnly();

    public static IEnumerable<string> Expand(IEnumerable<FileSystemInfo> places) => places.SelectMany<FileSystemInfo, string>(place =>
        Directory.Exists(place.FullName)
            ? Directory.EnumerateFiles(place.FullName).Where(path => Extension().IsMatch(path)).Order(StringComparer.Ordinal)
            : [place.FullName]);

    public static string NameOf(string path) => Extension().Replace(Path.GetFileName(path), "");

    [GeneratedRegex(@"\.(mps|lp)(\.gz|\.bz2)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();
}
