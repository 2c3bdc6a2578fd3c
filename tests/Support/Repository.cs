namespace LpEngine.Tests;

/// <summary>Finds the files of the checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The full path of a file, given from the root with forward slashes.</summary>
    public static string File(string relativePath) => Path.GetFullPath(relativePath, Root);

    /// <summary>The lines of a tab-separated table, each by the names in its header.</summary>
    public static IReadOnlyList<IReadOnlyDictionary<string, string>> Table(string relativePath)
    {
        string[][] lines = [.. System.IO.File.ReadLines(File(relativePath)).Select(line => line.Split('\t'))];
        var heads = lines[0].Index();
        return [.. lines[1..].Select(cells => heads.ToDictionary(head => head.Item, head => cells.ElementAtOrDefault(head.Index) ?? ""))];
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (System.IO.File.Exists(Path.Join(folder.FullName, "LpEngine.sln")))
                return folder.FullName;
        }
        throw new InvalidOperationException("The tests must run from inside the checkout.");
    }
}
