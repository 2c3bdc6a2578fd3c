using System.Numerics;
using System.Runtime.CompilerServices;

namespace LpEngine.Analysis.Exact;

/// <summary>
/// Arithmetic modulo a prime p below 2⁵⁰, with residues between −p/2 and p/2. A product of two has 98 bits, so an
/// <see cref="Int128"/> holds any inner product, and only its total needs reducing.
/// </summary>
internal sealed class PrimeField
{
    /// <summary>2⁶⁴ mod p. It is small for a prime so near 2⁵⁰.</summary>
    private readonly long wordResidue;

    /// <summary>p⁻¹ mod 2¹²⁸.</summary>
    private readonly Int128 reciprocal;

    private PrimeField(long prime)
    {
        (Prime, wordResidue, reciprocal) = (prime, (long)((Int128.One << 64) % prime), prime);

        // Newton's step doubles the number of correct bits, and an odd number is its own inverse to three.
        while (reciprocal * prime != 1)
            reciprocal *= 2 - (prime * reciprocal);
    }

    public static PrimeField First { get; } = Below((1L << 50) + 1);

    public long Prime { get; }

    /// <summary>Another field, for a matrix whose determinant may be a multiple of this prime.</summary>
    public PrimeField Next() => Below(Prime);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Reduce(Int128 value)
    {
        // The high word times 2⁶⁴ mod p is below 2¹⁰⁰, so a double gives its quotient by p to within one.
        long high = (long)(value >> 64) % Prime;
        long folded = (high * wordResidue) - (double.ConvertToIntegerNative<long>((double)high * wordResidue / Prime) * Prime);
        long residue = (folded + (long)((ulong)value % (ulong)Prime)) % Prime;
        return residue - (residue > Prime >> 1 ? Prime : 0) + (residue < -(Prime >> 1) ? Prime : 0);
    }

    public long Reduce(BigInteger value) => Reduce((Int128)(value % Prime));

    public long Multiply(long left, long right) => Reduce(Math.BigMul(left, right));

    /// <summary>The inverse of a residue that is not zero, by Euclid's algorithm.</summary>
    public long Invert(long residue)
    {
        (long larger, long smaller, long largerFactor, long smallerFactor) = (Prime, residue, 0, 1);
        while (smaller != 0)
        {
            long quotient = larger / smaller;
            (larger, smaller) = (smaller, larger - (quotient * smaller));
            (largerFactor, smallerFactor) = (smallerFactor, largerFactor - (quotient * smallerFactor));
        }
        return larger * largerFactor;
    }

    /// <summary>Divides a multiple of p by p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 DivideExactly(Int128 multiple) => multiple * reciprocal;

    /// <summary>The digits of a number in base p, lowest first. They are residues, so a negative number has finitely many too.</summary>
    public IEnumerable<long> DigitsOf(BigInteger value)
    {
        while (!value.IsZero)
        {
            long digit = Reduce(value);
            yield return digit;
            value = (value - digit) / Prime;
        }
    }

    private static PrimeField Below(long odd)
    {
        do
            odd -= 2;
        while (!IsPrime(odd));
        return new PrimeField(odd);
    }

    /// <summary>The test of Miller and Rabin, with bases that leave no exception below 3·10¹⁸.</summary>
    private static bool IsPrime(long odd)
    {
        int twos = BitOperations.TrailingZeroCount(odd - 1);
        return Array.TrueForAll([2, 3, 5, 7, 11, 13, 17, 19, 23], witness =>
            BigInteger.ModPow(witness, (odd - 1) >> twos, odd).IsOne
            || Enumerable.Range(1, twos).Any(halvings => BigInteger.ModPow(witness, (odd - 1) >> halvings, odd) == odd - 1));
    }
}
