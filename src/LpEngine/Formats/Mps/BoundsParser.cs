using System.Runtime.CompilerServices;
using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>The bound types of MPS. The value of each is its two letters.</summary>
internal enum BoundType
{
    Upper = ('U' << 8) | 'P',
    Lower = ('L' << 8) | 'O',
    Fixed = ('F' << 8) | 'X',
    Free = ('F' << 8) | 'R',
    MinusInfinity = ('M' << 8) | 'I',
    PlusInfinity = ('P' << 8) | 'L',
    Binary = ('B' << 8) | 'V',
    LowerInteger = ('L' << 8) | 'I',
    UpperInteger = ('U' << 8) | 'I',
    SemiContinuous = ('S' << 8) | 'C',
    SemiInteger = ('S' << 8) | 'I',
}

/// <summary>Parses BOUNDS: <c>type [set] column [value]</c>.</summary>
internal sealed class BoundsParser(TextSource source, ReadContext context, ModelDraft draft, SetFilter sets, ColumnBounds bounds)
    : MpsSectionParser(source, context)
{
    private readonly Growable<Bound> parsed = new();
    private int previous;

    protected override void Reset() => parsed.Clear();

    protected override bool IsName(int index, ReadOnlySpan<byte> field) => draft.Columns.Find(field) >= 0;

    [MethodImpl(Compile.Hot)]
    protected override string? TryParse(in MpsLine line)
    {
        var type = (BoundType)(Text(line[0]) is [byte first, byte second] ? ((first << 8) | second) & ~0x2020 : 0);
        bool needsValue = type is BoundType.Upper or BoundType.Lower or BoundType.Fixed or BoundType.LowerInteger or BoundType.UpperInteger;
        if (!needsValue && !IsSemi(type)
            && type is not (BoundType.Free or BoundType.MinusInfinity or BoundType.PlusInfinity or BoundType.Binary))
            return $"{Quote(line[0])} is not a bound type; expected UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI";
        if (line.Count > 4 || line.Count < (needsValue ? 3 : 2))
            return ExpectedFields;

        // A type that needs no value may have one anyway, so its three fields are "type set column" or "type column value".
        bool hasSet = line.Count == 4
            || (line.Count == 3 && !needsValue && !(IsColumnAndValue(line) && (line.FollowsBlankName(1) || FindColumn(line[2]) < 0)));
        int position = hasSet ? 2 : 1;
        int column = FindColumn(line[position]);
        double value = double.NaN;
        if (column < 0)
            return !hasSet && line.Count == 3 && FindColumn(line[2]) >= 0 ? ExpectedFields : ExplainColumn(line[position]);
        if (position + 1 < line.Count)
        {
            if (!TryParseNumber(line[position + 1], out value))
                return NumberParser.Explain(Text(line[position + 1]));
            KeepDecimal(parsed.Count, line[position + 1], value);
        }
        ref Bound bound = ref parsed.Extend(1)[0];
        (bound.Type, bound.Set, bound.Column, bound.Value, bound.Line) = (type, hasSet ? line[1] : default, column, value, LineInChunk);
        return null;
    }

    [MethodImpl(Compile.Hot)]
    protected override void CommitParsed()
    {
        for (int entry = 0; entry < parsed.Count; entry++)
        {
            (BoundType type, Field set, int column, double value, int lineInChunk) = parsed[entry];
            long line = FileLine(lineInChunk);
            if (!sets.Admits(Key(set), line))
                continue;

            DecimalNumber? exact = KeepsDecimals && type is not (BoundType.Binary or BoundType.Free) ? DecimalOf(entry) : null;
            if (IsSemi(type))
            {
                SetSemiContinuous(type, column, value, exact, line);
                continue;
            }
            if (type is not (BoundType.Upper or BoundType.UpperInteger or BoundType.PlusInfinity))
                bounds.SetLower(column, LowerOf(type, value), exact, line);
            if (type is not (BoundType.Lower or BoundType.LowerInteger or BoundType.MinusInfinity))
                bounds.SetUpper(column, UpperOf(type, value), exact, line);
            if (type is BoundType.Binary or BoundType.LowerInteger or BoundType.UpperInteger)
                draft.Integrality[column] = true;
        }
    }

    private static string ExpectedFields => "expected a bound's type, a set name, which is optional, a column and a value";

    private static double LowerOf(BoundType type, double value) =>
        type is BoundType.Free or BoundType.MinusInfinity ? double.NegativeInfinity : type == BoundType.Binary ? 0 : value;

    private static double UpperOf(BoundType type, double value) =>
        type is BoundType.Free or BoundType.PlusInfinity ? double.PositiveInfinity : type == BoundType.Binary ? 1 : value;

    private static bool IsSemi(BoundType type) => type is BoundType.SemiContinuous or BoundType.SemiInteger;

    /// <summary>The value is the upper bound. Without one, which is NaN here, that stays as it is.</summary>
    private void SetSemiContinuous(BoundType type, int column, double value, DecimalNumber? exact, long line)
    {
        draft.Logic.SemiContinuous.Add(column);
        draft.Integrality[column] |= type == BoundType.SemiInteger;
        if (value == 0)
        {
            string name = draft.ColumnName(column);
            Context.Warnings.Add(WarningKind.SemiContinuousZero, line, $"the upper bound 0 of semi-continuous {name} is taken as none");
        }
        if (value is < 0 or > 0)
            bounds.SetUpper(column, value, exact, line);
        else if (!bounds.HasAny(column))
            bounds.SetUpper(column, double.PositiveInfinity, null, line);
    }

    private string ExplainColumn(Field field) => $"column {Quote(field)} is not declared in COLUMNS";

    private bool IsColumnAndValue(in MpsLine line) => NumberParser.TryParse(Text(line[2]), out _) && FindColumn(line[1]) >= 0;

    /// <summary>Bounds mostly come in the order of the columns, which saves a visit to the hash table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindColumn(Field field)
    {
        NameKey name = Key(field);
        NamePool names = draft.Columns.Names;
        if (previous + 1 < names.Count && names.Holds(previous + 1, name))
            return ++previous;
        if (previous < names.Count && names.Holds(previous, name))
            return previous;
        int column = draft.Columns.Find(name);
        previous = Math.Max(column, 0);
        return column;
    }

    private record struct Bound(BoundType Type, Field Set, int Column, double Value, int Line);
}
