using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Ordering;

/// <summary>
/// Improves a separator in the manner of Fiduccia and Mattheyses (1982). A move takes a node from the separator to one side, and pulls
/// its neighbours on the other side in. A pass makes the best moves towards one side, even bad ones, and keeps the best state it saw.
/// </summary>
internal sealed class SeparatorRefiner(int nodeCount)
{
    /// <summary>The part of a node in the separator. The two sides are 0 and 1.</summary>
    public const byte Separator = 2;

    private const int MostPasses = 6;

    /// <summary>A pass ends after so many moves without a new best state.</summary>
    private const int Patience = 60;

    /// <summary>Every cut is charged this share of the graph, so that splitting off a few nodes for free is not a good one.</summary>
    private const double Overhead = 0.06;

    private readonly GainHeap heap = new(nodeCount);

    /// <summary>The nodes that left the separator, and the complements of those that entered it.</summary>
    private readonly List<int> history = [];
    private readonly int[] totals = new int[3];

    /// <summary>The counted work so far.</summary>
    public long Work { get; private set; }

    /// <summary>The separator's weight over the product of the sides', which is least for a small and even cut.</summary>
    private double Cost => (totals[Separator] + Overhead * (totals[0] + totals[1])) / ((totals[0] + 1e-3) * (totals[1] + 1e-3));

    /// <summary>Makes passes towards each side in turn until neither helps, and returns the cost.</summary>
    public double Refine(WeightedGraph graph, byte[] parts)
    {
        Array.Clear(totals);
        for (int node = 0; node < parts.Length; node++)
            totals[parts[node]] += graph.NodeWeights[node];
        byte side = (byte)(totals[0] < totals[1] ? 0 : 1);
        for (int pass = 0, failures = 0; pass < MostPasses && failures < 2; pass++, side ^= 1)
            failures = Pass(graph, parts, side) ? 0 : failures + 1;
        return Cost;
    }

    [MethodImpl(Compile.Hot)]
    private bool Pass(WeightedGraph graph, byte[] parts, byte side)
    {
        byte other = (byte)(1 - side);
        heap.Clear();
        history.Clear();
        for (int node = 0; node < parts.Length; node++)
        {
            if (parts[node] == Separator)
                Enqueue(graph, parts, node, other);
        }
        (double best, int bestLength) = (Cost, 0);
        for (int idle = 0; !heap.IsEmpty && idle < Patience; idle++)
        {
            int node = heap.Take().Node;
            Move(graph, parts, node, side);
            history.Add(node);
            foreach (int neighbour in graph.Graph[node])
            {
                if (parts[neighbour] != other)
                    continue;
                Move(graph, parts, neighbour, Separator);
                history.Add(~neighbour);
                Enqueue(graph, parts, neighbour, other);
                foreach (int next in graph.Graph[neighbour])
                    heap.Raise(next, graph.NodeWeights[neighbour]);
                Work += 3 * graph.Graph.Degree(neighbour);
            }
            Work += 40 + graph.Graph.Degree(node);
            if (Cost < best)
                (best, bestLength, idle) = (Cost, history.Count, -1);
        }
        for (int step = history.Count - 1; step >= bestLength; step--)
            Move(graph, parts, history[step] < 0 ? ~history[step] : history[step], history[step] < 0 ? other : Separator);
        Work += parts.Length;
        return bestLength > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(WeightedGraph graph, byte[] parts, int node, byte part)
    {
        totals[parts[node]] -= graph.NodeWeights[node];
        totals[parts[node] = part] += graph.NodeWeights[node];
    }

    [MethodImpl(Compile.Hot)]
    private void Enqueue(WeightedGraph graph, byte[] parts, int node, byte other)
    {
        var weights = graph.NodeWeights.Unchecked();
        var partOf = parts.Unchecked();
        int gain = weights[node];
        foreach (int neighbour in graph.Graph[node])
            gain -= weights[neighbour] & (((partOf[neighbour] ^ other) - 1) >> 31);
        heap.Add(node, gain);
        Work += 20 + graph.Graph.Degree(node);
    }
}
