namespace LpEngine.Lab.Explaining;

internal readonly record struct Point(Rational X, Rational Y)
{
    public Point Towards(Point other, Rational share) => new(X + (share * (other.X - X)), Y + (share * (other.Y - Y)));
}

/// <summary>The points with A·x + B·y ≤ C. Fractions keep a region that is only a segment or a point from vanishing.</summary>
internal readonly record struct HalfPlane(Rational A, Rational B, Rational C)
{
    public HalfPlane Opposite => new(-A, -B, -C);

    public Rational ExcessAt(Point point) => (A * point.X) + (B * point.Y) - C;

    /// <summary>Where the two edges cross, unless they are parallel.</summary>
    public Point? Meet(HalfPlane other) => (A * other.B) - (B * other.A) is { Sign: not 0 } determinant
        ? new Point(((C * other.B) - (B * other.C)) / determinant, ((A * other.C) - (C * other.A)) / determinant)
        : null;

    /// <summary>The part of a convex polygon that is inside (Sutherland and Hodgman, 1974).</summary>
    public Point[] Clip(Point[] polygon)
    {
        List<Point> kept = [];
        for (int corner = 0; corner < polygon.Length; corner++)
        {
            (Point from, Point to) = (polygon[corner], polygon[(corner + 1) % polygon.Length]);
            (Rational before, Rational after) = (ExcessAt(from), ExcessAt(to));
            if (before <= 0)
                kept.Add(from);
            if (before.Sign * after.Sign < 0)
                kept.Add(from.Towards(to, before / (before - after)));
        }
        return [.. kept.Distinct()];
    }

    /// <summary>The ends of the part of the edge that lies within a convex polygon.</summary>
    public Point[] EdgeWithin(Point[] polygon) => A == 0 && B == 0 ? [] : Opposite.Clip(Clip(polygon));
}
