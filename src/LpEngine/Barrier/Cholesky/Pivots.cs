using System.Runtime.CompilerServices;

namespace LpEngine.Barrier.Cholesky;

/// <summary>The diagonal D of the factorisation, and the repair of pivots that rounding has destroyed.</summary>
internal sealed class Pivots(int size)
{
    /// <summary>A pivot this much smaller than its diagonal entry is all rounding error.</summary>
    private const double Noise = 1e-16;

    /// <summary>Each column's diagonal entry before elimination, which has the sign that its pivot must have.</summary>
    public double[] Diagonal { get; } = new double[size];

    public double[] Values { get; } = new double[size];

    public double[] Inverses { get; } = new double[size];

    /// <summary>
    /// Records a pivot and returns its inverse. One that has cancelled belongs to a row that depends on earlier ones. It counts as
    /// infinite, which drops the row and sets its unknown to zero (Wright, 1999).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Accept(int column, double pivot)
    {
        double diagonal = Diagonal[column];
        bool isSound = pivot * diagonal > Noise * diagonal * diagonal;
        Values[column] = isSound ? pivot : 0;
        return Inverses[column] = isSound ? 1 / pivot : 0;
    }
}
