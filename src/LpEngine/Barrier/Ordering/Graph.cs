namespace LpEngine.Barrier.Ordering;

/// <summary>The pattern of a symmetric matrix without its diagonal. Each edge is listed at both of its ends.</summary>
internal sealed class Graph(int nodeCount, int[] starts, int[] neighbours)
{
    public int NodeCount { get; } = nodeCount;

    public int[] Starts { get; } = starts;

    public int[] Neighbours { get; } = neighbours;

    public int EntryCount => Starts[NodeCount];

    public ReadOnlySpan<int> this[int node] => Neighbours.AsSpan(Starts[node], Degree(node));

    public int Degree(int node) => Starts[node + 1] - Starts[node];
}
