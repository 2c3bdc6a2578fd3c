namespace LpEngine;

/// <summary>A file is not a model or basis that can be read. The message is <c>file:line: cause</c>.</summary>
public sealed class ModelFormatException : FormatException
{
    internal ModelFormatException(string? fileName, long line, string cause, Exception? inner = null)
        : base(Locate(fileName, line, cause), inner) => (FileName, Line, Cause) = (fileName, line, cause);

    /// <summary>The file, or null for a stream without a name.</summary>
    public string? FileName { get; }

    /// <summary>The line at which reading stopped, counted from 1.</summary>
    public long Line { get; }

    /// <summary>What is wrong and, where it can be told, how to put it right.</summary>
    public string Cause { get; }

    internal static string Locate(string? fileName, long line, string text) => (fileName, line) switch
    {
        (null, 0) => text,
        (null, _) => $"line {line}: {text}",
        (_, 0) => $"{fileName}: {text}",
        _ => $"{fileName}:{line}: {text}",
    };
}
