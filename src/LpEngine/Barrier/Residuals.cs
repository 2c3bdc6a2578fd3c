using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace LpEngine.Barrier;

/// <summary>How far a point is from optimal: what it leaves of each equation, its two objectives, and its complementarity.</summary>
internal sealed class Residuals(StandardForm form, SplitMatrix matrix)
{
    private readonly double primalScale = 1 + Norm(form.Rhs);
    private readonly double dualScale = 1 + Norm(form.Cost);

    /// <summary>b − Ax.</summary>
    public double[] Rows { get; } = new double[form.RowCount];

    /// <summary>u − x − w, where w is the distance from the upper bound.</summary>
    public double[] Ranges { get; } = new double[form.BoxedCount];

    /// <summary>c − Aᵀy − z + v, where v is the price of the upper bound.</summary>
    public double[] Columns { get; } = new double[form.ColumnCount];

    public double RowNorm { get; private set; }

    public double ColumnNorm { get; private set; }

    /// <summary>Relative to the size of the data, as is the dual one.</summary>
    public double PrimalInfeasibility { get; private set; }

    public double DualInfeasibility => ColumnNorm / dualScale;

    public double PrimalObjective { get; private set; }

    public double DualObjective { get; private set; }

    /// <summary>μ, the mean product of a distance and its price.</summary>
    public double Complementarity { get; private set; }

    /// <summary>The duality gap, relative to the objective.</summary>
    public double Gap =>
        Math.Max(Math.Abs(PrimalObjective - DualObjective), Complementarity * form.PairCount) / (1 + Math.Abs(PrimalObjective));

    public double Error => Math.Max(Gap, Math.Max(PrimalInfeasibility, DualInfeasibility));

    /// <summary>The errors that a direction may have, if the method is to reach a tolerance.</summary>
    public (double Row, double Column) Allowances(double tolerance)
    {
        double harmless = Math.Max(0.1 * tolerance, 1e-3 * Math.Min(Gap, 1e-3));
        return (Math.Max(0.1 * RowNorm, harmless * primalScale), Math.Max(0.1 * ColumnNorm, harmless * dualScale));
    }

    public static double Norm(ReadOnlySpan<double> vector) => vector.IsEmpty ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude(vector));

    [MethodImpl(Compile.Hot)]
    public void Measure(PrimalDual point)
    {
        int count = form.ColumnCount, firstBoxed = form.FirstBoxed;
        matrix.Subtract(form.Rhs, point.X, Rows);
        matrix.SubtractTransposed(form.Cost, point.Y, Columns);
        TensorPrimitives.Subtract<double>(Columns, point.Z.AsSpan(0, count), Columns);
        TensorPrimitives.Add(Columns.AsSpan(firstBoxed), point.Z.AsSpan(count), Columns.AsSpan(firstBoxed));

        double rangeError = 0;
        for (int boxed = 0; boxed < Ranges.Length; boxed++)
        {
            Ranges[boxed] = form.Ranges[boxed] - point.X[firstBoxed + boxed] - point.X[count + boxed];
            rangeError = double.MaxNative(rangeError, Math.Abs(Ranges[boxed]) / (primalScale + form.Ranges[boxed]));
        }

        (RowNorm, ColumnNorm) = (Norm(Rows), Norm(Columns));
        PrimalInfeasibility = Math.Max(RowNorm / primalScale, rangeError);
        PrimalObjective = form.Offset + TensorPrimitives.Dot<double>(form.Cost, point.X.AsSpan(0, count));
        DualObjective = form.Offset + TensorPrimitives.Dot<double>(form.Rhs, point.Y)
            - TensorPrimitives.Dot<double>(form.Ranges, point.Z.AsSpan(count));
        Complementarity = TensorPrimitives.Dot<double>(point.Distances, point.Prices) / Math.Max(1, form.PairCount);
    }
}
