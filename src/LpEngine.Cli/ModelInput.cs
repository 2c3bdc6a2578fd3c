using System.CommandLine;
using System.Diagnostics;

namespace LpEngine.Cli;

/// <summary>A model as a command read it, with its warnings and the time from opening the file to the finished model.</summary>
internal sealed record ModelInput(Model Model, string Source, List<string> Warnings, TimeSpan ReadTime)
{
    public const string StandardInput = "-";

    /// <summary>The model's own name or, without one, its file's.</summary>
    public string Title => Terminal.Printable(Model.Name.Length > 0 ? Model.Name : Path.GetFileName(Source));

    public static Argument<string> Argument(string name = "MODEL") =>
        Flag.Path(name, "An MPS or LP file, plain, gzip or bzip2; or - for standard input.");

    public static ModelInput Read(string path, Terminal terminal, ReadOptions? options = null)
    {
        List<string> warnings = [];
        string source = path == StandardInput ? "stdin" : path;
        options = (options ?? new ReadOptions()) with { FileName = source, OnWarning = warning => warnings.Add(warning.ToString()) };
        long start = Stopwatch.GetTimestamp();
        Model model = path == StandardInput
            ? ModelFile.Read(terminal.OpenInput(), options)
            : Open(path, () => ModelFile.Read(path, options));
        return new ModelInput(model, source, warnings, Stopwatch.GetElapsedTime(start));
    }

    /// <summary>Runs a reader, and says in plain words why its file could not be opened.</summary>
    public static T Open<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new UsageException($"{path}: there is no such file.");
        }
        catch (UnauthorizedAccessException)
        {
            throw new UsageException(
                $"{path}: {(Directory.Exists(path) ? "this is a folder, not a file" : "permission to read is denied")}.");
        }
    }
}
