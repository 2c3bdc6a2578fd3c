using System.Text;
using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>What a format allows in a name.</summary>
internal interface INameRules
{
    /// <summary>Whether every reader of the format takes this name as it is. Its length has been checked.</summary>
    bool Allows(ReadOnlySpan<byte> name);

    /// <summary>An allowed character to stand for this one.</summary>
    char Substitute(char character);
}

/// <summary>
/// The names under which variables or constraints are written. One that the format cannot carry, or that an earlier one has too,
/// is replaced by a similar one that nothing else has. The same model always gets the same names.
/// </summary>
internal sealed class WrittenNames
{
    /// <summary>The longest name that GLPK and CPLEX read.</summary>
    private const int Longest = 255;

    private const string SetNoun = "set";

    private readonly NameIndex taken = new(new NamePool());
    private readonly int[] positions;
    private readonly INameRules rules;

    public WrittenNames(Axis axis, Numbering numbering, INameRules rules, WarningList? warnings = null)
    {
        (this.rules, positions) = (rules, new int[numbering.Count]);
        taken.Reserve(positions.Length);
        for (int index = 0; index < positions.Length; index++)
        {
            ReadOnlySpan<byte> name = axis.Names[numbering.IdAt(index)];
            positions[index] = TryTake(name) ? taken.Names.Count - 1 : -1;
        }

        WarningKind kind = axis.HoldsVariables ? WarningKind.RenamedVariable
            : axis.Noun == SetNoun ? WarningKind.RenamedSet
            : WarningKind.RenamedConstraint;
        for (int index = 0; index < positions.Length; index++)
        {
            if (positions[index] >= 0)
                continue;
            ReadOnlySpan<byte> name = axis.Names[numbering.IdAt(index)];
            string reason = taken.Find(name) >= 0 ? "another has that name" : "the format cannot carry that name";
            byte[] written = Invent(Encoding.UTF8.GetString(name), index + 1);
            positions[index] = taken.Names.Count - 1;
            warnings?.Add(kind, 0, $"{axis.Noun} {TextEncoding.Quote(name)} is written as {TextEncoding.Quote(written)}: {reason}");
        }
    }

    public ReadOnlySpan<byte> this[int index] => taken.Names[positions[index]];

    /// <summary>
    /// Takes a new name that is as like the wanted one as it can be. A number is put after it if need be, from this one up.
    /// </summary>
    public byte[] Invent(string wanted, int number = 1)
    {
        string stem = string.Concat(wanted.Select(rules.Substitute));
        if (Encoding.UTF8.GetByteCount(stem) > Longest - 1)
            stem = stem[..(Ascii.IsValid(stem) ? Longest - 15 : (Longest - 15) / 3)];
        if (stem.Length == 0 || !rules.Allows(Encoding.UTF8.GetBytes(stem)))
            stem = "_" + stem;
        byte[] name = Encoding.UTF8.GetBytes(stem);
        if (name.Length > Longest - 12)
            stem = stem[..Math.Min(stem.Length, (Longest - 15) / 3)];
        for (; !TryTake(name); number++)
            name = Encoding.UTF8.GetBytes($"{stem}_{number}");
        return name;
    }

    public static WrittenNames OfSets(Model model, INameRules rules, WarningList warnings)
    {
        var sets = new Axis(SetNoun, 's', new(), new(), new());
        foreach (SpecialOrderedSet set in model.SpecialOrderedSets)
            sets.Add(set.Name, 0, 0);
        return new WrittenNames(sets, sets.Numbering, rules, warnings);
    }

    /// <summary>The text of a model's name, which may hold spaces but must stay on its line.</summary>
    public static byte[] Title(Model model) => Encoding.UTF8.GetBytes(
        string.Concat(model.Name.Take(Longest).Select(character => char.IsControl(character) ? ' ' : character)).Trim());

    private bool TryTake(ReadOnlySpan<byte> name)
    {
        int count = taken.Names.Count;
        return name.Length <= Longest && rules.Allows(name) && taken.GetOrAdd(name) == count;
    }
}
