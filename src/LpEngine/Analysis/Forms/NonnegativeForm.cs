using LpEngine.Foundation;

namespace LpEngine.Analysis.Forms;

/// <summary>
/// The standard form, Ax ≤ b with x ≥ 0, or the slack form, Ax + s = b with x, s ≥ 0. A row that is at least its bound is negated,
/// and a variable is its positive part less its negative part, of which it gets those that it can have.
/// </summary>
internal sealed class NonnegativeForm : IForm
{
    private readonly FormSource source;
    private readonly List<(int Column, int Sign)> parts = [];

    public NonnegativeForm(Model original, bool hasSlacks)
    {
        source = new FormSource(original, splitsEquations: !hasSlacks);
        Model = new Model(original.Name)
        {
            Sense = original.Sense,
            ObjectiveConstant = original.ObjectiveConstant,
            ObjectiveName = original.ObjectiveName,
        };
        Constraint[] rows = new Constraint[source.Sides.Count];
        for (int side = 0; side < rows.Length; side++)
        {
            double bound = Orientation(side) * source.Sides[side].Bound;
            var emptyRow = new LinearConstraint(hasSlacks ? bound : double.NegativeInfinity, default, bound);
            rows[side] = Model.AddConstraint(source.Sides[side].Name, emptyRow);
        }

        bool[] isInteger = original.IntegerFlags();
        for (int column = 0; column < isInteger.Length; column++)
        {
            (string name, int sign) = (source.ColumnNames[column], source.SignOf(column));
            if (sign >= 0)
                AddPart(sign > 0 ? name : source.Derive(name, "plus"), column, 1, isInteger[column], rows);
            if (sign <= 0)
                AddPart(source.Derive(name, "minus"), column, -1, isInteger[column], rows);
        }
        for (int side = 0; hasSlacks && side < rows.Length; side++)
        {
            if (source.Sides[side].Relation != Relation.Equal)
                Model.AddColumn(source.Derive(source.Sides[side].Name, "slack"), 0, [(rows[side], 1)]);
        }
    }

    public Model Model { get; }

    public Answer MapBack(Answer answer) => answer with
    {
        Values = JoinParts(answer.Values),
        Ray = JoinParts(answer.Ray),
        Duals = JoinSides(answer.Duals),
        Farkas = JoinSides(answer.Farkas),
        Activities = null,
        ReducedCosts = null,
        Basis = null,
    };

    private int Orientation(int side) => source.Sides[side].Relation == Relation.AtLeast ? -1 : 1;

    private void AddPart(string name, int column, int sign, bool isInteger, Constraint[] rows)
    {
        var entries = source.EntriesOf(column).Select(entry => (rows[entry.Side], sign * Orientation(entry.Side) * entry.Value));
        Model.AddColumn(name, sign * source.CostOf(column), entries, integer: isInteger);
        parts.Add((column, sign));
    }

    private double[]? JoinParts(double[]? byPart)
    {
        if (byPart is null)
            return null;
        double[] byColumn = new double[source.Program.ColumnCount];
        for (int part = 0; part < parts.Count; part++)
            byColumn[parts[part].Column] += parts[part].Sign * byPart[part];
        return byColumn;
    }

    private double[]? JoinSides(double[]? bySide) => bySide is null ? null : source.SumByRow(side => Orientation(side) * bySide[side]);
}
