using LpEngine.Certificates;
using LpEngine.Foundation;

namespace LpEngine.Integer.Logic;

/// <summary>Judges points by the constructs themselves, in the user's own rows and columns. It knows no reformulation.</summary>
internal sealed record ConstructCheck(LinearProgram Relaxation, Construct[] Constructs)
{
    /// <summary>The bounds of the case that a point is nearest to, for each construct.</summary>
    public IEnumerable<(Construct Construct, IEnumerable<Restriction> Restrictions)> CasesAt(double[] values)
    {
        double[] activities = Constructs.Length == 0 ? [] : Relaxation.Matrix.Multiply(values);
        return Constructs.Select(construct => (construct, construct.RestrictionsOf(construct.NearestCase(values, activities))));
    }

    /// <summary>The relaxation with those bounds. Each of its points meets every construct.</summary>
    public LinearProgram RestrictedAt(double[] values)
    {
        if (Constructs.Length == 0)
            return Relaxation;
        LinearProgram restricted = Relaxation with
        {
            ColumnLower = [.. Relaxation.ColumnLower],
            ColumnUpper = [.. Relaxation.ColumnUpper],
            RowLower = [.. Relaxation.RowLower],
            RowUpper = [.. Relaxation.RowUpper],
        };
        foreach ((bool isRow, int index, double lower, double upper) in CasesAt(values).SelectMany(each => each.Restrictions))
        {
            (double[] lowers, double[] uppers) =
                isRow ? (restricted.RowLower, restricted.RowUpper) : (restricted.ColumnLower, restricted.ColumnUpper);
            (lowers[index], uppers[index]) = (Math.Max(lowers[index], lower), Math.Min(uppers[index], upper));
        }
        return restricted;
    }

    /// <summary>Checks a point, of which only the user's columns count.</summary>
    public FeasibilityCheck Of(double[] point, double tolerance)
    {
        double[] values = point[..Relaxation.ColumnCount];
        return FeasibilityCheck.Of(RestrictedAt(values), values, tolerance);
    }
}
