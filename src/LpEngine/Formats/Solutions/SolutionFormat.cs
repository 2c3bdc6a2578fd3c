namespace LpEngine;

/// <summary>A format for solution files.</summary>
public enum SolutionFormat
{
    /// <summary>One JSON object with the outcome, every value and the proof.</summary>
    Json,

    /// <summary>A table with a line for each variable and constraint, for spreadsheets.</summary>
    Csv,

    /// <summary>A <c>name value</c> line for each variable.</summary>
    Sol,
}
