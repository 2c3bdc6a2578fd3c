namespace LpEngine.Tests;

/// <summary>An empty folder that is deleted when the test ends.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("lpengine-").FullName;

    /// <summary>The path of a file in the folder, which need not exist.</summary>
    public string File(string name) => Path.Join(Root, name);

    /// <summary>Makes a file and returns its path.</summary>
    public string Write(string name, string text)
    {
        System.IO.File.WriteAllText(File(name), text);
        return File(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
