namespace LpEngine;

/// <summary>How a model file is written.</summary>
public sealed record WriteOptions
{
    /// <summary>The format, or null to take it from the path's extension. A stream gets MPS by default.</summary>
    public ModelFormat? Format { get; init; }

    /// <summary>Is told, once the model is written, of names and rows that the format could not carry as they were.</summary>
    public Action<FileWarning>? OnWarning { get; init; }
}
