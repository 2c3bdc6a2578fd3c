using System.Diagnostics.CodeAnalysis;
using CSparse.Double;
using LpEngine.Foundation;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// A linear program: minimise or maximise c·x + constant, with bounds on each variable and on each row of Ax.
/// A bound of 1e20 or beyond is infinite.
/// </summary>
/// <remarks>Any number of threads may read or solve a model at once, while none edits it. An edit during a solve is refused.</remarks>
public sealed partial class Model
{
    private readonly HandleList<Variable> variables;
    private readonly HandleList<Constraint> constraints;
    private ObjectiveSense sense;
    private double objectiveConstant;

    /// <summary>Makes an empty model that minimises zero.</summary>
    /// <param name="name">A name for reports and files.</param>
    public Model(string name = "")
        : this(name, Axis.ForVariables(), Axis.ForConstraints(), new(), new(), EditableMatrix.Wrap(0, 0, [0], [], []))
    {
    }

    /// <summary>Takes over finished parts. The matrix has no zeros, and its rows ascend within each column.</summary>
    internal Model(string name, Axis columns, Axis rows, Growable<double> costs, Growable<bool> integrality, SparseMatrix matrix)
    {
        ArgumentNullException.ThrowIfNull(name);
        (Name, Columns, Rows, Costs, Integrality) = (name, columns, rows, costs, integrality);
        IntegerCount = integrality.Span.Count(true);
        Matrix = new EditableMatrix(rows, columns, matrix);
        variables = new HandleList<Variable>(columns, id => new Variable(this, id));
        constraints = new HandleList<Constraint>(rows, id => new Constraint(this, id));
    }

    /// <summary>The model's name, which may be empty.</summary>
    public string Name { get; }

    /// <summary>The variables, in the order in which they were added.</summary>
    public IReadOnlyList<Variable> Variables => variables;

    /// <summary>The constraints, in the order in which they were added. The objective is not one of them.</summary>
    public IReadOnlyList<Constraint> Constraints => constraints;

    /// <summary>The number of nonzero coefficients in the constraints.</summary>
    public int NonzeroCount => Matrix.ByColumn.NonzeroCount;

    /// <summary>The number of variables that must take whole values.</summary>
    public int IntegerCount { get; private set; }

    /// <summary>Whether the objective is minimised or maximised. Setting it leaves the costs as they are.</summary>
    public ObjectiveSense Sense
    {
        get => sense;
        set
        {
            if (value is not (ObjectiveSense.Minimize or ObjectiveSense.Maximize))
                throw new ArgumentOutOfRangeException(nameof(value), value, "The sense must be Minimize or Maximize.");
            using EditGate.Pass pass = Gate.BeginEdit();
            if (sense != value)
                Edits.Record(EditKind.Objective);
            sense = value;
        }
    }

    /// <summary>The constant term of the objective.</summary>
    public double ObjectiveConstant
    {
        get => objectiveConstant;
        set
        {
            using EditGate.Pass pass = Gate.BeginEdit();
            objectiveConstant = double.IsFinite(value) ? value + 0.0 : throw NotFinite("The objective's constant", value, nameof(value));
        }
    }

    /// <summary>The objective as it stands.</summary>
    public LinearExpression Objective =>
        LinearExpression.Sum(Variables.Where(variable => variable.Cost != 0), variable => variable.Cost * variable) + ObjectiveConstant;

    internal Axis Columns { get; }

    internal Axis Rows { get; }

    /// <summary>The costs by id, in the user's sense.</summary>
    internal Growable<double> Costs { get; }

    /// <summary>Which variables are integer, by id.</summary>
    internal Growable<bool> Integrality { get; }

    internal EditableMatrix Matrix { get; }

    /// <summary>By id, what each constraint was when it last lost its bounds, so that a right-hand side can be set back.</summary>
    internal Dictionary<int, Relation> RelationsOfFreeRows { get => field ??= []; private init; }

    internal EditLog Edits { get; } = new();

    internal EditGate Gate { get; } = new();

    /// <summary>The name that a file gave the objective, kept so that it can be written back.</summary>
    internal string? ObjectiveName { get; set; }

    /// <summary>The decimals that the numbers stand for. It knows the long ones only if the file was read with that option.</summary>
    internal ExactDecimals Decimals { get; init; } = new();

    internal ModelLayout Layout => new(this, Columns.Numbering, Rows.Numbering);

    /// <summary>The factor between the user's objective and that of the minimisation.</summary>
    internal double ObjectiveSign => Sense == ObjectiveSense.Maximize ? -1 : 1;

    /// <summary>Finds a variable by name. Of several with one name, it finds the last.</summary>
    /// <param name="name">The name. Case counts.</param>
    /// <param name="variable">The variable, if there is one.</param>
    public bool TryGetVariable(string name, [NotNullWhen(true)] out Variable? variable)
    {
        int id = Columns.Find(name);
        variable = id < 0 ? null : VariableOf(id);
        return id >= 0;
    }

    /// <summary>Finds a constraint by name. Of several with one name, it finds the last.</summary>
    /// <param name="name">The name. Case counts.</param>
    /// <param name="constraint">The constraint, if there is one.</param>
    public bool TryGetConstraint(string name, [NotNullWhen(true)] out Constraint? constraint)
    {
        int id = Rows.Find(name);
        constraint = id < 0 ? null : ConstraintOf(id);
        return id >= 0;
    }

    /// <summary>The variable with this name.</summary>
    /// <param name="name">The name. Case counts.</param>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Variable GetVariable(string name) =>
        TryGetVariable(name, out Variable? variable) ? variable : throw new KeyNotFoundException($"The model has no variable '{name}'.");

    /// <summary>The constraint with this name.</summary>
    /// <param name="name">The name. Case counts.</param>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Constraint GetConstraint(string name) =>
        TryGetConstraint(name, out Constraint? row) ? row : throw new KeyNotFoundException($"The model has no constraint '{name}'.");

    /// <summary>An independent copy. Its variables and constraints have the same names and indices, and handles of their own.</summary>
    public Model Clone()
    {
        var (costs, integrality, matrix) = (new Growable<double>(), new Growable<bool>(), Matrix.ByColumn);
        costs.AddRange(Columns.Numbering.Gather(Costs));
        integrality.AddRange(IntegerFlags());
        SparseMatrix shared = EditableMatrix.Wrap(matrix.RowCount, matrix.ColumnCount, matrix.Starts, matrix.Indices, matrix.Values);
        var copy = new Model(Name, Columns.Compact(), Rows.Compact(), costs, integrality, shared)
        {
            Sense = Sense,
            ObjectiveConstant = ObjectiveConstant,
            ObjectiveName = ObjectiveName,
            Decimals = Decimals.Renumber(Layout),
            RelationsOfFreeRows = RelationsOfFreeRows.Where(row => !Rows.IsRemoved(row.Key))
                .ToDictionary(row => Rows.Numbering.IndexOf(row.Key), row => row.Value),
            setsEverAdded = setsEverAdded,
        };
        Logic?.CopyTo(copy, Layout);
        return copy;
    }

    /// <summary>The name, sense and size, such as <c>brewery: maximize, 2 variables, 3 constraints, 6 nonzeros</c>.</summary>
    public override string ToString() =>
        (Name.Length > 0 ? $"{Name}: " : "")
        + (Sense == ObjectiveSense.Maximize ? "maximize" : "minimize")
        + $", {Counted(Variables.Count, "variable")}{(IntegerCount > 0 ? $" ({IntegerCount} integer)" : "")}"
        + $", {Counted(Constraints.Count, "constraint")}, {Counted(NonzeroCount, "nonzero")}";

    internal static string Counted(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    internal Variable VariableOf(int id) => variables.OfId(id);

    internal Constraint ConstraintOf(int id) => constraints.OfId(id);

    /// <summary>
    /// The model's relaxation as a minimisation. The matrix is shared and never changes; the vectors are the caller's own.
    /// </summary>
    internal LinearProgram ToProgram()
    {
        using EditGate.Pass pass = Gate.BeginSolve();
        LinearProgram program = ToWrittenProgram();
        Logic?.Relax(program, Layout);
        return program;
    }

    /// <summary>
    /// The same with each bound as it was written, even if it holds only for a variable that is not zero or a row that is on.
    /// </summary>
    internal LinearProgram ToWrittenProgram()
    {
        // The engine trusts the matrix and the vectors to be of one size.
        using EditGate.Pass pass = Gate.BeginSolve();
        double[] cost = Columns.Numbering.Gather(Costs);
        if (Sense == ObjectiveSense.Maximize)
        {
            foreach (ref double value in cost.AsSpan())
                value = 0 - value;
        }
        return new LinearProgram
        {
            Matrix = Matrix.ByColumn,
            Cost = cost,
            ColumnLower = Columns.Numbering.Gather(Columns.Lower),
            ColumnUpper = Columns.Numbering.Gather(Columns.Upper),
            RowLower = Rows.Numbering.Gather(Rows.Lower),
            RowUpper = Rows.Numbering.Gather(Rows.Upper),
            Offset = (ObjectiveSign * ObjectiveConstant) + 0.0,
        };
    }

    /// <summary>Which columns are integer, as a fresh array.</summary>
    internal bool[] IntegerFlags() => Columns.Numbering.Gather(Integrality);

    internal static ArgumentException NotFinite(string subject, double value, string? parameter) =>
        new($"{subject} must be a finite number, not {(double.IsNaN(value) ? "NaN" : "infinity")}.", parameter);

    internal static ArgumentException Foreign(string noun, Model owner, string name, string? parameter) =>
        new($"{noun} '{name}' belongs to another model{(owner.Name.Length > 0 ? $", '{owner.Name}'" : "")}.", parameter);
}
