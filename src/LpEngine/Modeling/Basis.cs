using LpEngine.Foundation;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// A status for each variable and constraint of a model: a vertex from which a solve can start. It is immutable, and stays usable
/// after the model is edited. A constraint's status speaks of its activity.
/// </summary>
public sealed class Basis
{
    private readonly ModelLayout layout;
    private readonly ProgramBasis statuses;

    /// <summary>Makes a basis from statuses in the model's order. A solver repairs one that is singular or has the wrong size.</summary>
    /// <param name="model">The model.</param>
    /// <param name="variables">A status for each variable.</param>
    /// <param name="constraints">A status for each constraint.</param>
    public Basis(Model model, ReadOnlySpan<BasisStatus> variables, ReadOnlySpan<BasisStatus> constraints)
    {
        ArgumentNullException.ThrowIfNull(model);
        layout = model.Layout;
        statuses = new ProgramBasis(
            Copy(variables, layout.Variables.Count, nameof(variables)), Copy(constraints, layout.Constraints.Count, nameof(constraints)));
    }

    /// <summary>Takes over the arrays, which nobody may change afterwards.</summary>
    internal Basis(ModelLayout layout, ProgramBasis statuses) => (this.layout, this.statuses) = (layout, statuses);

    /// <summary>The model that this is a basis of.</summary>
    public Model Model => layout.Model;

    /// <summary>The variables' statuses, in the order that the model had when the basis was made.</summary>
    public ReadOnlySpan<BasisStatus> Variables => statuses.Columns;

    /// <summary>The constraints' statuses, in the order that the model had when the basis was made.</summary>
    public ReadOnlySpan<BasisStatus> Constraints => statuses.Rows;

    internal ModelLayout Layout => layout;

    /// <summary>Where a variable stands.</summary>
    /// <param name="variable">A variable that the model had when the basis was made.</param>
    public BasisStatus Status(Variable variable) => statuses.Columns[layout.IndexOf(variable)];

    /// <summary>Where a constraint's activity stands.</summary>
    /// <param name="constraint">A constraint that the model had when the basis was made.</param>
    public BasisStatus Status(Constraint constraint) => statuses.Rows[layout.IndexOf(constraint)];

    /// <summary>
    /// Fresh statuses for the model as it is now: new rows are basic, new columns are not, and whatever is outside the basis rests
    /// on a bound that exists. The number of basic ones may be wrong, after removals or from a user.
    /// </summary>
    internal ProgramBasis ToProgramBasis()
    {
        ProgramBasis carried =
            statuses.Carry(Model.Columns.Numbering.MapTo(layout.Variables), Model.Rows.Numbering.MapTo(layout.Constraints));
        RestOnBounds(carried.Columns, Model.Columns);
        RestOnBounds(carried.Rows, Model.Rows);
        return carried;
    }

    private static void RestOnBounds(BasisStatus[] carried, Axis axis)
    {
        for (int index = 0; index < carried.Length; index++)
        {
            (double lower, double upper) = axis.BoundsAt(index);
            carried[index] = (carried[index], double.IsFinite(lower), double.IsFinite(upper)) switch
            {
                (BasisStatus.Basic, _, _) => BasisStatus.Basic,
                (BasisStatus.AtUpper, _, true) or (_, false, true) => BasisStatus.AtUpper,
                (_, true, _) => BasisStatus.AtLower,
                _ => BasisStatus.Free,
            };
        }
    }

    private static BasisStatus[] Copy(ReadOnlySpan<BasisStatus> given, int count, string parameter)
    {
        if (given.Length != count)
            throw new ArgumentException($"The model has {count} {parameter}, but {given.Length} statuses were given.", parameter);
        foreach (BasisStatus status in given)
        {
            if (status > BasisStatus.Free)
                throw new ArgumentException($"{status} is not a basis status.", parameter);
        }
        return given.ToArray();
    }
}
