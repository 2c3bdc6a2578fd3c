using System.Globalization;
using System.Numerics;
using System.Text;

namespace LpEngine.Modeling;

/// <summary>The number Significand × 10^Exponent, exactly. Sums of such numbers are exact too.</summary>
internal readonly record struct DecimalNumber(BigInteger Significand, int Exponent)
{
    /// <summary>
    /// The shortest decimal that reads back as this finite double. For up to 15 digits, that is the one that was written.
    /// </summary>
    public static DecimalNumber Shortest(double value)
    {
        if (Math.Abs(value) < 1e15 && double.IsInteger(value))
            return new DecimalNumber((long)value, 0);
        Span<byte> text = stackalloc byte[32];
        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        return Parse(text[..length]);
    }

    /// <summary>Reads a number that is known to be well formed, and zero or within the range of a double.</summary>
    public static DecimalNumber Parse(ReadOnlySpan<byte> text)
    {
        int marker = text.IndexOfAny("eEdD"u8);
        string digits = Encoding.ASCII.GetString(marker < 0 ? text : text[..marker]);
        int point = digits.IndexOf('.', StringComparison.Ordinal);
        var significand = BigInteger.Parse(point < 0 ? digits : digits.Remove(point, 1), CultureInfo.InvariantCulture);
        if (significand.IsZero)
            return default;
        int exponent = marker < 0 ? 0 : int.Parse(text[(marker + 1)..], CultureInfo.InvariantCulture);
        return new DecimalNumber(significand, exponent - (point < 0 ? 0 : digits.Length - point - 1));
    }

    public static DecimalNumber operator -(DecimalNumber value) => new(-value.Significand, value.Exponent);

    public static DecimalNumber operator -(DecimalNumber left, DecimalNumber right) => left + -right;

    public static DecimalNumber operator +(DecimalNumber left, DecimalNumber right)
    {
        int exponent = Math.Min(left.Exponent, right.Exponent);
        return new DecimalNumber(left.SignificandAt(exponent) + right.SignificandAt(exponent), exponent);
    }

    public DecimalNumber Abs() => new(BigInteger.Abs(Significand), Exponent);

    /// <summary>The nearest double.</summary>
    public double ToDouble() => double.Parse(ToString(), CultureInfo.InvariantCulture);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Significand}e{Exponent}");

    /// <summary>The significand that goes with an exponent no larger than this one's.</summary>
    public BigInteger SignificandAt(int exponent) => Significand * BigInteger.Pow(10, Exponent - exponent);
}
