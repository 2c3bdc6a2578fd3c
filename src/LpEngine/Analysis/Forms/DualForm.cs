using LpEngine.Foundation;

namespace LpEngine.Analysis.Forms;

/// <summary>
/// The dual: a variable for each side, whose cost is the side's bound, and a row for each variable, which holds its reduced cost
/// c − Aᵀy to the sign that the variable has. The variables are the duals as a solution reports them, in the model's own sense.
/// </summary>
internal sealed class DualForm : IForm
{
    private const double Infinity = double.PositiveInfinity;

    private readonly FormSource source;
    private readonly double sense;

    public DualForm(Model original)
    {
        (source, sense) = (new FormSource(original, splitsEquations: false), original.ObjectiveSign);
        Model = new Model(original.Name)
        {
            Sense = sense > 0 ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
            ObjectiveConstant = original.ObjectiveConstant,
            ObjectiveName = original.ObjectiveName,
        };
        Variable[] prices = [.. source.Sides.Select(AddPrice)];
        for (int column = 0; column < source.Program.ColumnCount; column++)
        {
            (double cost, double sign) = (source.CostOf(column), sense * source.SignOf(column));
            if (Math.Abs(cost) >= Modeling.Axis.InfiniteBound)
            {
                throw new ArgumentException(
                    $"The cost of '{source.ColumnNames[column]}' is 1e20 or more, which as a bound of the dual would be infinite.");
            }
            LinearExpression worth = LinearExpression.Sum(source.EntriesOf(column), entry => entry.Value * prices[entry.Side]);
            Model.AddConstraint(source.ColumnNames[column], worth.Between(sign > 0 ? -Infinity : cost, sign < 0 ? Infinity : cost));
        }
    }

    public Model Model { get; }

    /// <summary>An infeasible dual leaves open whether the model is unbounded or infeasible too.</summary>
    public Answer? MapBack(Answer answer) => answer switch
    {
        { Status: SolveStatus.Optimal, Values: { } prices, Duals: { } point } => new Answer(SolveStatus.Optimal)
        {
            Values = [.. point.Select(value => 0 - (sense * value))],
            Duals = source.SumByRow(side => sense * prices[side]),
        },
        { Status: SolveStatus.Unbounded, Ray: { } ray } =>
            new Answer(SolveStatus.Infeasible) { Farkas = source.SumByRow(side => sense * ray[side]) },
        { Status: SolveStatus.Optimal or SolveStatus.Unbounded or SolveStatus.Infeasible } => null,
        _ => new Answer(answer.Status),
    };

    private Variable AddPrice(Side side)
    {
        double sign = sense * (int)side.Relation;
        return Model.AddColumn(side.Name, side.Bound, [], sign > 0 ? 0 : -Infinity, sign < 0 ? 0 : Infinity);
    }
}
