using System.Runtime.CompilerServices;
using LpEngine.FirstOrder.Products;

namespace LpEngine.FirstOrder;

/// <summary>
/// The columns with their values x, or the rows with their duals y. Every vector is in the order of the side's layout, and in the
/// program's own units: preconditioning lies wholly in the step sizes. The vectors are first written by passes, since even clearing
/// them at once would keep a huge solve from stopping.
/// </summary>
internal sealed class Side(BlockedMatrix matrix, double[] lower, double[] upper)
{
    /// <summary>The side's lines, which multiply a vector of the other side.</summary>
    public BlockedMatrix Matrix { get; } = matrix;

    public DataVector Lower { get; } = new(lower, matrix.Layout.Order);

    public DataVector Upper { get; } = new(upper, matrix.Layout.Order);

    /// <summary>The step sizes, before the primal weight. Any that are short enough will do, so singles serve.</summary>
    public float[] Steps { get; } = GC.AllocateUninitializedArray<float>(lower.Length);

    /// <summary>The point of the last restart.</summary>
    public double[] Anchor { get; } = GC.AllocateUninitializedArray<double>(lower.Length);

    /// <summary>What the other side multiplies: the reflected point 2x̂ − x, or the iterate y. During a restart it is scratch.</summary>
    public double[] Current { get; } = GC.AllocateUninitializedArray<double>(lower.Length);

    /// <summary>x̂ or ŷ of the last measured step. It keeps its bounds or signs, which the iterate need not.</summary>
    public double[] Candidate { get; } = GC.AllocateUninitializedArray<double>(lower.Length);

    /// <summary>Makes the candidate the anchor and the iterate.</summary>
    public Pass Reanchor() => Pass.Over(Matrix, (start, lines) =>
    {
        Candidate.AsSpan(start, lines.Length).CopyTo(Anchor.AsSpan(start));
        Candidate.AsSpan(start, lines.Length).CopyTo(Current.AsSpan(start));
        return default;
    });

    /// <summary>A vector of this side in the program's order.</summary>
    [MethodImpl(Compile.Hot)]
    public double[] Restore(double[] vector)
    {
        int[] order = Matrix.Layout.Order;
        double[] restored = GC.AllocateUninitializedArray<double>(order.Length);
        for (int place = 0; place < order.Length; place++)
            restored[order[place]] = vector[place] + 0.0;
        return restored;
    }
}
