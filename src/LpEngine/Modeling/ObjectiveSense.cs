namespace LpEngine;

/// <summary>Which way the objective should go.</summary>
public enum ObjectiveSense
{
    /// <summary>Make it as small as possible.</summary>
    Minimize,

    /// <summary>Make it as large as possible.</summary>
    Maximize,
}
