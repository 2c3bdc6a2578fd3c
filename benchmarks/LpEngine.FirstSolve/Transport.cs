using OrTools = Google.OrTools.LinearSolver;

namespace LpEngine.FirstSolve;

/// <summary>
/// Ships from sources to sinks at the least cost, with a row for each source and each sink. With fixed charges, each source also has
/// an integer variable that opens it. Each method builds the model, solves it and returns the objective.
/// </summary>
internal sealed class Transport(int sources, int sinks, bool hasFixedCharges)
{
    private double Supply => 45.0 * sinks / sources;

    public double SolveWithLpEngine()
    {
        var model = new Model();
        var received = new LinearExpression[sinks];
        LinearExpression cost = default;
        for (int source = 0; source < sources; source++)
        {
            LinearExpression sent = default;
            for (int sink = 0; sink < sinks; sink++)
            {
                Variable route = model.AddVariable($"x{source}_{sink}");
                sent += route;
                received[sink] += route;
                cost += Cost(source, sink) * route;
            }
            if (hasFixedCharges)
            {
                Variable open = model.AddVariable($"open{source}", upper: 1, integer: true);
                model.AddConstraint(sent <= Supply * open);
                cost += FixedCharge(source) * open;
            }
            else
            {
                model.AddConstraint(sent <= Supply);
            }
        }
        for (int sink = 0; sink < sinks; sink++)
            model.AddConstraint(received[sink] >= Demand(sink));
        model.Minimize(cost);
        return model.Solve().Objective;
    }

    /// <summary>With GLOP, or SCIP if there are integers. It sets coefficients one by one, which is OR-Tools' quickest way.</summary>
    public double SolveWithOrTools()
    {
        using var solver = OrTools.Solver.CreateSolver(hasFixedCharges ? "SCIP" : "GLOP");
        OrTools.Objective cost = solver.Objective();
        var received = new OrTools.Constraint[sinks];
        for (int sink = 0; sink < sinks; sink++)
            received[sink] = solver.MakeConstraint(Demand(sink), double.PositiveInfinity);
        for (int source = 0; source < sources; source++)
        {
            OrTools.Constraint sent = solver.MakeConstraint(double.NegativeInfinity, hasFixedCharges ? 0 : Supply);
            for (int sink = 0; sink < sinks; sink++)
            {
                OrTools.Variable route = solver.MakeNumVar(0, double.PositiveInfinity, $"x{source}_{sink}");
                sent.SetCoefficient(route, 1);
                received[sink].SetCoefficient(route, 1);
                cost.SetCoefficient(route, Cost(source, sink));
            }
            if (hasFixedCharges)
            {
                OrTools.Variable open = solver.MakeBoolVar($"open{source}");
                sent.SetCoefficient(open, -Supply);
                cost.SetCoefficient(open, FixedCharge(source));
            }
        }
        cost.SetMinimization();
        return solver.Solve() == OrTools.Solver.ResultStatus.OPTIMAL ? cost.Value() : double.NaN;
    }

    private static double Cost(int source, int sink) => 1 + ((source + 3) * (sink + 7) * 7919L + 31 * source * source + sink) % 97;

    private static double Demand(int sink) => 10 + 13 * sink % 31;

    private static double FixedCharge(int source) => 400 + 137 * source % 300;
}
