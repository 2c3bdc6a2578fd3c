namespace LpEngine.Peers;

/// <summary>
/// A model in compressed sparse columns, as the C interfaces take it. Every peer is given the very numbers that we solve.
/// </summary>
internal sealed class ModelArrays
{
    public ModelArrays(Model model)
    {
        Cost = [.. model.Variables.Select(variable => variable.Cost)];
        ColumnLower = [.. model.Variables.Select(variable => variable.LowerBound)];
        ColumnUpper = [.. model.Variables.Select(variable => variable.UpperBound)];
        Integrality = [.. model.Variables.Select(variable => variable.IsInteger ? 1 : 0)];
        RowLower = [.. model.Constraints.Select(constraint => constraint.LowerBound)];
        RowUpper = [.. model.Constraints.Select(constraint => constraint.UpperBound)];
        (Starts, Indices, Values) = (new int[Cost.Length + 1], new int[model.NonzeroCount], new double[model.NonzeroCount]);
        int entry = 0;
        foreach (Variable variable in model.Variables)
        {
            foreach ((Constraint constraint, double coefficient) in variable.GetColumn())
                (Indices[entry], Values[entry++]) = (constraint.Index, coefficient);
            Starts[variable.Index + 1] = entry;
        }
    }

    public double[] Cost { get; }

    public double[] ColumnLower { get; }

    public double[] ColumnUpper { get; }

    public int[] Integrality { get; }

    public double[] RowLower { get; }

    public double[] RowUpper { get; }

    public int[] Starts { get; }

    public int[] Indices { get; }

    public double[] Values { get; }
}
