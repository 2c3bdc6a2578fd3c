using System.Text;
using LpEngine.Foundation;
using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>
/// Parses a basis file: <c>XU column row</c> and <c>XL column row</c> swap a column into the basis for a row at that bound, and
/// <c>UL column</c> and <c>LL column</c> put a column at one. Further fields, where Clp puts values, are ignored.
/// </summary>
internal sealed class BasisReader : MpsSectionParser
{
    private readonly Side columns;
    private readonly Side rows;
    private readonly Growable<(int Column, BasisStatus ColumnStatus, int Row, BasisStatus RowStatus, int Line)> parsed = new();

    private BasisReader(Model model, TextSource source, ReadContext context)
        : base(source, context)
    {
        columns = new Side(model.Columns, new MpsNameRules(forColumns: true), BasisStatus.AtLower);
        rows = new Side(model.Rows, new MpsNameRules(forColumns: false), BasisStatus.Basic);
    }

    public static Basis Read(Model model, Stream stream, ReadContext context)
    {
        using var source = new TextSource(stream, context);
        var reader = new BasisReader(model, source, context);
        for (bool isFirst = true; ; isFirst = false)
        {
            new OrderedPipeline(() => reader).Run(threads: 1);
            ReadOnlySpan<byte> header = source.PeekLine();
            MpsSection section = MpsHeader.Classify(header);
            if (header.IsEmpty)
                throw context.Error(source.LastLine, "the file ends without ENDATA, and may be cut short");
            if (section == MpsSection.End)
                break;
            if (section != MpsSection.Name || !isFirst)
                throw context.Error(source.Line, $"this is not an MPS basis file: found {TextEncoding.Quote(ByteScanner.Trim(header))}");
            source.Consume(header.Length);
        }
        source.Drain();

        // Writers differ on which bound to name for a row or column that has only one, so each is moved to a bound that it has.
        var asWritten = new Basis(model.Layout, new ProgramBasis(reader.columns.Statuses, reader.rows.Statuses));
        return new Basis(model.Layout, asWritten.ToProgramBasis());
    }

    protected override void Reset() => parsed.Clear();

    protected override bool IsName(int index, ReadOnlySpan<byte> field) => (index == 1 ? columns : rows).Find(field) >= 0;

    protected override string? TryParse(in MpsLine line)
    {
        string type = Encoding.Latin1.GetString(Text(line[0])).ToUpperInvariant();
        bool isSwap = type is "XU" or "XL";
        if (!isSwap && type is not ("UL" or "LL" or "BS"))
            return $"{Quote(line[0])} does not start a line of an MPS basis file; expected XU, XL, UL or LL";
        if (line.Count < (isSwap ? 3 : 2) || line.Count > 4)
            return $"expected {type} and then {(isSwap ? "a variable and a constraint" : "a variable")}";

        (int column, int row) = (columns.Find(Text(line[1])), isSwap ? rows.Find(Text(line[2])) : -1);
        if (column < 0)
            return $"the model has no variable {Quote(line[1])}";
        if (isSwap && row < 0)
            return $"the model has no constraint {Quote(line[2])}";
        BasisStatus bound = type is "XU" or "UL" ? BasisStatus.AtUpper : BasisStatus.AtLower;
        parsed.Add((column, isSwap || type == "BS" ? BasisStatus.Basic : bound, row, bound, LineInChunk));
        return null;
    }

    protected override void CommitParsed()
    {
        foreach ((int column, BasisStatus columnStatus, int row, BasisStatus rowStatus, int line) in parsed.Span)
        {
            columns.Set(column, columnStatus, Context, FileLine(line));
            if (row >= 0)
                rows.Set(row, rowStatus, Context, FileLine(line));
        }
    }

    /// <summary>The variables or the constraints, found under the names with which they are written or else under their own.</summary>
    private sealed class Side
    {
        private readonly Axis axis;
        private readonly NameIndex written = new(new NamePool());
        private readonly bool[] isListed;

        public Side(Axis axis, MpsNameRules rules, BasisStatus unlisted)
        {
            (this.axis, isListed, Statuses) = (axis, new bool[axis.Numbering.Count], new BasisStatus[axis.Numbering.Count]);
            Array.Fill(Statuses, unlisted);
            var names = new WrittenNames(axis, axis.Numbering, rules);
            for (int index = 0; index < Statuses.Length; index++)
                written.GetOrAdd(names[index]);
        }

        public BasisStatus[] Statuses { get; }

        public int Find(ReadOnlySpan<byte> name) =>
            written.Find(name) is >= 0 and int index ? index
            : axis.Find(TextEncoding.Decode(name)) is >= 0 and int id ? axis.Numbering.IndexOf(id)
            : -1;

        public void Set(int index, BasisStatus status, ReadContext context, long line)
        {
            if (isListed[index])
                throw context.Error(line, $"{axis.Noun} {TextEncoding.Quote(written.Names[index])} is listed twice");
            (isListed[index], Statuses[index]) = (true, status);
        }
    }
}
