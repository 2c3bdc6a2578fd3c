using LpEngine.Formats;

namespace LpEngine.Lab;

/// <summary>A model in a study. It is loaded when its turn comes, so a study holds one model at a time.</summary>
public sealed class StudyModel
{
    private readonly Func<Model> load;

    /// <summary>Describes a model.</summary>
    /// <param name="name">The name under which its results are saved and reported.</param>
    /// <param name="load">Reads or builds the model.</param>
    public StudyModel(string name, Func<Model> load)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(load);
        (Name, this.load) = (name, load);
    }

    /// <summary>The name under which its results are saved and reported.</summary>
    public string Name { get; }

    /// <summary>
    /// Lists files, and the MPS and LP files directly within folders. A model is called by its file's name without the extensions,
    /// or by its path if another would have the same name.
    /// </summary>
    /// <param name="paths">The files and folders.</param>
    /// <param name="options">How to read the files.</param>
    /// <exception cref="FileNotFoundException">A path does not exist, or a folder holds no model.</exception>
    public static IReadOnlyList<StudyModel> FromPaths(IEnumerable<string> paths, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return [.. paths.SelectMany(FilesAt).DistinctBy(Path.GetFullPath).GroupBy(Stem).SelectMany(namesakes =>
            namesakes.Select(file => new StudyModel(namesakes.Count() > 1 ? file : namesakes.Key, () => ModelFile.Read(file, options))))];
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal Model Load() => load();

    private static string[] FilesAt(string path)
    {
        if (!Directory.Exists(path))
            return File.Exists(path) ? [path] : throw new FileNotFoundException($"{path}: there is no such file or folder.", path);
        string[] files = [.. Directory.GetFiles(path).Where(file => Path.GetFileName(file) is not ['.', ..] && IsModel(file))];
        return files.Length > 0 ? files : throw new FileNotFoundException($"{path}: the folder holds no .mps or .lp file.", path);
    }

    private static bool IsModel(string file) => FormatDetector.FromFileName(file) is not null;

    private static string Stem(string file) =>
        IsModel(file) && Path.GetFileNameWithoutExtension(file) is { Length: > 0 } shorter ? Stem(shorter) : Path.GetFileName(file);
}
