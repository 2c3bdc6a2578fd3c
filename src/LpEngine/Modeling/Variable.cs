using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// A variable of a model. Setting a property edits the model. The model always gives the same object for it, which stays valid while
/// other variables come and go.
/// </summary>
public sealed partial class Variable
{
    internal Variable(Model model, int id) => (Model, Id) = (model, id);

    /// <summary>The model that made the variable.</summary>
    public Model Model { get; }

    /// <summary>The variable's name.</summary>
    public string Name => Model.Columns.Names.GetString(Id);

    /// <summary>Its position in <see cref="Model.Variables"/>, which falls when earlier variables are removed.</summary>
    public int Index => Live.Columns.Numbering.IndexOf(Id);

    /// <summary>Whether it has been removed from its model. Only its name can then be read.</summary>
    public bool IsRemoved => Model.Columns.IsRemoved(Id);

    /// <summary>The lower bound, or negative infinity.</summary>
    public double LowerBound
    {
        get => Live.Columns.Lower[Id];
        set => SetBounds(value, UpperBound);
    }

    /// <summary>The upper bound, or positive infinity.</summary>
    public double UpperBound
    {
        get => Live.Columns.Upper[Id];
        set => SetBounds(LowerBound, value);
    }

    /// <summary>The variable's coefficient in the objective.</summary>
    public double Cost
    {
        get => Live.Costs[Id];
        set
        {
            if (!double.IsFinite(value))
                throw Model.NotFinite($"The cost of variable '{Name}'", value, nameof(value));
            using EditGate.Pass pass = Model.Gate.BeginEdit();
            Live.Costs[Id] = value + 0.0;
            Model.Edits.Record(EditKind.Column, Id);
        }
    }

    /// <summary>Whether it must take a whole value.</summary>
    public bool IsInteger
    {
        get => Live.Integrality[Id];
        set
        {
            using EditGate.Pass pass = Model.Gate.BeginEdit();
            Model.CheckStaysBinary(Id, LowerBound, UpperBound, value);
            Live.SetInteger(Id, value);
        }
    }

    /// <summary>Whether it may be zero as well as within its bounds. If it is also integer, that makes it semi-integer.</summary>
    public bool IsSemiContinuous
    {
        get => Live.Logic?.SemiContinuous.Contains(Id) == true;
        set
        {
            using EditGate.Pass pass = Model.Gate.BeginEdit();
            if (value == IsSemiContinuous)
                return;
            if (value)
                Model.EditLogic().SemiContinuous.Add(Id);
            else
                Model.EditLogic().SemiContinuous.Remove(Id);
            Model.Edits.Record(EditKind.Column, Id);
        }
    }

    internal int Id { get; }

    private Model Live => IsRemoved ? throw new InvalidOperationException($"Variable '{Name}' has been removed.") : Model;

    /// <summary>Sets both bounds. Equal bounds fix the variable, and crossed ones make the model infeasible.</summary>
    /// <param name="lower">The lower bound, or negative infinity.</param>
    /// <param name="upper">The upper bound, or positive infinity.</param>
    public void SetBounds(double lower, double upper)
    {
        using EditGate.Pass pass = Model.Gate.BeginEdit();
        Model.CheckStaysBinary(Id, lower, upper, isInteger: true);
        Live.Columns.SetBounds(Id, lower, upper);
        Model.Edits.Record(EditKind.Column, Id);
    }

    /// <summary>The variable's nonzero coefficients, in the order of the constraints.</summary>
    public IReadOnlyList<(Constraint Constraint, double Coefficient)> GetColumn()
    {
        var (matrix, layout, column) = (Live.Matrix.ByColumn, Model.Layout, Index);
        var entries = new (Constraint, double)[matrix.Length(column)];
        for (int entry = 0; entry < entries.Length; entry++)
            entries[entry] = (layout.ConstraintAt(matrix.IndicesOf(column)[entry]), matrix.ValuesOf(column)[entry]);
        return entries;
    }

    /// <summary>Whether both are the same variable. The operator == makes a constraint instead.</summary>
    /// <param name="obj">The other variable.</param>
    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public override int GetHashCode() => Id;

    /// <summary>The variable's name.</summary>
    public override string ToString() => Name;
}
