namespace LpEngine.Modeling;

/// <summary>
/// The variables and constraints that a model had at one moment. It costs nothing to take, and later edits leave it
/// as it was, so a solution or a basis can go on answering for a handle.
/// </summary>
internal readonly record struct ModelLayout(Model Model, Numbering Variables, Numbering Constraints)
{
    public Variable VariableAt(int column) => Model.VariableOf(Variables.IdAt(column));

    public Constraint ConstraintAt(int row) => Model.ConstraintOf(Constraints.IdAt(row));

    /// <summary>The column that a variable had. Throws for one of another model, or one that was not there.</summary>
    public int IndexOf(Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        int column = variable.Model == Model ? Variables.IndexOf(variable.Id) : -1;
        return column >= 0 ? column : throw Absent("Variable", variable.Model, variable.Name, nameof(variable));
    }

    /// <summary>The row that a constraint had. Throws for one of another model, or one that was not there.</summary>
    public int IndexOf(Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        int row = constraint.Model == Model ? Constraints.IndexOf(constraint.Id) : -1;
        return row >= 0 ? row : throw Absent("Constraint", constraint.Model, constraint.Name, nameof(constraint));
    }

    /// <summary>The value of an expression, given one for each column.</summary>
    public double Evaluate(in LinearExpression expression, ReadOnlySpan<double> values)
    {
        double sum = expression.Constant;
        foreach ((int id, double coefficient) in expression.RawTerms)
            sum += coefficient * values[IndexOf(expression.Owner!.VariableOf(id))];
        return sum;
    }

    private ArgumentException Absent(string noun, Model owner, string name, string parameter) => owner == Model
        ? new($"{noun} '{name}' was not in the model when this result was made.", parameter)
        : Model.Foreign(noun, owner, name, parameter);
}
