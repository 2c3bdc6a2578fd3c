using LpEngine.Modeling;

namespace LpEngine;

// Every edit checks all of its arguments before it changes anything, so a refused call leaves the model as it was.
public sealed partial class Model
{
    private readonly TermMerger merger = new();

    /// <summary>Adds a variable.</summary>
    /// <param name="name">Its name. Without one it is called x1, x2 and so on.</param>
    /// <param name="lower">Its lower bound, or negative infinity.</param>
    /// <param name="upper">Its upper bound, or positive infinity.</param>
    /// <param name="integer">Whether it must take a whole value.</param>
    public Variable AddVariable(string? name = null, double lower = 0, double upper = double.PositiveInfinity, bool integer = false)
    {
        using EditGate.Pass pass = Gate.BeginEdit();
        return AppendVariable(name, lower, upper, integer);
    }

    /// <summary>Adds a variable together with its cost and its coefficients in existing constraints, as column generation does.</summary>
    /// <param name="name">Its name, or null.</param>
    /// <param name="cost">Its coefficient in the objective.</param>
    /// <param name="entries">Its coefficients. Those for the same constraint add up.</param>
    /// <param name="lower">Its lower bound, or negative infinity.</param>
    /// <param name="upper">Its upper bound, or positive infinity.</param>
    /// <param name="integer">Whether it must take a whole value.</param>
    public Variable AddColumn(
        string? name,
        double cost,
        IEnumerable<(Constraint Constraint, double Coefficient)> entries,
        double lower = 0,
        double upper = double.PositiveInfinity,
        bool integer = false)
    {
        ArgumentNullException.ThrowIfNull(entries);
        if (!double.IsFinite(cost))
            throw NotFinite($"The cost of variable '{Columns.NameOfNext(name)}'", cost, nameof(cost));
        Term[] given = [.. entries.Select(entry => new Term(IdOf(entry.Constraint, nameof(entries)), entry.Coefficient))];
        using EditGate.Pass pass = Gate.BeginEdit();
        ReadOnlySpan<Term> terms = merger.Merge(given, Rows.IdCount);
        foreach ((int rowId, double value) in terms)
        {
            if (!double.IsFinite(value))
                throw NotFinite(CoefficientOf(Columns.NameOfNext(name), Rows.Names.GetString(rowId)), value, nameof(entries));
        }

        Variable variable = AppendVariable(name, lower, upper, integer);
        Costs[variable.Id] = cost + 0.0;
        foreach ((int rowId, double value) in terms)
            Matrix.Append(rowId, variable.Id, value);
        return variable;
    }

    /// <summary>Adds a constraint such as <c>2 * x + y &lt;= 5</c>, called c1, c2 and so on.</summary>
    /// <param name="constraint">The comparison.</param>
    public Constraint AddConstraint(LinearConstraint constraint) => AddConstraint(null, constraint);

    /// <summary>
    /// Adds a constraint such as <c>2 * x + y &lt;= 5</c>. Terms of one variable add up, and constants move into the bounds.
    /// </summary>
    /// <param name="name">Its name, or null.</param>
    /// <param name="constraint">The comparison.</param>
    public Constraint AddConstraint(string? name, LinearConstraint constraint)
    {
        using EditGate.Pass pass = Gate.BeginEdit();
        return AppendConstraint(name, constraint);
    }

    /// <summary>Replaces the objective, and minimises it.</summary>
    /// <param name="objective">The new objective.</param>
    public void Minimize(LinearExpression objective) => SetObjective(objective, ObjectiveSense.Minimize);

    /// <summary>Replaces the objective, and maximises it.</summary>
    /// <param name="objective">The new objective.</param>
    public void Maximize(LinearExpression objective) => SetObjective(objective, ObjectiveSense.Maximize);

    /// <summary>The coefficient of a variable in a constraint, or zero.</summary>
    /// <param name="constraint">The row.</param>
    /// <param name="variable">The column.</param>
    public double GetCoefficient(Constraint constraint, Variable variable) =>
        Matrix.Get(IdOf(constraint, nameof(constraint)), IdOf(variable, nameof(variable)));

    /// <summary>Sets the coefficient of a variable in a constraint.</summary>
    /// <param name="constraint">The row.</param>
    /// <param name="variable">The column.</param>
    /// <param name="value">The coefficient. Zero removes the entry.</param>
    public void SetCoefficient(Constraint constraint, Variable variable, double value)
    {
        (int rowId, int columnId) = (IdOf(constraint, nameof(constraint)), IdOf(variable, nameof(variable)));
        if (!double.IsFinite(value))
            throw NotFinite(CoefficientOf(variable.Name, constraint.Name), value, nameof(value));
        using EditGate.Pass pass = Gate.BeginEdit();
        Matrix.Set(rowId, columnId, value);
        Edits.Record(EditKind.Coefficient, columnId);
    }

    /// <summary>Removes variables, with their coefficients. The others keep their handles and their order.</summary>
    /// <param name="variables">The variables. One call for many is faster than a call for each.</param>
    public void RemoveVariables(params IEnumerable<Variable> variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        int[] ids = [.. variables.Select(variable => IdOf(variable, nameof(variables)))];
        using EditGate.Pass pass = Gate.BeginEdit();
        if (Logic is { } logic)
            ReleaseFromLogic(logic, [.. ids], nameof(variables));
        foreach (int id in ids)
            SetInteger(id, false);
        Columns.Remove(ids);
    }

    /// <summary>Removes constraints. The others keep their handles and their order.</summary>
    /// <param name="constraints">The constraints. One call for many is faster than a call for each.</param>
    public void RemoveConstraints(params IEnumerable<Constraint> constraints)
    {
        ArgumentNullException.ThrowIfNull(constraints);
        int[] ids = [.. constraints.Select(constraint => IdOf(constraint, nameof(constraints)))];
        using EditGate.Pass pass = Gate.BeginEdit();
        Logic?.ForgetRows(ids);
        Rows.Remove(ids);
    }

    internal void SetInteger(int id, bool integer)
    {
        IntegerCount += (integer ? 1 : 0) - (Integrality[id] ? 1 : 0);
        Integrality[id] = integer;
    }

    private static string CoefficientOf(string variable, string constraint) =>
        $"The coefficient of variable '{variable}' in constraint '{constraint}'";

    private Variable AppendVariable(string? name, double lower, double upper, bool integer)
    {
        if (!Axis.AreValid(lower, upper))
            throw Columns.InvalidBounds(Columns.NameOfNext(name), lower, upper, Axis.AreValid(lower, 0) ? nameof(upper) : nameof(lower));
        int id = Columns.Add(name, lower, upper);
        Costs.Add(0);
        Integrality.Add(integer);
        IntegerCount += integer ? 1 : 0;
        return VariableOf(id);
    }

    private Constraint AppendConstraint(string? name, LinearConstraint constraint)
    {
        constraint.ThrowIfDefault(nameof(constraint));
        (double lower, double upper) = (constraint.Lower, constraint.Upper);
        if (!Axis.AreValid(lower, upper))
            throw Rows.InvalidBounds(Rows.NameOfNext(name), lower, upper, nameof(constraint));
        ReadOnlySpan<Term> terms = CheckedTerms(constraint.Expression, name ?? "", nameof(constraint));

        int id = Rows.Add(name, lower, upper);
        foreach ((int columnId, double value) in terms)
            Matrix.Append(id, columnId, value);
        if (double.IsInfinity(lower) && double.IsInfinity(upper))
            RelationsOfFreeRows[id] = constraint.Relation;
        return ConstraintOf(id);
    }

    private void SetObjective(LinearExpression objective, ObjectiveSense direction)
    {
        using EditGate.Pass pass = Gate.BeginEdit();
        ReadOnlySpan<Term> terms = CheckedTerms(objective, constraintName: null, nameof(objective));
        if (!double.IsFinite(objective.Constant))
            throw NotFinite("The objective's constant", objective.Constant, nameof(objective));
        Costs.Span.Clear();
        foreach ((int id, double value) in terms)
            Costs[id] = value + 0.0;
        (objectiveConstant, sense) = (objective.Constant + 0.0, direction);
        Edits.Record(EditKind.Objective);
    }

    /// <summary>An expression's terms, one for each variable. The constraint's name is null for the objective.</summary>
    private ReadOnlySpan<Term> CheckedTerms(
        in LinearExpression expression, string? constraintName, string parameter, TermMerger? own = null)
    {
        ReadOnlySpan<Term> terms = expression.RawTerms;
        if (terms.IsEmpty)
            return [];
        if (expression.Owner != this)
            IdOf(expression.Owner!.VariableOf(terms[0].Id), parameter);
        terms = (own ?? merger).Merge(terms, Columns.IdCount);
        foreach ((int id, double value) in terms)
        {
            if (double.IsFinite(value) && !Columns.IsRemoved(id))
                continue;
            Variable variable = VariableOf(IdOf(VariableOf(id), parameter));
            string subject = constraintName is null
                ? $"The cost of variable '{variable}'"
                : CoefficientOf(variable.Name, Rows.NameOfNext(constraintName));
            throw NotFinite(subject, value, parameter);
        }
        return terms;
    }

    internal int IdOf(Variable variable, string parameter) =>
        variable is null ? throw new ArgumentNullException(parameter)
        : variable.Model != this ? throw Foreign("Variable", variable.Model, variable.Name, parameter)
        : Columns.IsRemoved(variable.Id) ? throw new ArgumentException($"Variable '{variable}' has been removed.", parameter)
        : variable.Id;

    private int IdOf(Constraint constraint, string parameter) =>
        constraint is null ? throw new ArgumentNullException(parameter)
        : constraint.Model != this ? throw Foreign("Constraint", constraint.Model, constraint.Name, parameter)
        : Rows.IsRemoved(constraint.Id) ? throw new ArgumentException($"Constraint '{constraint}' has been removed.", parameter)
        : constraint.Id;
}
