using LpEngine.Analysis.Forms;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// A model restated in standard form, in slack form or as its dual, with the way back from a solution. Each form has the same
/// optimal objective as the original, and the same numbers up to sign: bounds become rows, and nothing is shifted or rounded.
/// </summary>
public sealed class ModelForm
{
    private readonly IForm form;
    private readonly Revision originalRevision;
    private readonly Revision formRevision;

    private ModelForm(Model original, IForm form) =>
        (Original, this.form, originalRevision, formRevision) = (original, form, Revision.Of(original), Revision.Of(form.Model));

    /// <summary>The model that was restated.</summary>
    public Model Original { get; }

    /// <summary>The restated model, to solve or to write.</summary>
    public Model Model => form.Model;

    /// <summary>The standard form: Ax ≤ b and x ≥ 0. The objective keeps its sense, and integer variables stay so.</summary>
    /// <param name="model">The model, which is left as it is.</param>
    public static ModelForm Standard(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new ModelForm(model, new NonnegativeForm(model, hasSlacks: false));
    }

    /// <summary>The slack form: Ax = b and x ≥ 0, with a slack variable for each inequality and none for an equation.</summary>
    /// <param name="model">The model, which is left as it is.</param>
    public static ModelForm Slack(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new ModelForm(model, new NonnegativeForm(model, hasSlacks: true));
    }

    /// <summary>The dual, whose variables are the model's duals and whose duals are the model's variables.</summary>
    /// <param name="model">The model, which is left as it is.</param>
    /// <exception cref="ArgumentException">The model has integer variables, or a cost too large to be a finite bound.</exception>
    public static ModelForm Dual(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.IntegerCount == 0
            ? new ModelForm(model, new DualForm(model))
            : throw new ArgumentException(
                "A model with integer variables has no dual. Clear IsInteger for that of its relaxation.", nameof(model));
    }

    /// <summary>
    /// Turns a solution of the form into one of the original, without a basis, and checks its proof there. Where that settles nothing,
    /// it solves the original: an infeasible dual does not say whether the original is unbounded or infeasible.
    /// </summary>
    /// <param name="solution">A solution of <see cref="Model"/>.</param>
    /// <param name="options">The options for solving the original, should that be needed.</param>
    /// <param name="cancellationToken">Stops that solve.</param>
    /// <exception cref="ArgumentException">The solution is not one of this form.</exception>
    /// <exception cref="InvalidOperationException">The original or the form has been edited.</exception>
    public Solution MapBack(Solution solution, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (solution.Model != Model)
            throw new ArgumentException("The solution belongs to another model than this form's.", nameof(solution));
        if (Revision.Of(Original) != originalRevision || Revision.Of(Model) != formRevision)
            throw new InvalidOperationException("The original or its form has been edited, so they no longer match. Make the form again.");

        LinearProgram program = Original.ToProgram();
        Answer? answer = form.MapBack(solution.Answer);

        // What a search found of an integer form has no certificate, but holds for the original, whose points are the same.
        if (answer is not null && solution.IsOfSearch)
            answer = answer with { Activities = answer.Values is null ? null : program.Matrix.Multiply(answer.Values) };
        else if (answer is not null)
            answer = Certifier.Certify(program, answer, new SolveMonitor());
        return answer is null
            ? Original.Solve(options, cancellationToken)
            : new Solution(Original.Layout, program, answer, solution.Statistics);
    }

    private readonly record struct Revision(ModelLayout Layout, long EditCount, double Constant, int IntegerCount)
    {
        public static Revision Of(Model model) => new(model.Layout, model.Edits.Count, model.ObjectiveConstant, model.IntegerCount);
    }
}
