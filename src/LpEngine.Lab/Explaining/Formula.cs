namespace LpEngine.Lab.Explaining;

/// <summary>A constant plus a coefficient times each variable of the slack form.</summary>
internal sealed record Formula(Rational Constant, Rational[] Coefficients)
{
    public Rational this[int variable] => Coefficients[variable];

    public Rational At(Rational[] values) => Constant + ExactModel.Dot(Coefficients, values);

    public Formula Times(Rational factor) => new(factor * Constant, [.. Coefficients.Select(coefficient => factor * coefficient)]);

    public Formula Plus(Formula other) =>
        new(Constant + other.Constant, [.. Coefficients.Zip(other.Coefficients, (left, right) => left + right)]);

    public Formula With(int variable, Rational coefficient) =>
        this with { Coefficients = [.. Coefficients[..variable], coefficient, .. Coefficients[(variable + 1)..]] };

    /// <summary>The formula with another in the place of one variable.</summary>
    public Formula Substitute(int variable, Formula replacement) => With(variable, 0).Plus(replacement.Times(this[variable]));
}
