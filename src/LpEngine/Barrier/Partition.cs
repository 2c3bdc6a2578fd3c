using System.Runtime.CompilerServices;

namespace LpEngine.Barrier;

/// <summary>
/// A guess at which columns end between their bounds. A column's weight, its distance over its price, tends to infinity if it does and
/// to zero if not. Its <i>freedom</i> is the weight one more step ahead, which tells the two apart sooner, whatever the column's units.
/// </summary>
internal sealed class Partition
{
    /// <summary>A freedom within this factor of one could still go either way.</summary>
    private const double Doubt = 1e3;

    /// <summary>Extrapolates from the weights before the last step.</summary>
    [MethodImpl(Compile.Hot)]
    public Partition(StandardForm form, PrimalDual point, double[] earlierWeights)
    {
        Freedoms = new double[form.ColumnCount];
        Freedoms.AsSpan(0, form.FreeCount).Fill(double.PositiveInfinity);
        (double[] x, double[] z, int firstBoxed, int undecided) = (point.X, point.Z, form.FirstBoxed, 0);
        for (int column = form.FreeCount, upper = column + form.BoxedCount; column < Freedoms.Length; column++, upper++)
        {
            double stiffness = z[column] / x[column] + (column >= firstBoxed ? z[upper] / x[upper] : 0);
            double freedom = Freedoms[column] = 1 / (stiffness * stiffness * earlierWeights[column]);
            undecided += freedom < Doubt & freedom > 1 / Doubt ? 1 : 0;
        }
        UndecidedCount = undecided;
    }

    /// <summary>For each column: above one if it seems to end between its bounds.</summary>
    public double[] Freedoms { get; }

    /// <summary>Each of these columns may cost the crossover a pivot or a few.</summary>
    public int UndecidedCount { get; }
}
