using System.Runtime.CompilerServices;
using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>Parses ROWS: <c>type name</c>.</summary>
internal sealed class RowsParser(TextSource source, ReadContext context, MpsRows rows) : MpsSectionParser(source, context)
{
    private readonly Growable<(byte Type, Field Name, uint Hash, int Line)> parsed = new();
    private readonly NameTable hasher = rows.Draft.Rows.Table;
    private int nameBytes;

    protected override void Reset()
    {
        parsed.Clear();
        nameBytes = 0;
    }

    protected override bool IsName(int index, ReadOnlySpan<byte> field) => index < 2;

    [MethodImpl(Compile.Hot)]
    protected override string? TryParse(in MpsLine line)
    {
        byte type = (byte)(Text(line[0])[0] & ~0x20);
        if (line[0].Length != 1 || type is not ((byte)'N' or (byte)'L' or (byte)'G' or (byte)'E'))
            return $"{Quote(line[0])} is not a row type; expected N, L, G or E, or the COLUMNS header";
        if (line.Count != 2 || (line.MayHaveSpacedFirstName && Text(line[1]).IndexOf(" $"u8) >= 0))
            return ExplainCount(line);
        parsed.Add((type, line[1], hasher.Hash(Key(line[1])), LineInChunk));
        nameBytes += line[1].Length;
        return null;
    }

    [MethodImpl(Compile.Hot)]
    protected override void CommitParsed()
    {
        // The rows are rarely more than a sixth of a file.
        NameIndex index = rows.Draft.Rows;
        index.Expect(parsed.Count, nameBytes, ChunksAhead / 6);
        NameTable table = index.Table;
        for (int row = 0; row < parsed.Count; row++)
        {
            table.Warm(parsed[Math.Min(row + NameTable.WarmAhead, parsed.Count - 1)].Hash);
            (byte type, Field name, uint hash, int line) = parsed[row];
            rows.Add(type, Key(name), hash, FileLine(line));
        }
    }

    private string ExplainCount(in MpsLine line) =>
        line.Count == 6 && Text(line[0]) is [(byte)'N'] && NumberParser.TryParse(Text(line[2]), out _)
            ? "the row is one of several objectives, which are not supported"
            : "expected a row's type and name; a name may hold spaces only if it keeps to columns 5 to 12";
}
