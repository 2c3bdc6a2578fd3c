using System.Buffers;
using System.Text;

namespace LpEngine.Formats;

/// <summary>
/// The names that CPLEX, GLPK and HiGHS all read in an LP file. HiGHS takes anything that starts with "inf" or "nan" for a number.
/// </summary>
internal sealed class LpNameRules : INameRules
{
    private static readonly SearchValues<byte> Allowed =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!\"#$%&(),.?@_`'{}|~"u8);

    public bool Allows(ReadOnlySpan<byte> name) =>
        name[0] is not ((>= (byte)'0' and <= (byte)'9') or (byte)'.' or (byte)'(')
        && !name.ContainsAnyExcept(Allowed)
        && !name.StartsWith(LpStandIns.Prefix)
        && !LpKeywords.IsReserved(name)
        && !(name.Length >= 3 && (Ascii.EqualsIgnoreCase(name[..3], "inf") || Ascii.EqualsIgnoreCase(name[..3], "nan")));

    public char Substitute(char character) => character switch
    {
        '[' => '(',
        ']' => ')',
        _ => char.IsAscii(character) && Allowed.Contains((byte)character) ? character : '_',
    };
}
