using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>
/// An immutable sum of terms and a constant, such as <c>5 * ale + 15 * beer - 3</c>. The default value is zero.
/// Adding takes time in proportion to the shorter side, so <c>total += term</c> and <c>shared + term</c> in a loop are linear.
/// </summary>
public readonly partial struct LinearExpression
{
    // A lone term is held inline, so that 5 * x allocates nothing.
    private readonly Term lone;
    private readonly TermBuffer? buffer;
    private readonly int count;

    internal LinearExpression(Variable variable, double coefficient)
    {
        ArgumentNullException.ThrowIfNull(variable);
        if (!double.IsFinite(coefficient))
            throw Model.NotFinite($"The coefficient of variable '{variable}'", coefficient, null);
        (Owner, lone, count) = (variable.Model, new Term(variable.Id, coefficient), 1);
    }

    private LinearExpression(Model? owner, Term lone, TermBuffer? buffer, int count, double constant) =>
        (Owner, this.lone, this.buffer, this.count, Constant) = (owner, lone, buffer, count, constant);

    /// <summary>The empty sum. F#'s <c>Seq.sum</c> and <c>Seq.sumBy</c> start from it.</summary>
    public static LinearExpression Zero => default;

    /// <summary>The constant term.</summary>
    public double Constant { get; }

    internal Model? Owner { get; }

    /// <summary>The terms as they were given: a variable may come more than once. Each call may gather them anew.</summary>
    [UnscopedRef]
    internal ReadOnlySpan<Term> RawTerms => buffer is not null ? buffer.Prefix(count) : new ReadOnlySpan<Term>(in lone)[..count];

    /// <summary>Whether most terms are repeats. Left alone, a recurrence such as balance += rate * balance would double them.</summary>
    private bool HasManyRepeats => count > (2L * Owner!.Columns.IdCount) + 16;

    /// <summary>The sum of variables.</summary>
    /// <param name="variables">The variables.</param>
    public static LinearExpression Sum(IEnumerable<Variable> variables) => Sum(variables, static variable => variable);

    /// <summary>The sum of expressions.</summary>
    /// <param name="expressions">The expressions.</param>
    public static LinearExpression Sum(IEnumerable<LinearExpression> expressions) => Sum(expressions, static expression => expression);

    /// <summary>The sum of an expression for each item of a collection.</summary>
    /// <typeparam name="T">The type of the items.</typeparam>
    /// <param name="items">The items.</param>
    /// <param name="term">Gives an item's expression.</param>
    public static LinearExpression Sum<T>(IEnumerable<T> items, Func<T, LinearExpression> term)
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(term);
        LinearExpression sum = default;
        foreach (T item in items)
            sum = Add(sum, term(item));
        return sum;
    }

    /// <summary>The sum of each coefficient times its variable.</summary>
    /// <param name="coefficients">The coefficients.</param>
    /// <param name="variables">As many variables.</param>
    public static LinearExpression Dot(ReadOnlySpan<double> coefficients, ReadOnlySpan<Variable> variables)
    {
        if (coefficients.Length != variables.Length)
            throw new ArgumentException(
                $"There are {coefficients.Length} coefficients for {variables.Length} variables.", nameof(variables));
        LinearExpression sum = default;
        for (int index = 0; index < variables.Length; index++)
            sum = Add(sum, new LinearExpression(variables[index], coefficients[index]));
        return sum;
    }

    /// <summary>The sum of each coefficient times its variable, for any collections and any type of number.</summary>
    /// <typeparam name="T">The type of the coefficients, such as <see cref="int"/>.</typeparam>
    /// <param name="coefficients">The coefficients.</param>
    /// <param name="variables">As many variables.</param>
    /// <param name="constant">A constant to add.</param>
    // Arrays fit both overloads. The priority settles that, and for compilers that do not know it the optional parameter does.
    [OverloadResolutionPriority(-1)]
    public static LinearExpression Dot<T>(IEnumerable<T> coefficients, IEnumerable<Variable> variables, double constant = 0)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(coefficients);
        ArgumentNullException.ThrowIfNull(variables);
        return Dot(coefficients.Select(double.CreateChecked).ToArray(), variables.ToArray()) + constant;
    }

    /// <summary>The constraint <c>this &lt;= limit</c>, for languages such as F# in which a comparison gives a Boolean.</summary>
    /// <param name="limit">A number, a variable or an expression.</param>
    public LinearConstraint AtMost(LinearExpression limit) => limit.count == 0 ? this <= limit.Constant : this <= limit;

    /// <summary>The constraint <c>this &gt;= limit</c>, for languages such as F# in which a comparison gives a Boolean.</summary>
    /// <param name="limit">A number, a variable or an expression.</param>
    public LinearConstraint AtLeast(LinearExpression limit) => limit.count == 0 ? this >= limit.Constant : this >= limit;

    /// <summary>The constraint <c>this == value</c>, for languages such as F# in which a comparison gives a Boolean.</summary>
    /// <param name="value">A number, a variable or an expression.</param>
    public LinearConstraint EqualTo(LinearExpression value) => this == value;

    /// <summary>The constraint that the expression lies in a range.</summary>
    /// <param name="lower">The least value, or negative infinity.</param>
    /// <param name="upper">The greatest value, or positive infinity.</param>
    public LinearConstraint Between(double lower, double upper) => new(lower, this, upper);

    /// <summary>The nonzero terms, one for each variable, in the order of the variables.</summary>
    public IReadOnlyList<(Variable Variable, double Coefficient)> GetTerms()
    {
        Model? owner = Owner;
        IEnumerable<Term> nonzeros = TermBuffer.Merge(RawTerms).Where(term => term.Coefficient != 0);
        return [.. nonzeros.Select(term => (owner!.VariableOf(term.Id), term.Coefficient))];
    }

    /// <summary>The expression as text, such as <c>5 ale + 15 beer - 3</c>.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        foreach ((Variable variable, double coefficient) in GetTerms())
            Append(coefficient, Math.Abs(coefficient) == 1 ? variable.Name : $"{Size(coefficient)} {variable}");
        if (Constant != 0 || text.Length == 0)
            Append(Constant, Size(Constant));
        return text.ToString();

        static string Size(double value) => Math.Abs(value).ToString(CultureInfo.InvariantCulture);

        void Append(double sign, string term) =>
            text.Append(text.Length == 0 ? (sign < 0 ? "-" : "") : sign < 0 ? " - " : " + ").Append(term);
    }

    internal LinearExpression WithConstant(double constant) => new(Owner, lone, buffer, count, constant);

    private static LinearExpression Add(in LinearExpression left, in LinearExpression right)
    {
        double constant = left.Constant + right.Constant;
        ref readonly LinearExpression longer = ref left.count >= right.count ? ref left : ref right;
        ref readonly LinearExpression shorter = ref left.count >= right.count ? ref right : ref left;
        if (shorter.count == 0)
            return longer.WithConstant(constant);
        if (left.Owner != right.Owner)
            throw new ArgumentException($"Variables '{left.FirstName()}' and '{right.FirstName()}' belong to different models.");
        if (longer.HasManyRepeats)
            return Add(longer.Merged(), shorter);

        TermBuffer joined = longer.buffer?.Append(longer.count, shorter.RawTerms) ?? new TermBuffer(longer.RawTerms, shorter.RawTerms);
        return new(longer.Owner, default, joined, longer.count + shorter.count, constant);
    }

    private LinearExpression Merged()
    {
        (TermBuffer merged, int mergedCount) = buffer!.Merged(count);
        return new(Owner, default, merged, mergedCount, Constant);
    }

    private string FirstName() => Owner!.Columns.Names.GetString(RawTerms[0].Id);

    /// <summary>Multiplies and then divides, so that x / 3 has the coefficient that 1.0 / 3 gives.</summary>
    private LinearExpression Scale(double factor, double divisor)
    {
        double constant = (Constant * factor / divisor) + 0.0;
        if (buffer is null)
            return new(Owner, count == 0 ? default : Scale(lone, factor, divisor), null, count, NotNaN(constant));
        var scaled = new TermBuffer(RawTerms, []);
        foreach (ref Term term in scaled.Prefix(count))
            term = Scale(term, factor, divisor);
        return new(Owner, default, scaled, count, NotNaN(constant));
    }

    private Term Scale(Term term, double factor, double divisor)
    {
        double coefficient = term.Coefficient * factor / divisor;
        return double.IsFinite(coefficient)
            ? new Term(term.Id, coefficient)
            : throw Model.NotFinite($"The coefficient of variable '{Owner!.VariableOf(term.Id)}'", coefficient, null);
    }

    private double NotNaN(double constant) => double.IsNaN(constant)
        ? throw new ArgumentException($"The constant of an expression{(count > 0 ? $" in variable '{FirstName()}'" : "")} cannot be NaN.")
        : constant;
}
