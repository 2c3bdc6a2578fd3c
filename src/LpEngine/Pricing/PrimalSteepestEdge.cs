using LpEngine.Sparse;

namespace LpEngine.Pricing;

/// <summary>
/// Primal steepest edge (Goldfarb and Reid, 1977). A variable's weight is 1 + ‖B⁻¹a‖², the squared length of the edge along
/// which it enters, so the rule takes the edge that improves the objective most for its length.
/// </summary>
internal sealed class PrimalSteepestEdge : IPrimalPricing
{
    private readonly WeightedChoice choice = new();

    public bool NeedsEdgeProducts => true;

    public ReadOnlySpan<double> Weights => choice.Weights;

    public void Start(PrimalPricingView view)
    {
        choice.Reset(view.VariableCount);
        view.Source.AddColumnNorms(choice.Weights);
    }

    /// <summary>Starts with weights that are already known.</summary>
    public void Start(ReadOnlySpan<double> weights) => choice.Reset(weights);

    public int? ChooseEnteringVariable(PrimalPricingView view) => choice.Choose(view);

    public void Update(PrimalPricingView view)
    {
        SparseView row = view.PivotRow, column = view.PivotColumn;
        double pivot = column.Values[view.LeavingRow], weight = 1 + column.SquaredNorm();

        // The new edge has a one for its own variable and the ratio for the entering one, which gives the floor.
        var kernel = new SteepestEdgeKernel(choice.Weights, row.Values, view.EdgeProducts, pivot, weight, floor: 1, floorSlope: 1);
        Simd.Over(kernel, row.Indices, row.Values.Length);
        choice.Weights[view.BasicVariables[view.LeavingRow]] = Math.Max(weight / (pivot * pivot), 1);
    }
}
