using LpEngine.Sparse;

namespace LpEngine.Pricing;

/// <summary>
/// Dual Devex (Harris, 1973; Forrest and Goldfarb, 1992) estimates the norm of a tableau row within a <i>reference framework</i>:
/// the variables that were basic when the weights were last set to one. It needs no extra solve.
/// </summary>
internal sealed class DualDevex : IDualPricing
{
    private const double LargestOverestimate = 9;

    private readonly WeightedChoice choice = new();
    private bool[] isReference = [];
    private int[] references = [];

    public void Start(DualPricingView view)
    {
        choice.Reset(view.RowCount);
        if (isReference.Length != view.VariableCount || references.Length != view.RowCount)
            (isReference, references) = (new bool[view.VariableCount], new int[view.RowCount]);
        Array.Clear(isReference);
        view.BasicVariables.CopyTo(references);
        foreach (int variable in references)
            isReference[variable] = true;
    }

    public int? ChooseLeavingRow(DualPricingView view) => choice.Choose(view);

    public void Update(DualPricingView view)
    {
        SparseView row = view.PivotRow, column = view.PivotColumn;
        int leaving = view.BasicVariables[view.LeavingRow];
        double weight = isReference[leaving] ? 1 - row.Values[leaving] * row.Values[leaving] : 0;
        foreach (int variable in row.Indices.Length < references.Length ? row.Indices : references)
            weight += (isReference[variable] ? 1 : 0) * row.Values[variable] * row.Values[variable];
        weight = Math.Max(weight, 1);
        if (choice.Weights[view.LeavingRow] > LargestOverestimate * weight)
        {
            Start(view);
            weight = 1;
        }

        double pivot = column.Values[view.LeavingRow];
        Simd.Over(new DevexKernel(choice.Weights, column.Values, pivot, weight), column.Indices, column.Values.Length);
        choice.Weights[view.LeavingRow] = Math.Max(weight / (pivot * pivot), 1);
    }
}
