using OxyPlot;

namespace LpEngine.Lab.Documents;

/// <summary>
/// Tells a chart how much room text needs. The reader's browser picks the font, and a legend is cut off where its room ends,
/// so these widths err on the wide side, which OxyPlot's own do not.
/// </summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(fontSize * text.Sum(WidthOf), 1.15 * fontSize);

    /// <summary>As a share of the font's size.</summary>
    private static double WidthOf(char letter) => letter switch
    {
        ' ' or '.' or ',' or '-' or 'i' or 'l' => 0.4,
        'm' or 'w' or 'M' or 'W' or '@' or '%' or > '~' => 1.05,
        (>= 'a' and <= 'z') or (>= '0' and <= '9') => 0.64,
        _ => 0.85,
    };
}
