using LpEngine.Sparse;

namespace LpEngine.Pricing;

/// <summary>
/// Dual steepest edge (Forrest and Goldfarb, 1992). A row's weight is the squared norm of its row of B⁻¹, which is the squared
/// length of the step in the duals, so the rule takes the edge that improves the objective most for its length.
/// </summary>
internal sealed class DualSteepestEdge : IDualPricing
{
    private const double SmallestWeight = 1e-4;

    private readonly WeightedChoice choice = new();

    /// <summary>
    /// Whether the weights of a starting basis are computed, at a solve for each row. If not they start at one,
    /// and each becomes exact when its row first leaves.
    /// </summary>
    public bool StartsExact { get; set; } = true;

    public bool NeedsEdgeProducts => true;

    public Span<double> Weights => choice.Weights;

    public void Start(DualPricingView view)
    {
        choice.Reset(view.RowCount);
        if (!StartsExact || view.Source.IsSlackBasis)
            return;
        for (int row = 0; row < view.RowCount && !view.Source.IsInterrupted; row++)
            choice.Weights[row] = Math.Max(view.SolveRow(row).SquaredNorm(), SmallestWeight);
    }

    /// <summary>Starts with weights that are already known.</summary>
    public void Start(ReadOnlySpan<double> weights) => choice.Reset(weights);

    public int? ChooseLeavingRow(DualPricingView view) => choice.Choose(view);

    public void Update(DualPricingView view)
    {
        SparseView column = view.PivotColumn;
        double pivot = column.Values[view.LeavingRow], weight = view.LeavingRowNorm;
        var kernel = new SteepestEdgeKernel(choice.Weights, column.Values, view.EdgeProducts, pivot, weight, SmallestWeight, floorSlope: 0);
        Simd.Over(kernel, column.Indices, column.Values.Length);
        choice.Weights[view.LeavingRow] = Math.Max(weight / (pivot * pivot), SmallestWeight);
    }
}
