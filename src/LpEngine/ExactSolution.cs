using LpEngine.Analysis.Exact;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// An outcome that was proved in exact arithmetic, with no tolerance. It is an immutable snapshot, and its parts mean what those of
/// a <see cref="Solution"/> do. Asking for one that this outcome lacks throws <see cref="InvalidOperationException"/>.
/// </summary>
/// <remarks>A fraction may have thousands of digits, and is brought to lowest terms each time that it is asked for.</remarks>
public sealed class ExactSolution
{
    private readonly int sign;

    internal ExactSolution(ExactAnswer answer, Solution rounded)
    {
        Model model = rounded.Model;
        (Answer, Rounded, sign) = (answer, rounded, (int)model.ObjectiveSign);
        Objective = (sign * answer.Objective) + Rational.From(model.Decimals.At(Place.ObjectiveConstant, model.ObjectiveConstant));
    }

    /// <summary>
    /// Optimal, infeasible or unbounded. For a model within a tolerance of another verdict, it may differ from the first solve's.
    /// </summary>
    public SolveStatus Status => Answer.Status;

    /// <summary>The optimum, in the model's own sense and with its constant; null if there is none.</summary>
    public Rational? Objective { get; }

    /// <summary>The same outcome with every value rounded to the nearest double, and with the basis that is exactly optimal.</summary>
    public Solution Rounded { get; }

    internal ExactAnswer Answer { get; }

    /// <summary>The value of a variable at the optimum, or where the ray starts.</summary>
    /// <param name="variable">A variable that the model had at the solve.</param>
    public Rational Value(Variable variable) => Level(IndexOf(variable));

    /// <summary>The value of a constraint's expression.</summary>
    /// <param name="constraint">A constraint that the model had at the solve.</param>
    public Rational Activity(Constraint constraint) => Level(IndexOf(constraint));

    /// <summary>A constraint's shadow price, in the model's own sense.</summary>
    /// <param name="constraint">A constraint that the model had at the solve.</param>
    public Rational Dual(Constraint constraint) => Price(IndexOf(constraint));

    /// <summary>A variable's cost less the worth, at the duals, of what it uses.</summary>
    /// <param name="variable">A variable that the model had at the solve.</param>
    public Rational ReducedCost(Variable variable) => Price(IndexOf(variable));

    /// <summary>A constraint's entry in the proof of infeasibility: see <see cref="Solution.Farkas"/>.</summary>
    /// <param name="constraint">A constraint that the model had at the solve.</param>
    public Rational Farkas(Constraint constraint) => Part(Answer.Farkas, "Farkas vector")[IndexOf(constraint)];

    /// <summary>A variable's entry in the proof of unboundedness: see <see cref="Solution.Ray"/>.</summary>
    /// <param name="variable">A variable that the model had at the solve.</param>
    public Rational Ray(Variable variable) => Part(Answer.Ray, "ray")[IndexOf(variable)];

    /// <summary>The status and the optimum, if there is one.</summary>
    public override string ToString() => Objective is null ? Status.ToString() : $"{Status}, objective {Objective}";

    /// <summary>A value or, past the variables, an activity.</summary>
    internal Rational Level(int index) => Part(Answer.Levels, "values")[index];

    /// <summary>A reduced cost or, past the variables, a dual.</summary>
    internal Rational Price(int index)
    {
        ExactVector prices = Part(Answer.Prices, "duals");
        return new Rational(sign * prices.Numerators[index], prices.Denominator);
    }

    private int IndexOf(Variable variable) => Rounded.Layout.IndexOf(variable);

    private int IndexOf(Constraint constraint) => Rounded.Layout.Variables.Count + Rounded.Layout.IndexOf(constraint);

    private ExactVector Part(ExactVector? vector, string name) => vector ?? throw Rounded.Lacks(name);
}
