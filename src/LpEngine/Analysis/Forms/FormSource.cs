using LpEngine.Foundation;
using LpEngine.Modeling;

namespace LpEngine.Analysis.Forms;

/// <summary>How a row compares with its bound. The value is the sign of the row's dual in a minimisation.</summary>
internal enum Relation
{
    AtMost = -1,
    Equal = 0,
    AtLeast = 1,
}

/// <summary>One comparison with one number: a side of a row, or a bound of a column.</summary>
internal readonly record struct Side(string Name, int Index, Relation Relation, double Bound);

/// <summary>
/// A model as textbooks state one, from which each form starts: a variable has at most a sign, and every other bound is a row
/// with one side. No variable is shifted, so every number of a form is one of the model's or its negative, and nothing is rounded.
/// </summary>
internal sealed class FormSource
{
    private readonly HashSet<string> takenNames = [];
    private readonly List<Side> sides = [];
    private readonly int[] firstSide;

    /// <param name="model">The model.</param>
    /// <param name="splitsEquations">Whether an equation becomes two inequalities.</param>
    public FormSource(Model model, bool splitsEquations)
    {
        if (model.HasLogic)
            throw new ArgumentException($"A model with {ModelLogic.Kinds} has no standard, slack or dual form.", nameof(model));
        (Model, Program) = (model, model.ToProgram());
        ModelLayout layout = model.Layout;
        string[] rowNames =
            [.. Enumerable.Range(0, Program.RowCount).Select(row => model.Rows.Names.GetString(layout.Constraints.IdAt(row)))];
        ColumnNames =
            [.. Enumerable.Range(0, Program.ColumnCount).Select(column => model.Columns.Names.GetString(layout.Variables.IdAt(column)))];
        takenNames.UnionWith(rowNames.Concat(ColumnNames));

        firstSide = new int[Program.RowCount + Program.ColumnCount + 1];
        for (int row = 0; row < Program.RowCount; row++)
            AddSides(rowNames[row], isRow: true, row, Program.RowLower[row], Program.RowUpper[row], splitsEquations);
        for (int column = 0; column < Program.ColumnCount; column++)
        {
            (double lower, double upper) = (Program.ColumnLower[column], Program.ColumnUpper[column]);
            lower = lower == 0 ? double.NegativeInfinity : lower;
            upper = upper == 0 && SignOf(column) < 0 ? double.PositiveInfinity : upper;
            AddSides(ColumnNames[column], isRow: false, column, lower, upper, splitsEquations);
        }
    }

    public Model Model { get; }

    public LinearProgram Program { get; }

    public string[] ColumnNames { get; }

    public IReadOnlyList<Side> Sides => sides;

    /// <summary>1 for a variable that cannot be negative, −1 for one that cannot be positive, and otherwise 0.</summary>
    public int SignOf(int column) => Program.ColumnLower[column] >= 0 ? 1 : Program.ColumnUpper[column] <= 0 ? -1 : 0;

    /// <summary>In the model's own sense.</summary>
    public double CostOf(int column) => Model.ObjectiveSign * Program.Cost[column];

    /// <summary>The coefficients of a variable, by side.</summary>
    public IEnumerable<(int Side, double Value)> EntriesOf(int column)
    {
        for (int entry = Program.Matrix.Starts[column]; entry < Program.Matrix.Starts[column + 1]; entry++)
        {
            int row = Program.Matrix.Indices[entry];
            for (int side = firstSide[row]; side < firstSide[row + 1]; side++)
                yield return (side, Program.Matrix.Values[entry]);
        }
        for (int side = firstSide[Program.RowCount + column]; side < firstSide[Program.RowCount + column + 1]; side++)
            yield return (side, 1);
    }

    /// <summary>A multiplier for each row, from one for each side. Those of the bounds are implied, as reduced costs.</summary>
    public double[] SumByRow(Func<int, double> multiplierOfSide)
    {
        double[] sums = new double[Program.RowCount];
        for (int side = 0; side < firstSide[Program.RowCount]; side++)
            sums[sides[side].Index] += multiplierOfSide(side);
        return sums;
    }

    /// <summary>A name that nothing else in the model or the form has.</summary>
    public string Derive(string name, string suffix)
    {
        string derived = $"{name}_{suffix}";
        while (!takenNames.Add(derived))
            derived += "_";
        return derived;
    }

    private void AddSides(string name, bool isRow, int index, double lower, double upper, bool splitsEquations)
    {
        if (lower == upper && !splitsEquations)
        {
            sides.Add(new Side(isRow ? name : Derive(name, "fixed"), index, Relation.Equal, lower));
        }
        else
        {
            bool keepsName = isRow && double.IsFinite(lower) != double.IsFinite(upper);
            if (double.IsFinite(lower))
                sides.Add(new Side(keepsName ? name : Derive(name, "lower"), index, Relation.AtLeast, lower));
            if (double.IsFinite(upper))
                sides.Add(new Side(keepsName ? name : Derive(name, "upper"), index, Relation.AtMost, upper));
        }
        firstSide[(isRow ? 0 : Program.RowCount) + index + 1] = sides.Count;
    }
}
