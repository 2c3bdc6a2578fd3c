using System.Net;

namespace LpEngine.Lab.Documents;

/// <summary>Writes blocks as one HTML page, which has no script and loads nothing.</summary>
internal static class HtmlPage
{
    private const string Head = """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <style>
        body { font: 16px/1.5 system-ui, sans-serif; color: #1b1f24; background: #fff; }
        body { max-width: 68rem; margin: 2rem auto; padding: 0 1rem; }
        h1, h2, h3, p { overflow-wrap: anywhere; }
        h2 { margin-top: 2.2rem; border-bottom: 1px solid #d0d7de; }
        h3 { margin: 2rem 0 .5rem; }
        .warning { background: #ffebe9; border-left: 4px solid #cf222e; padding: .5rem .8rem; }
        .scroll { overflow-x: auto; margin: 1rem 0; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .85rem; }
        th, td { text-align: right; white-space: nowrap; padding: .2rem .5rem; border-bottom: 1px solid #e4e8ec; }
        th { border-bottom: 2px solid #8c959f; }
        th:first-child, td:first-child { text-align: left; }
        .equations { font-family: ui-monospace, monospace; margin-left: .5rem; }
        .equations td { border: 0; padding: .1rem .25rem; }
        .marked { background: #fff1b8; font-weight: 600; }
        figure { margin: 1rem 0; }
        figcaption { color: #57606a; font-size: .92rem; }
        svg { max-width: 100%; height: auto; }
        </style>
        """;

    /// <summary>The first block is the heading that gives the page its title.</summary>
    public static void Write(IEnumerable<Block> blocks, TextWriter writer)
    {
        writer.WriteLine(Head);
        foreach ((int index, Block block) in blocks.Index())
        {
            writer.WriteLine(block switch
            {
                Heading(1, string text) => $"<title>{Escape(text)}</title>\n<h1>{Escape(text)}</h1>",
                Heading(int level, string text) => $"<h{level}>{Escape(text)}</h{level}>",
                Paragraph(string text, bool isWarning) => $"<p{(isWarning ? " class=\"warning\"" : "")}>{Escape(text)}</p>",
                Table(var headings, var rows) => Grid("figures", rows.Select(row => Row("td", row)).Prepend(Row("th", [.. headings]))),
                Equations(var rows) => Grid("equations", rows.Select(row => Row("td", row))),
                Figure(Chart chart, string caption) => $"<figure>{chart.ToSvg(index)}<figcaption>{Escape(caption)}</figcaption></figure>",
                _ => throw new ArgumentException($"There is no HTML for {block.GetType().Name}.", nameof(blocks)),
            });
        }
        writer.WriteLine("</html>");
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(TextPage.Printable(text));

    private static string Grid(string kind, IEnumerable<string> rows) =>
        $"<div class=\"scroll\"><table class=\"{kind}\">\n{string.Join('\n', rows)}\n</table></div>";

    private static string Row(string tag, Cell[] cells) => $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>";

    private static string Element(string tag, Cell cell) =>
        $"<{tag}{(cell.IsMarked ? " class=\"marked\"" : "")}>{Escape(cell.Text)}</{tag}>";
}
