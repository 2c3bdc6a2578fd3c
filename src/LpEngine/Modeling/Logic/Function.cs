using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Modeling;

/// <summary>The model as its user wrote it, by index. Functions find their own rows in it, since edits may have changed those.</summary>
internal sealed record WrittenModel(Model Model, LinearProgram Program)
{
    public CompressedMatrix Rows => Model.Matrix.ByRow;

    public int ColumnOf(int id) => Model.Columns.Numbering.IndexOf(id);

    /// <summary>Returns −1 for a constraint that has been removed.</summary>
    public int RowOf(int id) => Model.Rows.Numbering.IndexOf(id);

    public double Coefficient(int row, int column) =>
        Rows.IndicesOf(row).BinarySearch(column) is >= 0 and int place ? Rows.ValuesOf(row)[place] : 0;

    /// <summary>Whether a variable is continuous, and in exactly so many sets.</summary>
    public bool IsPlain(int id, int setCount) =>
        !Model.Integrality[id] && !Model.Logic!.SemiContinuous.Contains(id) && SetCounts.GetValueOrDefault(id) == setCount;

    private Dictionary<int, int> SetCounts =>
        field ??= Model.Logic!.Sets.SelectMany(set => set.Terms).CountBy(member => member.Id).ToDictionary();
}

/// <summary>
/// A variable that a modelling helper has tied to a function of others. Its linear rows alone keep it on one side of that function:
/// above a convex one, and below a concave one. A construct keeps it from going further.
/// </summary>
/// <param name="ResultId">The variable.</param>
/// <param name="Side">One for a convex function, and −1 for a concave one.</param>
/// <param name="RowIds">Its own rows. One that has been removed may be −1.</param>
internal abstract record Function(int ResultId, int Side, int[] RowIds)
{
    /// <summary>Whether edits have left its own rows and variables fit for <see cref="Evaluate"/>.</summary>
    public abstract bool IsIntact(WrittenModel written);

    /// <summary>Moves the result to the function's value, in a point that meets its own rows. Those still hold afterwards.</summary>
    public abstract void Evaluate(WrittenModel written, double[] point);

    /// <summary>The same function in a copy of the model, given the copy of each set.</summary>
    public virtual Function Renumber(ModelLayout layout, Dictionary<SpecialOrderedSet, SpecialOrderedSet> sets) => this with
    {
        ResultId = layout.Variables.IndexOf(ResultId),
        RowIds = Array.ConvertAll(RowIds, id => id < 0 ? id : layout.Constraints.IndexOf(id)),
    };
}

/// <summary>A maximum, with a row y − eᵢ ≥ cᵢ for each argument; or a minimum, with ≤.</summary>
internal sealed record Extremum(int ResultId, int Side, int[] RowIds) : Function(ResultId, Side, RowIds)
{
    /// <summary>The rows that still have their bound, each with it. Removing or lifting a row takes its argument away.</summary>
    public Entry[] LiveRows(WrittenModel written) =>
    [
        .. from id in RowIds
           let row = id < 0 ? id : written.RowOf(id)
           where row >= 0
           let bound = (Side > 0 ? written.Program.RowLower : written.Program.RowUpper)[row]
           where double.IsFinite(bound)
           select new Entry(row, bound),
    ];

    public override bool IsIntact(WrittenModel written) => LiveRows(written) is var rows && rows.Length == RowIds.Length && rows.All(row =>
        written.Coefficient(row.Index, written.ColumnOf(ResultId)) == 1
        && double.IsInfinity((Side > 0 ? written.Program.RowUpper : written.Program.RowLower)[row.Index]));

    public override void Evaluate(WrittenModel written, double[] point)
    {
        int result = written.ColumnOf(ResultId);
        point[result] = 0;
        point[result] = Side * LiveRows(written).Max(row => Side * written.Rows.Residual(row.Index, row.Value, point).Value) + 0.0;
    }
}

/// <summary>
/// A piecewise-linear function through the points (xₖ, yₖ), with the rows Σ λₖ = 1, e − Σ xₖλₖ = 0 and y − Σ yₖλₖ = 0 in that order.
/// </summary>
/// <param name="ResultId">The variable y.</param>
/// <param name="Side">One for a convex function, and −1 for a concave one.</param>
/// <param name="RowIds">The three rows.</param>
/// <param name="Set">The λₖ, with the xₖ as their weights.</param>
/// <param name="Heights">The yₖ.</param>
internal sealed record PiecewiseLinear(int ResultId, int Side, int[] RowIds, SpecialOrderedSet Set, double[] Heights)
    : Function(ResultId, Side, RowIds)
{
    public override bool IsIntact(WrittenModel written)
    {
        LinearProgram program = written.Program;
        if (Array.ConvertAll(RowIds, id => id < 0 ? id : written.RowOf(id)) is not [>= 0 and int sum, >= 0 and int across, >= 0 and int up])
            return false;
        return (program.RowLower[sum], program.RowUpper[sum], program.RowLower[up], program.RowUpper[up]) == (1, 1, 0, 0)
            && written.Rows.Length(sum) == Heights.Length
            && written.Rows.Length(up) == 1 + Heights.Count(height => height != 0)
            && written.Coefficient(up, written.ColumnOf(ResultId)) == 1 && written.Coefficient(across, written.ColumnOf(ResultId)) == 0
            && Set.Terms.Zip(Heights).All(each => IsShare(each.First.Id, each.First.Coefficient, each.Second));

        bool IsShare(int id, double x, double y)
        {
            int column = written.ColumnOf(id);
            return written.IsPlain(id, setCount: 1)
                && (program.Cost[column], program.ColumnLower[column], program.ColumnUpper[column]) == (0, 0, double.PositiveInfinity)
                && program.Matrix.Length(column) == 1 + (x == 0 ? 0 : 1) + (y == 0 ? 0 : 1)
                && (written.Coefficient(sum, column), written.Coefficient(across, column), written.Coefficient(up, column)) == (1, -x, -y);
        }
    }

    public override void Evaluate(WrittenModel written, double[] point)
    {
        (Term[] knots, int[] shares) = (Set.Terms, Array.ConvertAll(Set.Terms, member => written.ColumnOf(member.Id)));
        int left = Array.FindIndex(shares, column => point[column] != 0), right = Array.FindLastIndex(shares, column => point[column] != 0);
        if (right - left <= 1)
            return;

        double x = knots.Zip(shares, (knot, column) => knot.Coefficient * point[column]).Sum();
        left = Math.Clamp(Array.FindLastIndex(knots, knot => knot.Coefficient <= x), 0, knots.Length - 2);
        double share = Math.Clamp((x - knots[left].Coefficient) / (knots[left + 1].Coefficient - knots[left].Coefficient), 0, 1);
        foreach (int column in shares)
            point[column] = 0;
        (point[shares[left]], point[shares[left + 1]]) = (1 - share, share);
        point[written.ColumnOf(ResultId)] = (1 - share) * Heights[left] + share * Heights[left + 1];
    }

    public override Function Renumber(ModelLayout layout, Dictionary<SpecialOrderedSet, SpecialOrderedSet> sets) =>
        (PiecewiseLinear)base.Renumber(layout, sets) with { Set = sets[Set] };
}
