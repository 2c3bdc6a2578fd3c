using LpEngine.Sparse;

namespace LpEngine.Pricing;

/// <summary>
/// Devex (Harris, 1973) estimates the length of an edge within a <i>reference framework</i>: the variables that were nonbasic
/// when the weights were last set to one. The estimates only grow, so the framework is renewed when one is found far too large.
/// </summary>
internal sealed class PrimalDevex : IPrimalPricing
{
    private const double LargestOverestimate = 9;

    private readonly WeightedChoice choice = new();
    private bool[] isReference = [];

    public void Start(PrimalPricingView view)
    {
        choice.Reset(view.VariableCount);
        if (isReference.Length != view.VariableCount)
            isReference = new bool[view.VariableCount];
        Array.Fill(isReference, true);
        foreach (int variable in view.BasicVariables)
            isReference[variable] = false;
    }

    public int? ChooseEnteringVariable(PrimalPricingView view) => choice.Choose(view);

    public void Update(PrimalPricingView view)
    {
        SparseView row = view.PivotRow, column = view.PivotColumn;
        ReadOnlySpan<int> variables = view.BasicVariables;
        double weight = isReference[view.EnteringVariable] ? 1 : 0;
        foreach (int index in column.Indices)
            weight += (isReference[variables[index]] ? 1 : 0) * column.Values[index] * column.Values[index];
        weight = Math.Max(weight, 1);
        if (choice.Weights[view.EnteringVariable] > LargestOverestimate * weight)
        {
            Start(view);
            weight = 1;
        }

        double pivot = column.Values[view.LeavingRow];
        Simd.Over(new DevexKernel(choice.Weights, row.Values, pivot, weight), row.Indices, row.Values.Length);
        choice.Weights[variables[view.LeavingRow]] = Math.Max(weight / (pivot * pivot), 1);
    }
}
