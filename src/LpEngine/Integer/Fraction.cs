namespace LpEngine.Integer;

/// <summary>An integer column whose value in the relaxation is not whole.</summary>
internal readonly record struct Fraction(int Column, double Value)
{
    public Bound Branch(bool up) => new(Column, !up, Math.Floor(Value) + (up ? 1 : 0));

    public double Distance(bool up) => Math.Abs(Branch(up).Value - Value);
}
