using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// A constraint of a model: lower ≤ expression ≤ upper. Setting a property edits the model.
/// The model always gives the same object for it, which stays valid while other constraints come and go.
/// </summary>
public sealed class Constraint
{
    internal Constraint(Model model, int id) => (Model, Id) = (model, id);

    /// <summary>The model that made the constraint.</summary>
    public Model Model { get; }

    /// <summary>The constraint's name.</summary>
    public string Name => Model.Rows.Names.GetString(Id);

    /// <summary>Its position in <see cref="Model.Constraints"/>, which falls when earlier constraints are removed.</summary>
    public int Index => Live.Rows.Numbering.IndexOf(Id);

    /// <summary>Whether it has been removed from its model. Only its name can then be read.</summary>
    public bool IsRemoved => Model.Rows.IsRemoved(Id);

    /// <summary>The lower bound, or negative infinity.</summary>
    public double LowerBound
    {
        get => Live.Rows.Lower[Id];
        set => SetBounds(value, UpperBound);
    }

    /// <summary>The upper bound, or positive infinity.</summary>
    public double UpperBound
    {
        get => Live.Rows.Upper[Id];
        set => SetBounds(LowerBound, value);
    }

    /// <summary>
    /// The one bound of an inequality, or the value of an equation. Setting it keeps the kind of constraint, so an inequality can be
    /// lifted with an infinite value and later set back.
    /// </summary>
    /// <exception cref="InvalidOperationException">The constraint is a range, or has no bound and was not an inequality.</exception>
    public double RightHandSide
    {
        get => Sides().HasLower ? LowerBound : UpperBound;
        set
        {
            (bool hasLower, bool hasUpper) = Sides();
            SetBounds(hasLower ? value : double.NegativeInfinity, hasUpper ? value : double.PositiveInfinity);
        }
    }

    /// <summary>The binary variable and the value at which the constraint must hold, or null if it must always hold.</summary>
    public (Variable Variable, bool Value)? Indicator =>
        Live.Logic is { } logic && logic.Indicators.TryGetValue(Id, out Condition condition)
            ? (Model.VariableOf(condition.VariableId), condition.Value)
            : null;

    internal int Id { get; }

    private Model Live => IsRemoved ? throw new InvalidOperationException($"Constraint '{Name}' has been removed.") : Model;

    private bool IsFree => double.IsInfinity(LowerBound) && double.IsInfinity(UpperBound);

    private Relation Relation =>
        IsFree ? Model.RelationsOfFreeRows.GetValueOrDefault(Id, Relation.Between)
        : double.IsInfinity(LowerBound) ? Relation.AtMost
        : double.IsInfinity(UpperBound) ? Relation.AtLeast
        : Relation.Between;

    /// <summary>Sets both bounds. Equal bounds make an equation, and crossed ones make the model infeasible.</summary>
    /// <param name="lower">The lower bound, or negative infinity.</param>
    /// <param name="upper">The upper bound, or positive infinity.</param>
    public void SetBounds(double lower, double upper)
    {
        using EditGate.Pass pass = Model.Gate.BeginEdit();
        Relation before = Relation;
        Live.Rows.SetBounds(Id, lower, upper);
        if (IsFree)
            Model.RelationsOfFreeRows[Id] = before;
        Model.Edits.Record(EditKind.Row, Id);
    }

    /// <summary>The expression that the bounds apply to, with its terms in the order of the variables.</summary>
    public LinearExpression GetExpression()
    {
        var (matrix, layout, row) = (Live.Matrix.ByRow, Model.Layout, Index);
        LinearExpression sum = default;
        for (int entry = matrix.Starts[row]; entry < matrix.Starts[row + 1]; entry++)
            sum += matrix.Values[entry] * layout.VariableAt(matrix.Indices[entry]);
        return sum;
    }

    /// <summary>The constraint's name.</summary>
    public override string ToString() => Name;

    private (bool HasLower, bool HasUpper) Sides() => Relation != Relation.Between || LowerBound == UpperBound
        ? (Relation != Relation.AtMost, Relation != Relation.AtLeast)
        : throw new InvalidOperationException($"Constraint '{Name}' has no single right-hand side. Use LowerBound and UpperBound.");
}
