using LpEngine.Sparse;

namespace LpEngine.Barrier.Ordering;

/// <summary>
/// Cuts a graph in two by a small separator, and each part again (George, 1973). No fill joins the parts if the separator comes after
/// them. It only sorts the nodes into stages, and leaves their order within each to <see cref="MinimumFill"/>.
/// </summary>
/// <remarks>A separator is found on a much coarser graph, and refined on each finer one on the way back.</remarks>
internal sealed class NestedDissection(Graph graph, int seed, WorkBudget budget)
{
    private const int Depth = 7;
    private const int SmallestPart = 200;

    /// <summary>Small parts hold little of the work, and minimum fill orders them well.</summary>
    private const int MostParts = 20;
    private const int CoarsestSize = 100;

    /// <summary>A coarse graph with more than this share of all possible edges no longer shows where the fine one can be cut.</summary>
    private const double Densest = 0.15;
    private const int Starts = 2;

    private readonly int[] stages = new int[graph.NodeCount];
    private readonly int[] places = new int[graph.NodeCount];
    private readonly SeparatorRefiner refiner = new(graph.NodeCount);
    private readonly SeededRandom random = new(seed);

    /// <summary>Returns null if the budget runs out.</summary>
    public int[]? Order()
    {
        Array.Fill(places, -1);
        int hubDegree = graph.HubDegree;
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount).Where(node => graph.Degree(node) <= hubDegree)];
        return Dissect(nodes, Depth) ? MinimumFill.Order(graph, stages, budget) : null;
    }

    private bool Dissect(int[] nodes, int stage)
    {
        if (stage == 0 || nodes.Length < Math.Max(SmallestPart, graph.NodeCount / MostParts))
            return true;
        WeightedGraph part = WeightedGraph.Induce(graph, nodes, places);
        long before = refiner.Work;
        byte[] parts = Separate(part);
        if (!budget.Spend(refiner.Work - before + 2L * part.Graph.EntryCount))
            return false;
        List<int>[] members = [[], [], []];
        for (int place = 0; place < nodes.Length; place++)
            members[parts[place]].Add(nodes[place]);
        foreach (int node in members[SeparatorRefiner.Separator])
            stages[node] = stage;
        return Dissect([.. members[0]], stage - 1) && Dissect([.. members[1]], stage - 1);
    }

    private byte[] Separate(WeightedGraph fine)
    {
        if (fine.NodeCount <= CoarsestSize || !budget.Spend(6L * fine.Graph.EntryCount + 40L * fine.NodeCount))
            return SeparateDirectly(fine);
        (WeightedGraph coarse, int[] images) = fine.Coarsen(random, 2 + 2 * fine.TotalWeight / CoarsestSize);
        if (coarse.NodeCount > 0.9 * fine.NodeCount || coarse.Graph.EntryCount > Densest * coarse.NodeCount * coarse.NodeCount)
            return SeparateDirectly(fine);
        byte[] coarseParts = Separate(coarse), parts = new byte[fine.NodeCount];
        for (int node = 0; node < parts.Length; node++)
            parts[node] = coarseParts[images[node]];
        refiner.Refine(fine, parts);
        return parts;
    }

    /// <summary>Grows a side from each of a few random nodes, and keeps the best result.</summary>
    private byte[] SeparateDirectly(WeightedGraph part)
    {
        (byte[] Parts, double Cost) best = ([], double.PositiveInfinity);
        for (int start = 0; start < Starts; start++)
        {
            byte[] parts = Grow(part, random.Next(part.NodeCount));
            if (refiner.Refine(part, parts) is double cost && cost < best.Cost)
                best = (parts, cost);
        }
        return best.Parts;
    }

    /// <summary>A search by breadth, until what it has passed outweighs what it has not reached. Its frontier is the separator.</summary>
    private static byte[] Grow(WeightedGraph part, int root)
    {
        byte[] parts = new byte[part.NodeCount];
        var frontier = new Queue<int>();
        for (int lead = part.TotalWeight; lead > 0;)
        {
            if (!frontier.TryDequeue(out int node))
            {
                while (parts[root] != 0)
                    root = (root + 1) % parts.Length;
                (node, lead) = (root, lead - part.NodeWeights[root]);
            }
            (parts[node], lead) = (1, lead - part.NodeWeights[node]);
            foreach (int neighbour in part.Graph[node])
            {
                if (parts[neighbour] != 0)
                    continue;
                (parts[neighbour], lead) = (SeparatorRefiner.Separator, lead - part.NodeWeights[neighbour]);
                frontier.Enqueue(neighbour);
            }
        }
        return parts;
    }
}
