using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace LpEngine.Lab.Documents;

/// <summary>An axis: its title, and the range that it shows.</summary>
internal sealed record Scale(string Title, double Least, double Most, bool IsLogarithmic = false);

/// <summary>Lines and areas between two labelled axes, with the legend beside them. It is the only user of OxyPlot's plot model.</summary>
internal sealed class Chart
{
    private const int Width = 900;
    private const int FontSize = 13;
    private const int LongestLabel = 32;

    /// <summary>The colours of Okabe and Ito, which stay apart for colour-blind readers. Dashes keep them apart in grey print.</summary>
    private static readonly uint[] Colours = [0xFF0072B2, 0xFFD55E00, 0xFF009E73, 0xFFCC79A7, 0xFFE69F00, 0xFF56B4E9, 0xFF555555];
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Solid, LineStyle.Dash, LineStyle.Solid, LineStyle.DashDot];

    private readonly PlotModel plot = new() { DefaultFontSize = FontSize, Culture = CultureInfo.InvariantCulture };
    private readonly int height;

    public Chart(Scale horizontal, Scale vertical, int height)
    {
        this.height = height;
        plot.Axes.Add(AxisOf(horizontal, AxisPosition.Bottom));
        plot.Axes.Add(AxisOf(vertical, AxisPosition.Left));
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.RightTop,
            LegendSymbolLength = 32,
            LegendLineSpacing = 5,
            LegendMargin = 14,
            LegendFontSize = FontSize,
        });
    }

    /// <summary>Adds one of several like lines. The same index gives the same look in every chart, and a dot can mark the end.</summary>
    public void AddLine(int index, string title, IReadOnlyList<DataPoint> points, bool marksEnd = false)
    {
        OxyColor colour = OxyColor.FromUInt32(Colours[index % Colours.Length]);
        Add(title, points, colour, Dashes[index % Dashes.Length], thickness: 2);
        if (marksEnd)
            plot.Annotations.Add(new PointAnnotation { X = points[^1].X, Y = points[^1].Y, Fill = colour, Size = 4 });
    }

    /// <summary>Adds a dotted line for the background.</summary>
    public void AddGuide(string title, IEnumerable<DataPoint> points, bool isStrong) =>
        Add(title, points, isStrong ? OxyColors.Black : OxyColors.Gray, LineStyle.Dot, isStrong ? 2 : 1);

    /// <summary>Adds a shaded polygon. Its outline is wide, so that one with no area still shows.</summary>
    public void AddArea(string title, IEnumerable<DataPoint> corners)
    {
        var shade = OxyColor.FromRgb(0xD5, 0xE8, 0xF7);
        var area = new PolygonAnnotation { Fill = shade, Stroke = shade, StrokeThickness = 0, Layer = AnnotationLayer.BelowAxes };
        area.Points.AddRange(corners);
        plot.Annotations.Add(area);
        Add(title, area.Points.Count < 3 ? area.Points : [], shade, LineStyle.Solid, thickness: 12);
    }

    /// <summary>Adds a heavy line through numbered stops, and an arrow onwards from the last if it has somewhere to point.</summary>
    public void AddPath(string title, IReadOnlyList<DataPoint> stops, DataPoint? onwards)
    {
        Add(title, stops, OxyColors.Black, LineStyle.Solid, thickness: 3);
        if (onwards is { } tip)
        {
            plot.Annotations.Add(new ArrowAnnotation
            {
                StartPoint = stops[^1],
                EndPoint = tip,
                Color = OxyColors.Black,
                StrokeThickness = 3,
                HeadLength = 5,
                HeadWidth = 2,
            });
        }
        foreach ((int number, DataPoint stop) in stops.Index().DistinctBy(stop => stop.Item))
        {
            plot.Annotations.Add(new PointAnnotation
            {
                X = stop.X,
                Y = stop.Y,
                Size = 10,
                Fill = OxyColors.Black,
                Text = number.ToString(CultureInfo.InvariantCulture),
                TextColor = OxyColors.White,
                TextMargin = -10,
                TextVerticalAlignment = VerticalAlignment.Middle,
            });
        }
    }

    /// <summary>The chart as an SVG element that scales. Charts of one page share its ids, so each needs its own number.</summary>
    public string ToSvg(int number = 0)
    {
        using var svg = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        svg.Write($"""<svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" """);
        svg.WriteLine($"""font-family="Arial, Helvetica, sans-serif" font-size="{FontSize}" stroke-linejoin="round">""");
        svg.WriteLine("""<rect width="100%" height="100%" fill="white"/>""");
        ((IPlotModel)plot).Update(updateData: true);
        ((IPlotModel)plot).Render(new SvgCanvas(svg, $"chart{number}"), new OxyRect(0, 0, Width, height));
        return $"{svg}</svg>";
    }

    /// <summary>OxyPlot would set _{ } and ^{ } as subscripts and superscripts, unless a space of no width parts them.</summary>
    private static string Label(string text, int longest) =>
        TextPage.Printable(text.Length > longest ? $"{text[..(longest - 3)]}..." : text).Replace("{", "\u200B{", StringComparison.Ordinal);

    private static Axis AxisOf(Scale scale, AxisPosition position)
    {
        Axis axis = scale.IsLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Title, axis.Minimum, axis.Maximum) = (position, Label(scale.Title, 2 * LongestLabel), scale.Least, scale.Most);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(0xE8, 0xE8, 0xE8));
        (axis.StringFormat, axis.AxisTitleDistance, axis.IntervalLength) = ("g7", 12, position == AxisPosition.Left ? 36 : 70);
        return axis;
    }

    private void Add(string title, IEnumerable<DataPoint> points, OxyColor colour, LineStyle style, double thickness)
    {
        var line = new LineSeries
        {
            Title = Label(title, LongestLabel),
            Color = colour,
            LineStyle = style,
            StrokeThickness = thickness,
            MinimumSegmentLength = 0.5,
        };
        line.Points.AddRange(points);
        plot.Series.Add(line);
    }
}
