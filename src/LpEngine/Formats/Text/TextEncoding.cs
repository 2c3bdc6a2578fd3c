using System.Text;
using System.Text.Unicode;
using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>
/// Readers work on bytes, since UTF-8 and Windows-1252 agree on everything that is syntax.
/// Only names need decoding: one that is not valid UTF-8 is taken to be Windows-1252.
/// </summary>
internal static class TextEncoding
{
    /// <summary>Bytes 0x80 to 0x9F. All others are the same as in Latin-1.</summary>
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    public static string Decode(ReadOnlySpan<byte> text) => Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : DecodeWindows1252(text);

    /// <summary>A piece of a file as a message shows it: in quotes, shortened, and without control characters.</summary>
    public static string Quote(ReadOnlySpan<byte> text)
    {
        const int Longest = 80;
        int length = Math.Min(text.Length, Longest);
        while (length < text.Length && length > Longest - 3 && (text[length] & 0xC0) == 0x80)
            length--;
        string shown = string.Concat(Decode(text[..length]).Select(character => char.IsControl(character) ? '?' : character));
        return length < text.Length ? $"'{shown}...'" : $"'{shown}'";
    }

    public static NamePool ToUtf8(NamePool names)
    {
        if (Ascii.IsValid(names.Bytes))
            return names;
        var decoded = new NamePool();
        for (int index = 0; index < names.Count; index++)
        {
            if (Utf8.IsValid(names[index]))
                decoded.Add(names[index]);
            else
                decoded.Add(DecodeWindows1252(names[index]));
        }
        return decoded;
    }

    private static string DecodeWindows1252(ReadOnlySpan<byte> text) =>
        string.Concat(text.ToArray().Select(code => code is >= 0x80 and < 0xA0 ? Windows1252[code - 0x80] : (char)code));
}
