namespace LpEngine.Barrier;

/// <summary>
/// A point of the method, or a direction. <see cref="X"/> holds the columns and then each boxed column's distance from its upper bound;
/// <see cref="Z"/> holds the price of each. So past the free columns, the two are the complementary pairs and nothing else.
/// </summary>
internal sealed class PrimalDual(StandardForm form)
{
    public double[] X { get; } = new double[form.ColumnCount + form.BoxedCount];

    public double[] Y { get; } = new double[form.RowCount];

    /// <summary>Zero for a free column.</summary>
    public double[] Z { get; } = new double[form.ColumnCount + form.BoxedCount];

    public Span<double> Distances => X.AsSpan(form.FreeCount);

    public Span<double> Prices => Z.AsSpan(form.FreeCount);

    public PrimalDual CopyTo(PrimalDual copy)
    {
        X.CopyTo(copy.X, 0);
        Y.CopyTo(copy.Y, 0);
        Z.CopyTo(copy.Z, 0);
        return copy;
    }
}
