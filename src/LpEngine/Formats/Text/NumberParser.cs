using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>
/// Reads a whole token as a correctly rounded double. A significand below 2^53 and a power of ten up to 10^22 are both exact as doubles,
/// so one division or product rounds correctly (Clinger, "How to read floating point numbers accurately", 1990). That covers nearly
/// every number in practice, and the runtime's parser takes the rest.
/// </summary>
internal static class NumberParser
{
    /// <summary>How many bytes must be readable from the start of a token, however short, for <see cref="TryParsePadded"/>.</summary>
    public const int Padding = 17;

    private static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>Accepts Fortran's D exponent, and infinity. Refuses NaN, and a nonzero number that would round to zero.</summary>
    [MethodImpl(Compile.Hot)]
    public static bool TryParse(ReadOnlySpan<byte> token, out double value)
    {
        value = 0;
        if (token.IsEmpty)
            return false;
        bool isNegative = token[0] == '-';
        int first = isNegative | (token[0] == '+') ? 1 : 0;
        int position = first;
        ulong significand = 0;
        ReadDigits(token, ref position, ref significand);
        int digits = position - first;
        int exponent = 0;
        if (position < token.Length && token[position] == '.')
        {
            int fraction = ++position;
            ReadDigits(token, ref position, ref significand);
            exponent = fraction - position;
            digits -= exponent;
        }

        if (digits == 0)
            return TryParseInfinity(token[first..], isNegative, out value);
        if (position < token.Length)
        {
            if (ReadExponent(token[position..]) is not int written)
                return false;
            exponent += written;
        }
        if (digits > 19 || significand > 1UL << 53 || exponent is < -22 or > 22)
            return TryParseLong(token, position, out value);

        double signed = isNegative ? -(long)significand : (long)significand;
        value = exponent <= 0 ? signed / PowersOfTen[-exponent] : signed * PowersOfTen[exponent];
        return true;
    }

    /// <summary>
    /// As <see cref="TryParse"/>, for a token within a padded text. Up to 15 digits with a point and a minus sign take no branch that
    /// depends on them: one shuffle drops the point and aligns the digits, which are then combined in pairs, fours and eights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePadded(byte[] text, int start, int length, out double value)
    {
        if (!Vector128.IsHardwareAccelerated || !BitConverter.IsLittleEndian || length > 15)
            return TryParseApart(text, start, length, out value);
        int minus = text[start] == '-' ? 1 : 0;
        var bytes = Vector128.Create(new ReadOnlySpan<byte>(text, start + minus, Padding - 1));
        Vector128<byte> digits = bytes - Vector128.Create((byte)'0');
        uint end = 1u << (length - minus);
        uint others = Vector128.GreaterThan(digits, Vector128.Create((byte)9)).ExtractMostSignificantBits() & (end - 1);
        uint points = Vector128.Equals(bytes, Vector128.Create((byte)'.')).ExtractMostSignificantBits();
        int count = length - minus - BitOperations.PopCount(others);
        if (((others & ~points) | (others & (others - 1))) != 0 || count == 0)
            return TryParseApart(text, start, length, out value);

        // A negative source gives a leading zero.
        int whole = BitOperations.TrailingZeroCount(others | end);
        Vector128<sbyte> sources = Vector128<sbyte>.Indices + Vector128.Create((sbyte)(count - 16));
        sources -= Vector128.GreaterThan(sources, Vector128.Create((sbyte)(whole - 1)));
        Vector128<ushort> ones = Vector128.Shuffle(digits, sources.AsByte()).AsUInt16();
        Vector128<uint> pairs = ((ones * ((10 << 8) + 1)) >> 8).AsUInt32();
        Vector128<ulong> fours = ((pairs * ((100 << 16) + 1)) >> 16).AsUInt64();
        long significand = (long)((Eight(fours[0]) * 100_000_000) + Eight(fours[1]));
        value = ((significand ^ -minus) + minus) / PowersOfTen[count - whole];
        return true;

        static ulong Eight(ulong fours) => (fours * ((10_000UL << 32) + 1)) >> 32;
    }

    /// <summary>The decimal that was written, unless it is sure to be the shortest one for its double.</summary>
    public static DecimalNumber? ExactIfLong(ReadOnlySpan<byte> token, double value) =>
        value != 0 && double.IsFinite(value) && (token.Length > 15 || double.IsSubnormal(value)) ? DecimalNumber.Parse(token) : null;

    /// <summary>Says why a token was refused.</summary>
    public static string Explain(ReadOnlySpan<byte> token)
    {
        string text = TextEncoding.Quote(token);
        if (token.Length > Limits.NumberLength)
            return $"{text} is longer than the limit of {Limits.NumberLength} characters for a number";
        if (token.Contains((byte)',') && TryParse(WithoutSeparators(token), out _))
            return $"{text} is not a number: it has a comma; write a decimal point, and no thousands separator";
        if (Ascii.EqualsIgnoreCase(token.TrimStart("+-"u8), "nan"u8))
            return $"{text} is not a number: NaN has no meaning in a model";
        if (!Ascii.IsValid(token))
            return $"{text} is not a number: it has a character that is not ASCII, such as a typographic minus or space";
        return double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value == 0
            ? $"{text} is too small for a double, and would be read as zero"
            : $"{text} is not a number";
    }

    /// <summary>The call has a variable of its own, so that the caller's can stay in a register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParseApart(byte[] text, int start, int length, out double value)
    {
        bool isNumber = TryParse(new ReadOnlySpan<byte>(text, start, length), out double own);
        value = own;
        return isNumber;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReadDigits(ReadOnlySpan<byte> token, ref int position, ref ulong significand)
    {
        for (; (uint)position < (uint)token.Length && (uint)(token[position] - '0') is <= 9 and uint digit; position++)
            significand = (significand * 10) + digit;
    }

    private static int? ReadExponent(ReadOnlySpan<byte> text)
    {
        if (text.Length < 2 || (text[0] | 0x20) is not ('e' or 'd'))
            return null;
        ReadOnlySpan<byte> digits = text[(text[1] is (byte)'+' or (byte)'-' ? 2 : 1)..];
        int size = 0;
        foreach (byte digit in digits)
        {
            if (!char.IsAsciiDigit((char)digit))
                return null;
            size = Math.Min((size * 10) + (digit - '0'), 1_000_000);
        }
        return digits.IsEmpty ? null : text[1] == '-' ? -size : size;
    }

    private static ReadOnlySpan<byte> WithoutSeparators(ReadOnlySpan<byte> token) =>
        token.ToArray().Where(code => code is not ((byte)',' or (byte)'.')).ToArray();

    private static bool TryParseInfinity(ReadOnlySpan<byte> word, bool isNegative, out double value)
    {
        value = isNegative ? double.NegativeInfinity : double.PositiveInfinity;
        return Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8);
    }

    private static bool TryParseLong(ReadOnlySpan<byte> token, int exponentMarker, out double value)
    {
        value = 0;
        if (token.Length > Limits.NumberLength)
            return false;
        if (exponentMarker < token.Length && (token[exponentMarker] | 0x20) == 'd')
            token = (byte[])[.. token[..exponentMarker], (byte)'e', .. token[(exponentMarker + 1)..]];
        value = double.Parse(token, NumberStyles.Float, CultureInfo.InvariantCulture) + 0.0;
        return value != 0 || !token[..exponentMarker].ContainsAnyInRange((byte)'1', (byte)'9');
    }
}
