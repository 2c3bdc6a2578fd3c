using System.Diagnostics;
using LpEngine.Analysis;
using LpEngine.Foundation;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// Optimises several objectives in order of priority, on a copy of the model. After each stage, a new row holds that objective near its
/// optimum. The last point meets that row, so the next stage starts warm from a feasible basis, or in a search from a solution.
/// </summary>
internal sealed class LexicographicSolve
{
    /// <summary>
    /// A point may use the tolerance to beat the true optimum, and a row that holds it there leaves nothing feasible. The rows then give
    /// way by these shares of their size, in turn. Finer steps would give up less of an objective, and cost more solves.
    /// </summary>
    private static readonly double[] Widenings = [1e-13, 1e-11, 1e-9, Accuracy.RoughShare];

    private readonly Model model;
    private readonly Model copy;
    private readonly SolverOptions options;
    private readonly Solver solver;
    private readonly List<(Constraint Row, double Limit, double Size)> holds = [];
    private readonly long start = Stopwatch.GetTimestamp();
    private long iterations;
    private long nodes;

    private LexicographicSolve(Model model, SolverOptions options)
    {
        (this.model, copy, this.options) = (model, model.Clone(), options);
        solver = new Solver(copy, options);
    }

    public static List<Solution> Run(Model model, RankedObjective[] objectives, SolverOptions options, CancellationToken cancellation)
    {
        if (objectives.Length == 0 || objectives.Contains(null))
            throw new ArgumentException("There must be at least one objective, and none may be null.", nameof(objectives));
        using EditGate.Pass pass = model.Gate.BeginSolve();

        // Each stage needs the basis of the one before.
        return new LexicographicSolve(model, options with { Crossover = true }).Run(objectives, cancellation);
    }

    private List<Solution> Run(RankedObjective[] objectives, CancellationToken cancellation)
    {
        LinearExpression[] expressions = Array.ConvertAll(objectives, objective => InCopy(objective.Expression, nameof(objectives)));
        List<Solution> stages = [];
        foreach ((int rank, RankedObjective objective) in objectives.Index())
        {
            options.Log?.Invoke($"Objective {rank + 1} of {objectives.Length}.");
            copy.Minimize(expressions[rank]);
            copy.Sense = objective.Sense;
            (Answer answer, SolveStatistics statistics) = SolveStage(cancellation);
            LinearProgram program = copy.ToProgram();
            Solution stage = InModel(answer, program, statistics, stages.LastOrDefault());
            stages.Add(stage);
            if (stage.Status != SolveStatus.Optimal || stages.Count == objectives.Length)
                break;
            double loss = objective.AllowedLoss(stage.Objective);
            if (loss == 0 && answer.Basis is not null && !copy.HasLogic)
                Fix(new PricedBounds(program, answer));
            Hold(program, answer.Values!, loss);
        }
        return stages;
    }

    private LinearExpression InCopy(LinearExpression expression, string parameter)
    {
        LinearExpression sum = expression.Constant;
        foreach ((Variable variable, double cost) in expression.GetTerms())
            sum += cost * copy.Variables[model.Columns.Numbering.IndexOf(model.IdOf(variable, parameter))];
        return sum;
    }

    private (Answer Answer, SolveStatistics Statistics) SolveStage(CancellationToken cancellation)
    {
        Solution found = SolveWithinLimits(cancellation);
        Answer answer = found.Answer;
        foreach (double share in holds.Count > 0 ? Widenings : [])
        {
            if (answer.Status is not (SolveStatus.Infeasible or SolveStatus.NumericalFailure))
                break;
            foreach ((Constraint row, double limit, double size) in holds)
                row.UpperBound = limit + (share * size);
            found = SolveWithinLimits(cancellation);
            answer = found.Answer.WithWarning(FormattableString.Invariant(
                $"The earlier objectives could not be held exactly, and were allowed a further {share:0e0} of their size."));
        }
        return (answer, found.Statistics);
    }

    /// <summary>The limits count for all stages together.</summary>
    private Solution SolveWithinLimits(CancellationToken cancellation)
    {
        solver.Options = options.After(Stopwatch.GetElapsedTime(start), iterations, nodes);
        Solution found = solver.Solve(cancellation);
        (iterations, nodes) = (iterations + found.Statistics.Iterations, nodes + found.Statistics.Nodes);
        return found;
    }

    /// <summary>Spares the next stage the degenerate pivots and huge duals that come when a row alone holds it to a face.</summary>
    private void Fix(PricedBounds priced)
    {
        foreach ((int column, double bound) in priced.Columns)
            copy.Variables[column].SetBounds(bound, bound);
        foreach ((int row, double bound) in priced.Rows)
            copy.Constraints[row].SetBounds(bound, bound);
    }

    /// <summary>Adds the row that keeps a program's objective, which is minimised, within some loss of its value at a point.</summary>
    private void Hold(LinearProgram program, double[] point, double loss)
    {
        double limit = (program with { Offset = 0 }).ObjectiveAt(point) + loss;
        double size = program.Cost.Select((cost, column) => Math.Abs(cost) * Math.Max(1, Math.Abs(point[column]))).DefaultIfEmpty().Max();

        // A bound of 1e20 would count as infinite. Dividing by a power of two changes no digit.
        double divisor = Math.ScaleB(1, Math.Max(0, Math.ILogB(Math.Max(1, Math.Abs(limit))) - 60));
        LinearExpression terms = LinearExpression.Dot(program.Cost, copy.Variables) / divisor;
        if (double.IsFinite(limit))
            holds.Add((copy.AddConstraint($"objective_{holds.Count + 1}", terms <= limit / divisor), limit / divisor, size / divisor));
    }

    /// <summary>
    /// A stage's answer as a solution of the user's model. Its prices and basis speak of the added rows too, so they are left out.
    /// A later stage that ends without a feasible point gives that of the stage before.
    /// </summary>
    private Solution InModel(Answer answer, LinearProgram stage, SolveStatistics statistics, Solution? before)
    {
        bool hasPoint = answer is { Status: SolveStatus.Optimal or SolveStatus.Unbounded } or { IsStopped: true, IsFeasible: true };
        if (before is not null && !hasPoint)
        {
            SolveStatus status = answer.IsStopped ? answer.Status : SolveStatus.NumericalFailure;
            answer = before.Answer with { Status = status, IsFeasible = true, DualViolation = double.NaN, Warnings = answer.Warnings };
        }
        double[]? activities = answer.Activities?[..model.Constraints.Count];
        answer = answer with { Activities = activities, Duals = null, ReducedCosts = null, Basis = null };
        LinearProgram program = model.ToProgram() with { Cost = stage.Cost, Offset = stage.Offset };
        return new Solution(model.Layout, program, answer, statistics, copy.ObjectiveSign) { IsOfRankedObjective = true };
    }
}
