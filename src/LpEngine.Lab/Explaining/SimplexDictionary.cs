namespace LpEngine.Lab.Explaining;

/// <summary>A variable that is Gap away from one of its bounds, and closes in on it at a positive Rate.</summary>
internal sealed record Ratio(int Variable, Rational Bound, bool IsUpper, Rational Gap, Rational Rate)
{
    public Rational Step => Gap / Rate;
}

/// <summary>
/// One basis in exact fractions: each basic variable and the objective in terms of the nonbasic ones, and the point.
/// It makes whichever pivot it is told to, and chooses nothing.
/// </summary>
internal sealed record SimplexDictionary(ExactModel Model, int[] Basic, Formula[] Rows, Formula Objective, Rational[] Values)
{
    /// <summary>The sum of the bound violations, which phase 1 minimises.</summary>
    public Formula Infeasibility => Basic.Zip(Rows, ViolationFormula).Aggregate(Objective.Times(0), (sum, term) => sum.Plus(term));

    public bool IsFeasible => Basic.All(variable => ViolationOf(variable) == 0);

    public IEnumerable<int> Nonbasic => Enumerable.Range(0, Values.Length).Except(Basic);

    /// <summary>What the phase is improving: the objective or the infeasibility.</summary>
    public Formula Goal => IsFeasible ? Objective : Infeasibility;

    /// <summary>The nonbasic variables that can move the way that improves the goal.</summary>
    public IEnumerable<int> Candidates => Nonbasic.Where(variable =>
        DirectionOf(variable) is not 0 and int direction && Values[variable] != Model.Variables[variable].Bound(direction));

    public static SimplexDictionary OfSlacks(ExactModel model)
    {
        Rational[] padding = new Rational[model.Rows.Length];
        Formula[] rows = [.. model.Rows.Select(row => new Formula(-row.Origin, [.. row.Coefficients, .. padding]).Times(row.Sign))];
        return new SimplexDictionary(
            model,
            [.. Enumerable.Range(model.ColumnCount, rows.Length)],
            rows,
            new Formula(model.Constant, [.. model.Costs, .. padding]),
            [.. model.Start, .. rows.Select(row => row.At(model.Start))]);
    }

    public int ViolationOf(int variable) => Model.Variables[variable].ViolationAt(Values[variable]);

    /// <summary>1 if raising a nonbasic variable improves the goal, −1 if lowering it does, and otherwise 0.</summary>
    public int DirectionOf(int variable) => -Goal[variable].Sign * (IsFeasible ? Model.Sense : 1);

    /// <summary>How fast each variable changes as a candidate moves.</summary>
    public Rational[] EdgeOf(int entering)
    {
        Rational[] edge = new Rational[Values.Length];
        edge[entering] = DirectionOf(entering);
        for (int row = 0; row < Basic.Length; row++)
            edge[Basic[row]] = edge[entering] * Rows[row][entering];
        return edge;
    }

    /// <summary>What limits a candidate's move. A variable out of bounds stops it on coming back, and not at all on moving away.</summary>
    public IEnumerable<Ratio> RatiosOf(int entering)
    {
        Rational[] edge = EdgeOf(entering);
        foreach (int variable in Basic.Append(entering))
        {
            (int heading, int violation) = (edge[variable].Sign, ViolationOf(variable));
            int side = violation == 0 ? heading : violation;
            if (heading != 0 && heading != violation && Model.Variables[variable].Bound(side) is { } bound)
                yield return new Ratio(variable, bound, side > 0, heading * (bound - Values[variable]), heading * edge[variable]);
        }
    }

    /// <summary>Moves a candidate until a variable meets its bound, and exchanges the two unless they are the same.</summary>
    public SimplexDictionary Move(int entering, Ratio stop) =>
        (stop.Variable == entering ? this : Exchange(entering, stop.Variable)) with
        {
            Values = [.. Values.Zip(EdgeOf(entering), (value, rate) => value + (stop.Step * rate))],
        };

    /// <summary>Solves the leaving variable's row for the entering one, and substitutes that everywhere else.</summary>
    public SimplexDictionary Exchange(int entering, int leaving)
    {
        int pivotRow = Array.IndexOf(Basic, leaving);
        Formula solved = Rows[pivotRow].With(entering, 0).With(leaving, -1).Times(-1 / Rows[pivotRow][entering]);
        return this with
        {
            Basic = [.. Basic.Select(variable => variable == leaving ? entering : variable)],
            Rows = [.. Rows.Select((formula, row) => row == pivotRow ? solved : formula.Substitute(entering, solved))],
            Objective = Objective.Substitute(entering, solved),
        };
    }

    /// <summary>How far a basic variable is beyond the bound that it violates, or zero if it violates none.</summary>
    private Formula ViolationFormula(int variable, Formula row) => ViolationOf(variable) is not 0 and int side
        ? (row with { Constant = row.Constant - Model.Variables[variable].Bound(side)!.Value }).Times(side)
        : row.Times(0);
}
