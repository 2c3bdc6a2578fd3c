using LpEngine.Formats;

namespace LpEngine;

/// <summary>Reads and writes models as MPS and CPLEX LP files.</summary>
public static class ModelFile
{
    /// <summary>Reads a model. The format, the packing (gzip or bzip2) and the encoding are told from the content.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">How to read it, and who hears of warnings.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ModelFormatException">The file is not a linear or integer model in a known format.</exception>
    /// <exception cref="IOException">The file cannot be opened or read.</exception>
    public static Model Read(string path, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        using FileStream stream = OpenRead(path);
        return Read(stream, new ReadContext(options ?? new(), options?.FileName ?? path, cancellationToken));
    }

    /// <summary>Reads a model from a stream, which need not be seekable. It is read to its end and left open.</summary>
    /// <param name="stream">The stream.</param>
    /// <param name="options">How to read it, and who hears of warnings.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ModelFormatException">The text is not a linear or integer model in a known format.</exception>
    public static Model Read(Stream stream, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read(stream, new ReadContext(options ?? new(), options?.FileName, cancellationToken));
    }

    internal static FileStream OpenRead(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path))
            throw new IOException($"'{path}' is a folder, not a file.");
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0, FileOptions.SequentialScan);
    }

    private static Model Read(Stream stream, ReadContext context)
    {
        using var source = new TextSource(stream, context);
        Model model = FormatDetector.Detect(source, context) == ModelFormat.Mps
            ? new MpsReader(source, context).Read()
            : throw context.Error(1, "LP files are not read yet");
        context.Warnings.Report(context.Options.OnWarning);
        return model;
    }
}
