using LpEngine.Sparse;

namespace LpEngine.Pricing;

/// <summary>A vector of the running solver. It is valid until the rule's method returns or asks for another solve.</summary>
public readonly ref struct SparseView
{
    internal SparseView(IndexedVector vector)
    {
        Indices = vector.Pattern;
        Values = vector.Dense;
    }

    /// <summary>The indices at which the vector may be nonzero, each once, in no order.</summary>
    public ReadOnlySpan<int> Indices { get; }

    /// <summary>The whole vector, zeros included.</summary>
    public ReadOnlySpan<double> Values { get; }

    /// <summary>The sum of the squares of the entries.</summary>
    public double SquaredNorm() => IndexedVector.SquaredNorm(Indices, Values);
}
