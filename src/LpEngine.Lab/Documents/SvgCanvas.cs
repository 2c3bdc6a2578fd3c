using System.Globalization;
using System.Net;
using OxyPlot;

namespace LpEngine.Lab.Documents;

/// <summary>
/// Writes what a plot draws as SVG elements. OxyPlot's own exporter cuts legends short, repeats its ids in each chart of a page,
/// and links an XML writer into a native build, whose start takes longer the larger it is.
/// </summary>
/// <param name="writer">Takes the elements.</param>
/// <param name="idPrefix">Keeps the ids apart from those of other charts.</param>
internal sealed class SvgCanvas(TextWriter writer, string idPrefix) : ClippingRenderContext
{
    private int clipsWritten;

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode mode, double[]? dashArray, LineJoin lineJoin) =>
        writer.WriteLine($"""<polyline points="{Points(points)}" fill="none"{Pen(stroke, thickness, dashArray)}/>""");

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode mode,
        double[]? dashArray,
        LineJoin lineJoin) =>
        writer.WriteLine($"""<polygon points="{Points(points)}" fill="{Paint(fill)}"{Pen(stroke, thickness, dashArray)}/>""");

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode mode) =>
        writer.WriteLine($"""<ellipse cx="{Number(rect.Center.X)}" cy="{Number(rect.Center.Y)}" rx="{Number(rect.Width / 2)}" """
            + $"""ry="{Number(rect.Height / 2)}" fill="{Paint(fill)}"{Pen(stroke, thickness, null)}/>""");

    /// <summary>All text has the font of the enclosing element.</summary>
    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        string anchor = halign switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Center => "middle", _ => "end" };
        double baseline = fontSize * valign switch { VerticalAlignment.Top => 0.9, VerticalAlignment.Middle => 0.35, _ => -0.25 };
        writer.WriteLine($"""<text transform="translate({Points([p])}) rotate({Number(rotate)})" y="{Number(baseline)}" """
            + $"""text-anchor="{anchor}" fill="{Paint(fill)}">{WebUtility.HtmlEncode(text)}</text>""");
    }

    /// <summary>The reader's browser picks the font, so these widths err on the wide side.</summary>
    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(fontSize * text.Sum(WidthOf), 1.15 * fontSize);

    protected override void SetClip(OxyRect clippingRectangle)
    {
        string id = $"{idPrefix}clip{clipsWritten++}", corners = Points(CreateRectangle(clippingRectangle));
        writer.WriteLine($"""<clipPath id="{id}"><polygon points="{corners}"/></clipPath><g clip-path="url(#{id})">""");
    }

    protected override void ResetClip() => writer.WriteLine("</g>");

    /// <summary>As a share of the font's size.</summary>
    private static double WidthOf(char letter) => letter switch
    {
        ' ' or '.' or ',' or '-' or 'i' or 'l' => 0.4,
        'm' or 'w' or 'M' or 'W' or '@' or '%' or > '~' => 1.05,
        (>= 'a' and <= 'z') or (>= '0' and <= '9') => 0.64,
        _ => 0.85,
    };

    private static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    private static string Points(IList<ScreenPoint> points) => string.Join(' ', points.Select(at => $"{Number(at.X)},{Number(at.Y)}"));

    private static string Paint(OxyColor colour) => colour.IsInvisible() ? "none" : $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    /// <summary>Dashes are measured in widths of the line.</summary>
    private static string Pen(OxyColor colour, double thickness, double[]? dashes) =>
        $" stroke=\"{Paint(colour)}\""
        + (thickness == 1 ? "" : $" stroke-width=\"{Number(thickness)}\"")
        + (dashes is [_, ..] ? $" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => Number(dash * thickness)))}\"" : "");
}
