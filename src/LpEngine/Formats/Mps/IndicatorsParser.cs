using System.Text;

namespace LpEngine.Formats;

/// <summary>Parses INDICATORS: <c>IF row column value</c>.</summary>
internal sealed class IndicatorsParser(TextSource source, ReadContext context, MpsRows rows) : MpsSectionParser(source, context)
{
    private readonly List<(int Row, int Column, double Value, int Line)> parsed = [];
    private readonly RowFinder finder = rows.CreateFinder();

    protected override void Reset() => parsed.Clear();

    protected override bool IsName(int index, ReadOnlySpan<byte> field) => index < 3;

    protected override string? TryParse(in MpsLine line)
    {
        if (line.Count != 4 || !Ascii.EqualsIgnoreCase(Text(line[0]), "IF"u8))
            return "expected IF, a row, a binary column, and 0 or 1";
        (int row, int column) = (finder.Find(Key(line[1])), rows.Draft.Columns.Find(Key(line[2])));
        if (row < 0)
            return $"row {Quote(line[1])} {(row == MpsRows.Unknown ? "is not declared in ROWS" : "is of type N, and takes no indicator")}";
        if (column < 0)
            return $"column {Quote(line[2])} is not declared in COLUMNS";
        if (!TryParseNumber(line[3], out double value))
            return NumberParser.Explain(Text(line[3]));
        parsed.Add((row, column, value, LineInChunk));
        return null;
    }

    protected override void CommitParsed()
    {
        foreach ((int row, int column, double value, int line) in parsed)
            rows.Draft.Logic.AddIndicator(row, column, value, FileLine(line));
    }
}
