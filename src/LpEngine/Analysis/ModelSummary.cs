using LpEngine.Foundation;

namespace LpEngine.Analysis;

/// <summary>The make-up of a model. Numbers whose sizes lie many powers of ten apart are the usual cause of numerical trouble.</summary>
internal sealed record ModelSummary(
    BoundKinds Rows, BoundKinds Columns, Magnitudes Coefficients, Magnitudes Costs, Magnitudes RowBounds, Magnitudes ColumnBounds)
{
    public static ModelSummary Of(Model model)
    {
        LinearProgram program = model.ToWrittenProgram();
        return new ModelSummary(
            BoundKinds.Of(program.RowLower, program.RowUpper),
            BoundKinds.Of(program.ColumnLower, program.ColumnUpper),
            Magnitudes.None.With(program.Matrix.Values.AsSpan(0, program.Matrix.NonzeroCount)),
            Magnitudes.None.With(program.Cost),
            Magnitudes.None.With(program.RowLower).With(program.RowUpper),
            Magnitudes.None.With(program.ColumnLower).With(program.ColumnUpper));
    }
}

/// <summary>How many rows, or columns, have each kind of bounds.</summary>
internal readonly record struct BoundKinds(int Free, int LowerOnly, int UpperOnly, int Both, int Fixed)
{
    public static BoundKinds Of(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        Span<int> counts = [0, 0, 0, 0, 0];
        for (int index = 0; index < lower.Length; index++)
            counts[lower[index] == upper[index] ? 4 : (double.IsFinite(lower[index]) ? 1 : 0) + (double.IsFinite(upper[index]) ? 2 : 0)]++;
        return new BoundKinds(counts[0], counts[1], counts[2], counts[3], counts[4]);
    }
}

/// <summary>The least and greatest size among numbers that are neither zero nor infinite.</summary>
internal readonly record struct Magnitudes(double Least, double Greatest)
{
    public static Magnitudes None => new(double.PositiveInfinity, 0);

    public bool IsEmpty => Greatest == 0;

    public Magnitudes With(ReadOnlySpan<double> numbers)
    {
        (double least, double greatest) = this;
        foreach (double number in numbers)
        {
            if (number != 0 && double.IsFinite(number))
                (least, greatest) = (Math.Min(least, Math.Abs(number)), Math.Max(greatest, Math.Abs(number)));
        }
        return new Magnitudes(least, greatest);
    }
}
