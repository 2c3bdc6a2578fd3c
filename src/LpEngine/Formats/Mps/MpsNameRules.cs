using System.Text;

namespace LpEngine.Formats;

/// <summary>
/// In free MPS a name has no blanks, does not start a comment, and is not a word that some reader looks for in any column.
/// </summary>
internal sealed class MpsNameRules(bool forColumns) : INameRules
{
    private static readonly string[] ReservedForColumns = ["NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION"];

    public bool Allows(ReadOnlySpan<byte> name)
    {
        if (name[0] == '$' || name.ContainsAnyInRange((byte)0, (byte)' ') || name.Contains((byte)0x7F) || name.SequenceEqual("'MARKER'"u8))
            return false;
        foreach (string word in ReservedForColumns)
        {
            if (forColumns && word.Length == name.Length && Ascii.EqualsIgnoreCase(name, word))
                return false;
        }
        return true;
    }

    public char Substitute(char character) => character is <= ' ' or '\x7F' ? '_' : character;
}

/// <summary>A set's name must also not make the line that starts it look like a member with its weight.</summary>
internal sealed class MpsSetNameRules : INameRules
{
    private readonly MpsNameRules general = new(forColumns: false);

    public bool Allows(ReadOnlySpan<byte> name) => general.Allows(name) && !name.Contains((byte)':') && !NumberParser.TryParse(name, out _);

    public char Substitute(char character) => character == ':' ? '_' : general.Substitute(character);
}
