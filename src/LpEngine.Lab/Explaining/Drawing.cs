using System.Numerics;
using LpEngine.Lab.Documents;
using OxyPlot;

namespace LpEngine.Lab.Explaining;

/// <summary>Draws a walk in two variables: the constraints, the feasible region, the objective's contours and the path.</summary>
internal sealed class Drawing
{
    private const int MostContours = 10;

    private readonly Walk walk;
    private readonly ExactModel model;
    private readonly (string Name, HalfPlane[] Sides)[] constraints;
    private readonly Point[] path;
    private readonly Point[] frame;

    public Drawing(Walk walk)
    {
        (this.walk, model) = (walk, walk.First.Model);
        constraints =
        [
            .. model.Rows.Select(row => (row.Bounds.Name, SidesOf(row.Bounds, row.Coefficients[0], row.Coefficients[1]))),
            (model.Variables[0].ToString(), SidesOf(model.Variables[0], 1, 0)),
            (model.Variables[1].ToString(), SidesOf(model.Variables[1], 0, 1)),
        ];
        path = [.. walk.Dictionaries.Select(dictionary => new Point(dictionary.Values[0], dictionary.Values[1]))];
        frame = FindFrame();
    }

    private IEnumerable<HalfPlane> Sides => constraints.SelectMany(constraint => constraint.Sides);

    public Figure ToFigure()
    {
        Scale ScaleOf(int column, Rational least, Rational most) => new(model.Variables[column].Name, least.ToDouble(), most.ToDouble());
        var chart = new Chart(ScaleOf(0, frame[0].X, frame[2].X), ScaleOf(1, frame[0].Y, frame[2].Y), height: 560);
        Point[] region = Sides.Aggregate(frame, (polygon, side) => side.Clip(polygon));
        if (region.Length > 0)
            chart.AddArea("feasible region", region.Select(Plotted));
        AddContours(chart);
        foreach ((int index, var (name, sides)) in constraints.Index())
        {
            DataPoint[] edges = [.. sides.Select(side => side.EdgeWithin(frame)).Where(ends => ends.Length == 2).SelectMany(Segment)];
            if (edges.Length > 0)
                chart.AddLine(index, name, edges);
        }
        chart.AddPath("path", [.. path.Select(Plotted)], walk.Status == SolveStatus.Unbounded ? Plotted(TipOfRay()) : null);

        IEnumerable<string> stops = path.Select((point, number) => $"{number} at ({point.X}, {point.Y})");
        string remark = region.Length == 0 ? " No point is feasible." : "";
        return new Figure(chart, $"The path, numbered as the steps below are: {string.Join(", ", stops)}.{remark}");
    }

    private static HalfPlane[] SidesOf(Quantity bounds, Rational a, Rational b) =>
    [
        .. bounds.Lower is { } lower ? [new HalfPlane(a, b, lower).Opposite] : (HalfPlane[])[],
        .. bounds.Upper is { } upper ? [new HalfPlane(a, b, upper)] : (HalfPlane[])[],
    ];

    private static DataPoint Plotted(Point point) => new(point.X.ToDouble(), point.Y.ToDouble());

    /// <summary>The undefined point breaks the line, so that one series can hold several segments.</summary>
    private static IEnumerable<DataPoint> Segment(Point[] ends) => ends.Select(Plotted).Append(DataPoint.Undefined);

    /// <summary>The least of 1, 2, 5, 10, 20 and so on, or of their tenths and hundredths, that is at least a positive number.</summary>
    private static Rational RoundUp(Rational least)
    {
        Rational power = 1;
        while (power > least)
            power /= 10;
        while (10 * power < least)
            power *= 10;
        return new Rational[] { power, 2 * power, 5 * power, 10 * power }.First(round => round >= least);
    }

    /// <summary>A box around the path and the region's corners. Without a region, it shows where the constraints meet the axes.</summary>
    private Point[] FindFrame()
    {
        HalfPlane[] axes = [new(1, 0, 0), new(0, 1, 0)];
        Point[] corners = walk.Last.IsFeasible
            ? [.. Crossings(Sides).Where(point => Sides.All(side => side.ExcessAt(point) <= 0))]
            : [.. Crossings(axes)];
        Point[] shown = [.. path, .. corners];
        Rational margin = walk.Status == SolveStatus.Unbounded ? 1 : new Rational(1, 5);
        (Rational left, Rational right) = Widen(shown.Select(point => point.X));
        (Rational bottom, Rational top) = Widen(shown.Select(point => point.Y));
        return [new(left, bottom), new(right, bottom), new(right, top), new(left, top)];

        IEnumerable<Point> Crossings(IEnumerable<HalfPlane> others) => Sides.SelectMany(side => others.Select(side.Meet)).OfType<Point>();

        (Rational, Rational) Widen(IEnumerable<Rational> values)
        {
            (Rational least, Rational most) = (values.Min(), values.Max());
            Rational span = most > least ? most - least : 2 + (most.Sign * most);
            return (least - (margin * span / 2), most + (margin * span));
        }
    }

    private void AddContours(Chart chart)
    {
        Rational[] values = [.. frame.Select(corner => ExactModel.Dot(model.Costs, [corner.X, corner.Y]) + model.Constant)];
        if (values.Min() == values.Max())
            return;
        IEnumerable<DataPoint> Contour(Rational level) =>
            Segment(new HalfPlane(model.Costs[0], model.Costs[1], level - model.Constant).EdgeWithin(frame));

        Rational spacing = RoundUp((values.Max() - values.Min()) / MostContours), lowest = values.Min() / spacing;
        Rational first = spacing * new Rational(BigInteger.Divide(lowest.Numerator, lowest.Denominator), 1);
        IEnumerable<DataPoint> contours = Enumerable.Range(0, MostContours + 2).SelectMany(index => Contour(first + (index * spacing)));
        chart.AddGuide($"contours, {spacing} apart", contours, isStrong: false);
        Rational best = walk.Last.Objective.At(walk.Last.Values);
        if (walk.Status == SolveStatus.Optimal)
            chart.AddGuide($"{model.ObjectiveName} = {best}", Contour(best), isStrong: true);
    }

    /// <summary>A point on the ray, most of the way to the frame.</summary>
    private Point TipOfRay()
    {
        (Point from, Rational[] edge) = (path[^1], walk.Last.EdgeOf(walk.Steps[^1].Entering));
        Rational? across = edge[0] == 0 ? null : ((edge[0].Sign > 0 ? frame[2].X : frame[0].X) - from.X) / edge[0];
        Rational? up = edge[1] == 0 ? null : ((edge[1].Sign > 0 ? frame[2].Y : frame[0].Y) - from.Y) / edge[1];
        return from.Towards(new Point(from.X + edge[0], from.Y + edge[1]), new[] { across, up }.Min()!.Value * 9 / 10);
    }
}
