using System.Buffers;
using System.Text;
using static LpEngine.Formats.TextEncoding;

namespace LpEngine.Formats;

/// <summary>The shapes of the tokens of an LP file. It knows nothing of lines or buffers.</summary>
internal static class LpScanner
{
    public const string LpSolveSyntax =
        "the file is in lp_solve's LP syntax, and only CPLEX LP is read; convert it with 'lp_solve MODEL.lp -wfmps MODEL.mps'";

    private const string OnlyLinear = ReadContext.OnlyLinear;

    // What word processors make of operators. Dashes and product signs may also stand within a name.
    private const string Operators = "−≤≥";
    private const string OperatorsAtStart = "‐‑‒–—―×·⋅";

    private static readonly SearchValues<byte> NameEnds =
        SearchValues.Create([.. Enumerable.Range(0, ' ' + 1).Select(code => (byte)code), .. "+-<>=:\\*^"u8]);

    /// <summary>Reads the token at the start of a text. The text starts with ink, and not with a comment.</summary>
    public static void Scan(ReadOnlySpan<byte> text, LpToken token)
    {
        (LpTokenKind kind, int length, string? problem) = text switch
        {
            [(byte)'+', ..] => (LpTokenKind.Plus, 1, null),
            [(byte)'-', (byte)'>', ..] => (LpTokenKind.Arrow, 2, null),
            [(byte)'<', (byte)'-', (byte)'>', ..] => Invalid(3, "an indicator with <-> is not supported; write each direction with ->"),
            [(byte)'-', ..] => (LpTokenKind.Minus, 1, null),
            [(byte)'<', (byte)'=', ..] or [(byte)'=', (byte)'<', ..] => (LpTokenKind.AtMost, 2, null),
            [(byte)'>', (byte)'=', ..] or [(byte)'=', (byte)'>', ..] => (LpTokenKind.AtLeast, 2, null),
            [(byte)'=', (byte)'=', ..] => (LpTokenKind.Equal, 2, null),
            [(byte)'<', ..] => (LpTokenKind.AtMost, 1, null),
            [(byte)'>', ..] => (LpTokenKind.AtLeast, 1, null),
            [(byte)'=', ..] => (LpTokenKind.Equal, 1, null),
            [(byte)':', (byte)':', ..] => (LpTokenKind.DoubleColon, 2, null),
            [(byte)':', ..] => (LpTokenKind.Colon, 1, null),
            [(byte)'*', ..] => (LpTokenKind.Times, 1, null),
            [(byte)'[' or (byte)'^', ..] => Invalid(1, $"quadratic terms are {OnlyLinear}"),
            [(byte)'/', (byte)'*' or (byte)'/', ..] or [(byte)';', ..] => Invalid(1, LpSolveSyntax),
            [(byte)'/', ..] => Invalid(1, "an LP file cannot divide; write the coefficient as a decimal number"),
            [>= (byte)'0' and <= (byte)'9' or (byte)'.', ..] => ScanNumber(text, token),
            _ => ScanName(text),
        };
        (token.Kind, token.Problem, token.LooksLikeArithmetic) = (kind, problem, false);
        token.SetText(text[..length]);
    }

    /// <summary>
    /// The length of a no-break, thin or zero-width space at the start of a text, or 0. The text starts with a character.
    /// </summary>
    public static int WideSpaceLength(ReadOnlySpan<byte> text) => text switch
    {
        [0xA0, ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        [0xE2, 0x80, (>= 0x80 and <= 0x8B) or 0xAF, ..] or [0xE3, 0x80, 0x80, ..] or [0xEF, 0xBB, 0xBF, ..] => 3,
        _ => 0,
    };

    private static (LpTokenKind, int, string?) Invalid(int length, string problem) => (LpTokenKind.Invalid, length, problem);

    /// <summary>A number may run into the name that it multiplies, as in 2x; so 2e is two times e, and 2e1 is twenty.</summary>
    private static (LpTokenKind, int, string?) ScanNumber(ReadOnlySpan<byte> text, LpToken token)
    {
        int length = SkipDigits(text, 0);
        if (length < text.Length && text[length] == '.')
            length = SkipDigits(text, length + 1);
        if (length + 1 < text.Length && (text[length] | 0x20) == 'e')
        {
            int digits = length + (text[length + 1] is (byte)'+' or (byte)'-' ? 2 : 1);
            length = SkipDigits(text, digits) is int end && end > digits ? end : length;
        }
        if (length < text.Length && text[length] is (byte)'.' or (byte)',' or (byte)'\'')
            length = PlainNameLength(text, length);
        if (!NumberParser.TryParse(text[..length], out double value))
            return Invalid(length, NumberParser.Explain(text[..length]));
        token.Value = value;
        return (LpTokenKind.Number, length, null);
    }

    private static (LpTokenKind, int, string?) ScanName(ReadOnlySpan<byte> text)
    {
        int length = PlainNameLength(text, 0);
        if (text[0] == '(' && (Depth(text[..length]) > 0 || !text[..length].Contains((byte)',')))
            return Invalid(length, "an LP file has no parentheses for grouping; multiply them out");
        if (length < text.Length && text[length] > ' ' && Depth(text[..length]) > 0)
            length = BracketedNameLength(text) ?? length;
        if (length > Limits.NameLength)
            return Invalid(length, Limits.NameTooLong);

        ReadOnlySpan<byte> name = text[..length];
        for (int position = name.IndexOfAnyInRange((byte)0x80, (byte)0xFF); position >= 0 && position < length;)
        {
            // A byte that starts no UTF-8 character is one of Windows-1252.
            ReadOnlySpan<byte> rest = name[position..];
            int width = Rune.DecodeFromUtf8(rest, out _, out int used) == OperationStatus.Done ? used : 1;
            char character = Decode(rest[..width])[0];
            if (position == 0 && (Operators + OperatorsAtStart).Contains(character, StringComparison.Ordinal))
                return Invalid(length, $"{Quote(name)} has a typographic sign; write -, *, <= or >=");
            if (WideSpaceLength(rest) > 0 || Operators.Contains(character, StringComparison.Ordinal))
                return (LpTokenKind.Name, position, null);
            position += width;
        }
        return name[^1] == ';' ? Invalid(length, LpSolveSyntax) : (LpTokenKind.Name, length, null);
    }

    private static int SkipDigits(ReadOnlySpan<byte> text, int position)
    {
        while (position < text.Length && char.IsAsciiDigit((char)text[position]))
            position++;
        return position;
    }

    private static int PlainNameLength(ReadOnlySpan<byte> text, int from) =>
        text[from..].IndexOfAny(NameEnds) is >= 0 and int length ? from + length : text.Length;

    /// <summary>
    /// Between brackets a name may hold operators, as in flow[New-York,-1]. It is null if they do not close within the word.
    /// </summary>
    private static int? BracketedNameLength(ReadOnlySpan<byte> text)
    {
        const int Longest = 1024;
        int depth = 0;
        for (int position = 0; position <= Math.Min(text.Length, Longest); position++)
        {
            if (position == text.Length || text[position] <= ' ' || (depth <= 0 && NameEnds.Contains(text[position])))
                return depth <= 0 ? position : null;
            depth += Depth(text.Slice(position, 1));
        }
        return null;
    }

    private static int Depth(ReadOnlySpan<byte> text)
    {
        int depth = 0;
        foreach (byte code in text)
            depth += code is (byte)'(' or (byte)'[' ? 1 : code is (byte)')' or (byte)']' ? -1 : 0;
        return depth;
    }
}
