namespace LpEngine.Integer;

/// <summary>
/// Each step that a nonbasic column takes from its bound raises the relaxation's objective by at least its reduced cost.
/// So it can take only as many as fit below the cutoff. The root's reduced costs are kept, and say more with each better solution.
/// </summary>
internal sealed class ReducedCostFixing(Subproblem problem)
{
    /// <summary>A smaller reduced cost, beside the objective's distance from the cutoff, would give a bound of no use.</summary>
    private const double MostSteps = 1e6;

    private (int Column, double Value, double ReducedCost)[] root = [];
    private double rootObjective = double.NegativeInfinity;
    private double appliedCutoff = double.PositiveInfinity;

    /// <summary>Whether the root's reduced costs have not been applied since the last better solution.</summary>
    public bool IsRootDue => problem.Cutoff < appliedCutoff;

    /// <summary>Tightens the current node, whose relaxation has just been solved.</summary>
    public void ApplyToNode()
    {
        (Relaxation relaxation, Domain domain) = (problem.Relaxation, problem.Domain);
        double room = problem.Cutoff - relaxation.Objective;
        if (!(room is >= 0 and < double.PositiveInfinity))
            return;
        foreach (int column in problem.Program.Integers)
        {
            double range = domain.Upper[column] - domain.Lower[column];
            if (range > 0 && Math.Abs(relaxation.ReducedCost(column)) * range > room && RestsAgainstItsCost(column))
                Confine(column, relaxation.Value(column), relaxation.ReducedCost(column), room);
        }
        problem.Monitor.Charge(SolveStep.Propagate, problem.Program.Integers.Length);
    }

    public void RememberRoot()
    {
        Relaxation relaxation = problem.Relaxation;
        rootObjective = relaxation.Objective;
        root = [.. problem.Program.Integers.Where(RestsAgainstItsCost)
            .Select(column => (column, relaxation.Value(column), relaxation.ReducedCost(column)))];
    }

    /// <summary>Tightens the domain, which must be the root's. Returns false if no better solution is left in it.</summary>
    public bool ApplyToRoot()
    {
        appliedCutoff = problem.Cutoff;
        double room = appliedCutoff - rootObjective;
        return room >= 0 && root.All(each => Confine(each.Column, each.Value, each.ReducedCost, room)) && problem.Domain.Propagate();
    }

    private bool RestsAgainstItsCost(int column) =>
        problem.Relaxation.ReducedCost(column) is not 0 and double cost
        && problem.Relaxation.Value(column) == (cost > 0 ? problem.Domain.Lower : problem.Domain.Upper)[column];

    private bool Confine(int column, double value, double reducedCost, double room)
    {
        double steps = Math.Floor(room / Math.Abs(reducedCost) + Whole.Tolerance);
        return steps > MostSteps || problem.Domain.Tighten(new Bound(column, reducedCost > 0, value + Math.CopySign(steps, reducedCost)));
    }
}
