namespace LpEngine.Barrier.Ordering;

/// <summary>The pattern of a symmetric matrix without its diagonal. Each edge is listed at both of its ends.</summary>
internal sealed class Graph(int nodeCount, int[] starts, int[] neighbours)
{
    public int NodeCount { get; } = nodeCount;

    public int[] Starts { get; } = starts;

    public int[] Neighbours { get; } = neighbours;

    public int EntryCount => Starts[NodeCount];

    /// <summary>A node with more neighbours than this is a <i>hub</i>, which any good order puts near the end.</summary>
    public int HubDegree => (int)Math.Max(16 + 2 * Math.Sqrt(NodeCount), 5.0 * EntryCount / (NodeCount + 1));

    public ReadOnlySpan<int> this[int node] => Neighbours.AsSpan(Starts[node], Degree(node));

    public int Degree(int node) => Starts[node + 1] - Starts[node];
}
