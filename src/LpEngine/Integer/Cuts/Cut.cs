namespace LpEngine.Integer.Cuts;

/// <summary>Σ aⱼxⱼ ≤ limit, which every solution that is still of interest meets.</summary>
internal sealed record Cut(int[] Columns, double[] Coefficients, double Limit)
{
    public required double Norm { get; init; }

    /// <summary>The distance by which it cut off the point for which it was made.</summary>
    public required double Depth { get; init; }

    /// <summary>For how many rounds in a row it has not been binding.</summary>
    public int IdleRounds { get; set; }
}
