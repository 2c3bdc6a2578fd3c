namespace LpEngine;

/// <summary>A format for model files.</summary>
public enum ModelFormat
{
    /// <summary>MPS. Both fixed and free are read, and free is written.</summary>
    Mps,

    /// <summary>CPLEX LP.</summary>
    Lp,
}
