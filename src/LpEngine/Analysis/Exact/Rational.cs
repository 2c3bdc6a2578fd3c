using System.Globalization;
using System.Numerics;
using LpEngine.Modeling;

namespace LpEngine;

/// <summary>An exact fraction, always in lowest terms. The default value is zero.</summary>
public readonly record struct Rational : IComparable<Rational>
{
    /// <summary>Stored less one, so that the default value is a number.</summary>
    private readonly BigInteger denominatorLessOne;

    /// <summary>Makes a fraction and reduces it.</summary>
    /// <param name="numerator">The numerator.</param>
    /// <param name="denominator">The denominator, of either sign.</param>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException("The denominator of a fraction must not be zero.");
        BigInteger common = denominator.Sign * BigInteger.GreatestCommonDivisor(numerator, denominator);
        (Numerator, denominatorLessOne) = (numerator / common, (denominator / common) - 1);
    }

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => denominatorLessOne + 1;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>A whole number as a fraction.</summary>
    public static implicit operator Rational(long value) => new(value, 1);

    /// <summary>The negative.</summary>
    public static Rational operator -(Rational value) => new(-value.Numerator, value.Denominator);

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational left, Rational right) =>
        new((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>The product.</summary>
    public static Rational operator *(Rational left, Rational right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    /// <summary>The quotient.</summary>
    public static Rational operator /(Rational left, Rational right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>Whether the left is less.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left is greater.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left is less or equal.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left is greater or equal.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <inheritdoc/>
    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>The nearest double, however many digits the two parts have.</summary>
    public double ToDouble() => Quotient(Numerator, Denominator);

    /// <summary>The fraction as <c>-161/3</c>, or as <c>800</c> if it is whole.</summary>
    public override string ToString() => denominatorLessOne.IsZero
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    internal static Rational From(DecimalNumber number) => new(
        number.Significand * BigInteger.Pow(10, Math.Max(0, number.Exponent)), BigInteger.Pow(10, Math.Max(0, -number.Exponent)));

    /// <summary>
    /// The double nearest to a fraction, which need not be in lowest terms, times a power of two. The denominator is positive.
    /// </summary>
    internal static double Quotient(BigInteger numerator, BigInteger denominator, int powerOfTwo = 0)
    {
        if (numerator.IsZero)
            return 0;

        // A quotient of 61 or 62 bits, whose last bit stands for the whole remainder, rounds as the fraction does.
        BigInteger size = BigInteger.Abs(numerator);
        int shift = 61 - (int)(size.GetBitLength() - denominator.GetBitLength());
        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(size << Math.Max(0, shift), denominator << Math.Max(0, -shift));
        return numerator.Sign * Math.ScaleB((long)whole | (rest.IsZero ? 0L : 1L), powerOfTwo - shift);
    }
}
