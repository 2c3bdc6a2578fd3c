namespace LpEngine.Simplex;

/// <summary>How a run of one simplex method ended, for the working bounds and costs.</summary>
internal enum Outcome
{
    Optimal,

    /// <summary>No point is feasible. The method holds the multipliers that show it.</summary>
    Infeasible,

    /// <summary>The pivot's column is a direction in which the objective falls for ever.</summary>
    Unbounded,

    /// <summary>A limit or cancellation, which the monitor names.</summary>
    Stopped,

    /// <summary>No progress, or no usable pivot. Another perturbation or the other method may get further.</summary>
    Stalled,

    /// <summary>The dual simplex passed the objective that its caller had set as a limit.</summary>
    CutOff,

    /// <summary>The dual simplex made as many pivots as its caller allowed.</summary>
    OutOfPivots,
}
