using System.Globalization;
using System.Text.Json.Serialization;
using LpEngine.Analysis;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Modeling;
using LpEngine.Sparse;

namespace LpEngine;

/// <summary>
/// The outcome of one solve, with its proof: a point and duals when optimal, a Farkas vector when infeasible, a point and a ray
/// when unbounded. It is an immutable snapshot that later edits and solves leave as it was.
/// </summary>
/// <remarks>
/// Spans are in the order that the model had at the solve. Asking for a part that this outcome lacks, such as the values of an
/// infeasible model, throws <see cref="InvalidOperationException"/>.
/// </remarks>
[JsonConverter(typeof(SolutionJsonConverter))]
public sealed class Solution
{
    private readonly double[]? values;
    private readonly double[]? activities;
    private readonly double sign;
    private readonly long editCount;

    /// <summary>The status that decides which parts there are.</summary>
    private readonly SolveStatus verdict;

    // The engine's prices are a minimisation's. Those of a maximisation are made when a whole vector is first asked for.
    private double[]? duals;
    private double[]? reducedCosts;

    /// <summary>Takes over the answer's arrays. The program is only read here, because its vectors follow later edits.</summary>
    internal Solution(ModelLayout layout, LinearProgram program, Answer answer, SolveStatistics statistics, double? objectiveSign = null)
    {
        (Layout, Matrix, Answer, Statistics, editCount) = (layout, program.Matrix, answer, statistics, layout.Model.Edits.Count);
        (sign, verdict) = (objectiveSign ?? layout.Model.ObjectiveSign, answer.Status);
        if (Status != SolveStatus.Infeasible && answer.Values is not null)
            (values, activities) = (answer.Values, answer.Activities);
        if (values is not null && double.IsNaN(answer.PrimalViolation))
            Certifier.Measure(program, answer);
        IsFeasible = values is not null && (answer.IsFeasible || Status is SolveStatus.Optimal or SolveStatus.Unbounded);
        Objective = IsFeasible ? (sign * program.ObjectiveAt(values!)) + 0.0 : double.NaN;
        (Bound, Gap) = statistics.Search is { } search ? (search.Gap == 0 ? Objective : (sign * search.Bound) + 0.0, search.Gap)
            : Status == SolveStatus.Optimal ? (Objective, 0)
            : (sign * (Status == SolveStatus.Infeasible ? double.PositiveInfinity : double.NegativeInfinity), double.PositiveInfinity);
        Basis = answer.Basis is null ? null : new Basis(layout, answer.Basis);
        Message = Status == SolveStatus.Infeasible ? DescribeCrossedBounds(layout, program) : null;
    }

    /// <summary>The model that was solved.</summary>
    public Model Model => Layout.Model;

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status => Answer.Status;

    /// <summary>The objective at the point, in the model's own sense and with its constant; NaN without a feasible point.</summary>
    public double Objective { get; }

    /// <summary>
    /// The objective that no solution can beat, in the model's own sense. It is infinite while nothing is known, and infinite
    /// the other way for an infeasible model. Only a search for an integer optimum gives a finite one other than the objective.
    /// </summary>
    public double Bound { get; }

    /// <summary>The distance from the objective to the bound, as a share of the objective. It is infinite if either is missing.</summary>
    public double Gap { get; }

    /// <summary>The most by which the point misses a bound or a constraint, in the model's own units; NaN without a point.</summary>
    public double PrimalViolation => values is null ? double.NaN : Answer.PrimalViolation;

    /// <summary>
    /// The largest dual or reduced cost of the wrong sign, in the model's own units. For a <see cref="Farkas"/> vector it is the largest
    /// entry of d that would need an infinite bound. It is NaN without either proof.
    /// </summary>
    public double DualViolation => Answer.DualViolation;

    /// <summary>
    /// Sentences that qualify the answer, such as one that it could not be refined to the tolerance. Mostly there are none.
    /// </summary>
    public IReadOnlyList<string> Warnings => Answer.Warnings;

    /// <summary>Whether there is a point that passed the feasibility check. A stopped solve may have one too.</summary>
    public bool IsFeasible { get; }

    /// <summary>Whether there is a point at all. That of a stopped solve is where it stood, and need not be feasible.</summary>
    public bool HasValues => values is not null;

    /// <summary>Whether there are duals and reduced costs, as at a linear program's optimum or after fixing the integers.</summary>
    public bool HasDuals => verdict == SolveStatus.Optimal && Answer is { Duals: not null, ReducedCosts: not null };

    /// <summary>Whether there is a <see cref="Farkas"/> vector. A model that is infeasible only for its integers has none.</summary>
    public bool HasFarkas => Answer.Farkas is not null;

    /// <summary>The last basis, or null if the solve ended before it had one or was a search for an integer optimum.</summary>
    public Basis? Basis { get; }

    /// <summary>
    /// Names the variable or constraint whose own bounds cross, when that is why the model is infeasible. Otherwise null.
    /// </summary>
    public string? Message { get; }

    /// <summary>The method, counts and time of the solve.</summary>
    public SolveStatistics Statistics { get; private set; }

    /// <summary>The value of each variable.</summary>
    public ReadOnlySpan<double> Values => values ?? throw Lacks("values");

    /// <summary>The value of each constraint's expression.</summary>
    public ReadOnlySpan<double> Activities => activities ?? throw Lacks("values");

    /// <summary>For each constraint, the objective's rate of change with its active bound.</summary>
    public ReadOnlySpan<double> Duals => duals ??= InSense(Prices(Answer.Duals, "duals"));

    /// <summary>For each variable, c − Aᵀy: the objective's rate of change with its active bound.</summary>
    public ReadOnlySpan<double> ReducedCosts => reducedCosts ??= InSense(Prices(Answer.ReducedCosts, "reduced costs"));

    /// <summary>
    /// The proof of infeasibility, y, with an entry for each constraint. With d = −Aᵀy, each positive entry of y and d times its lower
    /// bound and each negative one times its upper bound add up to more than zero. It is all zeros when there is a <see cref="Message"/>.
    /// </summary>
    public ReadOnlySpan<double> Farkas => Answer.Farkas ?? throw Lacks("Farkas vector");

    /// <summary>
    /// The proof of unboundedness, with an entry for each variable: a direction that stays feasible and improves for ever.
    /// </summary>
    public ReadOnlySpan<double> Ray => Answer.Ray ?? throw Lacks("ray");

    internal ModelLayout Layout { get; }

    internal CompressedMatrix Matrix { get; }

    /// <summary>The engine's answer, which is that of a minimisation.</summary>
    internal Answer Answer { get; private set; }

    /// <summary>Whether the model's rows, columns, bounds and costs are still those that were solved.</summary>
    internal bool IsCurrent => Model.Layout == Layout && Model.Edits.Count == editCount;

    /// <summary>Whether integer variables were held to whole values, so that duals and a basis have no meaning.</summary>
    internal bool IsOfSearch => Statistics.Search is not null;

    /// <summary>Whether it is a stage of <see cref="Model.SolveInOrder"/>, whose objective is not the model's own.</summary>
    internal bool IsOfRankedObjective { get; init; }

    /// <summary>Whether a search was given lazy constraints, without which the model is another.</summary>
    internal bool RestsOnLazyRows { get; init; }

    /// <summary>
    /// The program and the answer that the basis belongs to, where those are not the model's relaxation and this solution's own point.
    /// </summary>
    internal (LinearProgram? Program, Answer Answer)? Vertex { get; init; }

    internal bool HasRay => Answer.Ray is not null;

    /// <summary>The value of a variable.</summary>
    /// <param name="variable">A variable that the model had at the solve.</param>
    public double Value(Variable variable) => Values[Layout.IndexOf(variable)];

    /// <summary>The value of an expression.</summary>
    /// <param name="expression">An expression in variables that the model had at the solve.</param>
    public double Value(LinearExpression expression) => Layout.Evaluate(expression, expression.RawTerms.IsEmpty ? [] : Values);

    /// <summary>The value of a constraint's expression.</summary>
    /// <param name="constraint">A constraint that the model had at the solve.</param>
    public double Activity(Constraint constraint) => Activities[Layout.IndexOf(constraint)];

    /// <summary>A constraint's shadow price: the objective's rate of change with its active bound, in the model's own sense.</summary>
    /// <param name="constraint">A constraint that the model had at the solve.</param>
    public double Dual(Constraint constraint) => InSense(Prices(Answer.Duals, "duals")[Layout.IndexOf(constraint)]);

    /// <summary>A variable's cost less the worth, at the duals, of what it uses.</summary>
    /// <param name="variable">A variable that the model had at the solve.</param>
    public double ReducedCost(Variable variable) => InSense(Prices(Answer.ReducedCosts, "reduced costs")[Layout.IndexOf(variable)]);

    /// <summary>The status and, with a feasible point, the objective.</summary>
    public override string ToString() =>
        IsFeasible ? string.Create(CultureInfo.InvariantCulture, $"{Status}, objective {Objective}") : Status.ToString();

    /// <summary>A copy with every part of this one, and the status of later work on it that was stopped.</summary>
    internal Solution StoppedBy(SolveStatus status)
    {
        var copy = (Solution)MemberwiseClone();
        copy.Answer = Answer with { Status = status };
        return copy;
    }

    internal Solution WithWarning(string warning)
    {
        var copy = (Solution)MemberwiseClone();
        copy.Answer = Answer.WithWarning(warning);
        return copy;
    }

    /// <summary>The same answer, as that of another solve.</summary>
    internal Solution With(SolveStatistics statistics)
    {
        var copy = (Solution)MemberwiseClone();
        copy.Statistics = statistics;
        return copy;
    }

    private static string? DescribeCrossedBounds(ModelLayout layout, LinearProgram program)
    {
        if (ConflictSearch.CrossedBounds(program) is not [(int index, var side), ..])
            return null;
        (string subject, double lower, double upper) = side is null
            ? ($"constraint '{layout.ConstraintAt(index)}'", program.RowLower[index], program.RowUpper[index])
            : ($"variable '{layout.VariableAt(index)}'", program.ColumnLower[index], program.ColumnUpper[index]);
        return string.Create(CultureInfo.InvariantCulture, $"The lower bound of {subject}, {lower}, is above its upper bound, {upper}.");
    }

    private double[] Prices(double[]? prices, string part) => HasDuals ? prices! : throw Lacks(part);

    private double InSense(double price) => sign > 0 ? price : 0 - price;

    private double[] InSense(double[] prices) => sign > 0 ? prices : Array.ConvertAll(prices, InSense);

    internal InvalidOperationException Lacks(string part) => new($"This solution has no {part}: its status is {Status}{Advice}");

    private string Advice => (IsOfSearch, Status) switch
    {
        (_, SolveStatus.Optimal) when IsOfRankedObjective => ", and SolveInOrder gives only points.",
        (true, SolveStatus.Optimal) =>
            ", and it comes from a search over integer variables or logic. FixIntegers gives prices, and so does SolverOptions.Relax.",
        (true, SolveStatus.Infeasible) when !HasFarkas => ", as the search over its integer variables or logic found.",
        _ => ".",
    };
}
