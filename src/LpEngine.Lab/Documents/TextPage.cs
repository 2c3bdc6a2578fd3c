using System.Text;

namespace LpEngine.Lab.Documents;

/// <summary>Writes blocks as plain text for a terminal.</summary>
internal static class TextPage
{
    private const int Width = 100;

    public static void Write(IEnumerable<Block> blocks, TextWriter writer)
    {
        foreach ((int index, Block block) in blocks.Where(block => block is not Figure).Index())
        {
            if (index > 0)
                writer.WriteLine();
            foreach (string line in LinesOf(block))
                writer.WriteLine(Printable(line.TrimEnd()));
        }
    }

    /// <summary>Without the characters that a terminal would act on, or that XML forbids. Names come from anyone's files.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? new Rune('?') : rune));

    private static IEnumerable<string> LinesOf(Block block) => block switch
    {
        Heading heading => [heading.Text, new string(heading.Level == 1 ? '=' : '-', heading.Text.Length)],
        Paragraph paragraph => Wrap(paragraph.Text),
        Table table => Align([[.. table.Headings], .. table.Rows], "   "),
        Equations equations => Align(equations.Rows, " "),
        _ => [],
    };

    private static IEnumerable<string> Wrap(string text)
    {
        while (text.Length > Width && LastBreak(text) is > 0 and int space)
        {
            yield return text[..space];
            text = text[(space + 1)..];
        }
        yield return text;
    }

    /// <summary>The last space within the width that does not part a relation, such as <c>x &lt;= 1</c>, from its sides.</summary>
    private static int LastBreak(string text) => Enumerable.Range(1, Width).LastOrDefault(index =>
        text[index] == ' ' && text[index - 1] != '=' && text.AsSpan(index + 1) is not ['=' or '<' or '>', ..]);

    private static IEnumerable<string> Align(IReadOnlyList<Cell[]> rows, string gap)
    {
        int[] widths = [.. rows.Take(1).SelectMany(first => first.Select((_, column) => rows.Max(row => row[column].Text.Length)))];
        return rows.Select(row => "  " + string.Join(gap, row.Index()
            .Where(cell => widths[cell.Index] > 0)
            .Select(cell => cell.Index == 0 ? cell.Item.Text.PadRight(widths[0]) : cell.Item.Text.PadLeft(widths[cell.Index]))));
    }
}
