using System.Diagnostics;
using OrTools = Google.OrTools.ModelBuilder;

namespace LpEngine.Peers;

/// <summary>GLOP through OR-Tools' model builder. It solves the relaxation, and every solve is cold.</summary>
public sealed class Glop
{
    private readonly OrTools.Model copy = new();

    public Glop(Model model)
    {
        OrTools.ModelBuilderHelper helper = copy.Helper;
        helper.SetMaximize(model.Sense == ObjectiveSense.Maximize);
        helper.SetObjectiveOffset(model.ObjectiveConstant);
        foreach (Constraint constraint in model.Constraints)
        {
            int row = helper.AddLinearConstraint();
            helper.SetConstraintLowerBound(row, constraint.LowerBound);
            helper.SetConstraintUpperBound(row, constraint.UpperBound);
        }
        foreach (Variable variable in model.Variables)
        {
            int column = helper.AddVar();
            helper.SetVarLowerBound(column, variable.LowerBound);
            helper.SetVarUpperBound(column, variable.UpperBound);
            helper.SetVarObjectiveCoefficient(column, variable.Cost);
            foreach ((Constraint constraint, double coefficient) in variable.GetColumn())
                helper.AddConstraintTerm(constraint.Index, column, coefficient);
        }
    }

    /// <summary>Solves with GLOP's defaults, or with parameters in its text form, such as <c>use_preprocessing:false</c>.</summary>
    public PeerResult Solve(TimeSpan timeLimit, string parameters = "")
    {
        var solver = new OrTools.Solver("glop");
        solver.SetTimeLimitInSeconds(timeLimit.TotalSeconds);
        if (parameters.Length > 0)
            solver.SetSolverSpecificParameters(parameters);

        long start = Stopwatch.GetTimestamp();
        OrTools.SolveStatus outcome = solver.Solve(copy);
        TimeSpan time = Stopwatch.GetElapsedTime(start);
        SolveStatus status = outcome switch
        {
            OrTools.SolveStatus.OPTIMAL => SolveStatus.Optimal,
            OrTools.SolveStatus.INFEASIBLE => SolveStatus.Infeasible,
            OrTools.SolveStatus.UNBOUNDED => SolveStatus.Unbounded,
            _ => time >= timeLimit ? SolveStatus.TimeLimit : SolveStatus.NumericalFailure,
        };
        return new PeerResult(status, status == SolveStatus.Optimal ? solver.ObjectiveValue : double.NaN, null, time);
    }
}
