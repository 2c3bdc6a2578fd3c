using System.Runtime.CompilerServices;
using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>A number for a row, and the line of the chunk that gave it.</summary>
internal readonly record struct RowEntry(int Row, int Line, double Value);

/// <summary>What COLUMNS, RHS and RANGES share: after a name, one or two pairs of a row and a number.</summary>
internal abstract class RowEntriesParser(TextSource source, ReadContext context, MpsRows rows) : MpsSectionParser(source, context)
{
    private readonly RowFinder finder = rows.CreateFinder();

    protected MpsRows Rows => rows;

    protected Growable<RowEntry> Entries { get; } = new();

    protected override void Reset() => Entries.Clear();

    protected override bool IsName(int index, ReadOnlySpan<byte> field) => IsRow(field);

    protected bool IsRow(NameKey name) => finder.Find(name) != MpsRows.Unknown;

    /// <summary>Records the pairs from this field to the end of the line, or else none of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected string? TryParsePairs(in MpsLine line, int first)
    {
        int count = Entries.Count;
        for (int index = first; index < line.Count; index += 2)
        {
            int row = finder.Find(Key(line[index]));
            if (row == MpsRows.Unknown || !NumberParser.TryParse(Text(line[index + 1]), out double value))
            {
                Entries.Truncate(count);
                return Explain(line[index], line[index + 1]);
            }
            Entries.Add(new RowEntry(row, LineInChunk, value));
        }
        for (int index = first + 1; KeepsDecimals && index < line.Count; index += 2, count++)
            KeepDecimal(count, line[index], Entries[count].Value);
        return null;
    }

    private string Explain(Field row, Field number) =>
        IsRow(Key(row)) ? NumberParser.Explain(Text(number)) : $"row {Quote(row)} is not declared in ROWS";
}
