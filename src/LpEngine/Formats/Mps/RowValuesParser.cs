using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>Parses RHS or RANGES: <c>[set] row value [row value]</c>.</summary>
internal sealed class RowValuesParser : RowEntriesParser
{
    private readonly Growable<Field> setOfEntry = new();
    private readonly SetFilter sets;
    private readonly bool isRanges;

    public RowValuesParser(TextSource source, ReadContext context, MpsRows rows, SetFilter sets, bool isRanges)
        : base(source, context, rows)
    {
        (this.sets, this.isRanges) = (sets, isRanges);
        KeepsDecimals |= isRanges;
    }

    protected override void Reset()
    {
        base.Reset();
        setOfEntry.Clear();
    }

    protected override string? TryParse(in MpsLine line)
    {
        int named = line.Count & 1;
        if (line.Count is < 2 or > 5 || (named == 0 && LacksValue(line)))
            return "expected a set name, which is optional, and then one or two pairs of a row and a value";
        if (TryParsePairs(line, named) is { } problem)
            return problem;
        setOfEntry.Extend(line.Count / 2).Fill(named == 1 ? line[0] : default);
        return null;
    }

    protected override void CommitParsed()
    {
        for (int entry = 0; entry < Entries.Count; entry++)
        {
            (int row, int lineInChunk, double value) = Entries[entry];
            long line = FileLine(lineInChunk);
            if (!sets.Admits(Key(setOfEntry[entry]), line))
                continue;
            if (isRanges)
                Rows.SetRange(row, value, DecimalOf(entry), line);
            else
                Rows.SetRightHandSide(row, value, DecimalOf(entry), line);
        }
    }

    /// <summary>Whether a line with an even number of fields is one with a set name and a value too few.</summary>
    private bool LacksValue(in MpsLine line) => !IsRow(Key(line[0])) && IsRow(Key(line[1]));
}
