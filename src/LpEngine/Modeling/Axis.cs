using System.Text;

namespace LpEngine.Modeling;

/// <summary>What variables and constraints have in common: a name and two bounds each, stored by id.</summary>
internal sealed class Axis(string noun, char prefix, NamePool names, Growable<double> lower, Growable<double> upper)
{
    /// <summary>A bound of this size or more is infinite.</summary>
    public const double InfiniteBound = 1e20;

    private readonly Lock gate = new();
    private readonly Dictionary<int, int> earlierNamesake = [];
    private bool[] isRemoved = [];
    private NameIndex? index;
    private int indexed;

    public string Noun => noun;

    public bool HoldsVariables => noun == "variable";

    public NamePool Names => names;

    public Growable<double> Lower => lower;

    public Growable<double> Upper => upper;

    public Numbering Numbering { get; private set; } = new(names.Count);

    /// <summary>How many ids have been given out.</summary>
    public int IdCount => lower.Count;

    public static Axis ForVariables(NamePool? names = null, Growable<double>? lower = null, Growable<double>? upper = null) =>
        new("variable", 'x', names ?? new(), lower ?? new(), upper ?? new());

    public static Axis ForConstraints(NamePool? names = null, Growable<double>? lower = null, Growable<double>? upper = null) =>
        new("constraint", 'c', names ?? new(), lower ?? new(), upper ?? new());

    /// <summary>A bound as it is stored: a true infinity from 1e20 on, and a zero without a sign.</summary>
    public static double Saturate(double bound) => Math.Abs(bound) >= InfiniteBound ? bound * double.PositiveInfinity : bound + 0.0;

    /// <summary>
    /// Refuses bounds that no number can meet for want of being numbers. Bounds that merely cross make a model infeasible.
    /// </summary>
    public static bool AreValid(double lowerBound, double upperBound) => lowerBound < InfiniteBound && upperBound > -InfiniteBound;

    public ArgumentException InvalidBounds(string name, double lowerBound, double upperBound, string? parameter)
    {
        (string side, double bound) = lowerBound < InfiniteBound ? ("upper", upperBound) : ("lower", lowerBound);
        string value = double.IsNaN(bound) ? "NaN" : bound > 0 ? "+infinity (1e20 or more)" : "-infinity (-1e20 or less)";
        return new ArgumentException($"The {side} bound of {noun} '{name}' cannot be {value}.", parameter);
    }

    /// <summary>The name that the next to be added will have, or one that many places after it.</summary>
    public string NameOfNext(string? name, int ahead = 0) => string.IsNullOrEmpty(name) ? $"{prefix}{IdCount + ahead + 1}" : name;

    public int Add(string? name, double lowerBound, double upperBound)
    {
        int id = IdCount;
        if (string.IsNullOrEmpty(name))
            names.AddNumbered(prefix, id + 1);
        else
            names.Add(name);
        lower.Add(Saturate(lowerBound));
        upper.Add(Saturate(upperBound));
        Numbering = Numbering.Append(id);
        return id;
    }

    public (double Lower, double Upper) BoundsAt(int position) => (lower[Numbering.IdAt(position)], upper[Numbering.IdAt(position)]);

    public void SetBounds(int id, double lowerBound, double upperBound)
    {
        if (!AreValid(lowerBound, upperBound))
            throw InvalidBounds(names.GetString(id), lowerBound, upperBound, parameter: null);
        (lower[id], upper[id]) = (Saturate(lowerBound), Saturate(upperBound));
    }

    public bool IsRemoved(int id) => id < isRemoved.Length && isRemoved[id];

    public void Remove(ReadOnlySpan<int> ids)
    {
        if (ids.IsEmpty)
            return;
        if (isRemoved.Length < IdCount)
            Array.Resize(ref isRemoved, Math.Max(IdCount, 2 * isRemoved.Length));
        foreach (int id in ids)
            isRemoved[id] = true;
        Numbering = Numbering.Without(isRemoved);
    }

    /// <summary>The id of the newest one present with this name, or −1. The index is only built for those who ask.</summary>
    public int Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        lock (gate)
        {
            index ??= new NameIndex(names);
            for (; indexed < IdCount; indexed++)
            {
                if (index.EnterNext() is >= 0 and int displaced)
                    earlierNamesake[indexed] = displaced;
            }
            int id = index.Find(Encoding.UTF8.GetBytes(name));
            while (id >= 0 && IsRemoved(id))
                id = earlierNamesake.GetValueOrDefault(id, -1);
            return id;
        }
    }

    /// <summary>A copy without those that were removed.</summary>
    public Axis Compact()
    {
        var (copiedNames, copiedLower, copiedUpper) = (new NamePool(), new Growable<double>(), new Growable<double>());
        for (int position = 0; position < Numbering.Count; position++)
            copiedNames.Add(names[Numbering.IdAt(position)]);
        copiedLower.AddRange(Numbering.Gather(lower));
        copiedUpper.AddRange(Numbering.Gather(upper));
        return new Axis(noun, prefix, copiedNames, copiedLower, copiedUpper);
    }
}
