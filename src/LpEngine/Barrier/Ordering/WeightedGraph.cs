using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Ordering;

/// <summary>A graph whose nodes and edges each stand for some number of those in a finer one.</summary>
internal sealed record WeightedGraph(Graph Graph, int[] NodeWeights, int[]? EdgeWeights, int TotalWeight)
{
    public int NodeCount => Graph.NodeCount;

    /// <summary>The subgraph on some nodes, with weights of one.</summary>
    /// <param name="graph">The whole graph.</param>
    /// <param name="nodes">The nodes to keep.</param>
    /// <param name="places">−1 for every node, before and after.</param>
    [MethodImpl(Compile.Hot)]
    public static WeightedGraph Induce(Graph graph, ReadOnlySpan<int> nodes, int[] places)
    {
        int room = 1;
        for (int place = 0; place < nodes.Length; place++)
            (places[nodes[place]], room) = (place, room + graph.Degree(nodes[place]));
        int[] starts = new int[nodes.Length + 1], neighbours = GC.AllocateUninitializedArray<int>(room), weights = new int[nodes.Length];
        for (int place = 0, count = 0; place < nodes.Length; starts[++place] = count)
        {
            foreach (int neighbour in graph[nodes[place]])
                count += (neighbours[count] = places[neighbour]) >= 0 ? 1 : 0;
        }
        foreach (int node in nodes)
            places[node] = -1;
        Array.Fill(weights, 1);
        return new WeightedGraph(new Graph(nodes.Length, starts, neighbours), weights, null, nodes.Length);
    }

    /// <summary>Merges pairs of nodes along heavy edges (Karypis and Kumar, 1998). Returns that graph, and where each node went.</summary>
    [MethodImpl(Compile.Hot)]
    public (WeightedGraph Coarse, int[] Images) Coarsen(SeededRandom random, int heaviest)
    {
        int[] mates = Match(random, heaviest), images = new int[NodeCount];
        int size = 0;
        for (int node = 0; node < NodeCount; node++)
            images[node] = mates[node] >= node ? size++ : images[mates[node]];

        int[] starts = new int[size + 1], nodeWeights = new int[size], lastEntries = new int[size];
        int[] neighbours = GC.AllocateUninitializedArray<int>(Graph.EntryCount + 2), edgeWeights = new int[Graph.EntryCount + 2];
        Array.Fill(lastEntries, -1);
        var last = lastEntries.Unchecked();
        for (int node = 0, count = 0, spare = Graph.EntryCount + 1; node < NodeCount; node++)
        {
            if (mates[node] < node)
                continue;
            int image = images[node], first = count;
            last[image] = spare;
            foreach (int member in mates[node] == node ? [node] : (ReadOnlySpan<int>)[node, mates[node]])
            {
                nodeWeights[image] += NodeWeights[member];
                for (int entry = Graph.Starts[member], end = Graph.Starts[member + 1]; entry < end; entry++)
                {
                    int neighbour = images[Graph.Neighbours[entry]], known = last[neighbour], isNew = (known - first) >> 31;
                    int place = last[neighbour] = known + ((count - known) & isNew);
                    neighbours[place] = neighbour;
                    edgeWeights[place] += EdgeWeights is null ? 1 : EdgeWeights[entry];
                    count -= isNew;
                }
            }
            (last[image], starts[image + 1]) = (-1, count);
        }
        return (new WeightedGraph(new Graph(size, starts, neighbours), nodeWeights, edgeWeights, TotalWeight), images);
    }

    /// <summary>Each node's mate, or the node itself. Those with few neighbours choose first, and are preferred.</summary>
    [MethodImpl(Compile.Hot)]
    private int[] Match(SeededRandom random, int heaviest)
    {
        const int DegreeClasses = 64, Shuffles = 4;
        int[] mates = new int[NodeCount];
        for (int node = 0; node < NodeCount; node++)
            mates[node] = Math.Min(Graph.Degree(node), DegreeClasses - 1) * Shuffles + random.Next(Shuffles);
        int[] choosers = Permutations.SortByKey(mates, DegreeClasses * Shuffles);
        Array.Fill(mates, -1);
        foreach (int node in choosers)
        {
            if (mates[node] >= 0)
                continue;
            (int mate, float best) = (node, 0);
            for (int entry = Graph.Starts[node], end = Graph.Starts[node + 1]; entry < end; entry++)
            {
                int neighbour = Graph.Neighbours[entry];
                float rating = (EdgeWeights is null ? 1f : EdgeWeights[entry]) / Graph.Degree(neighbour);
                if (rating > best && mates[neighbour] < 0 && NodeWeights[node] + NodeWeights[neighbour] <= heaviest)
                    (mate, best) = (neighbour, rating);
            }
            (mates[node], mates[mate]) = (mate, node);
        }
        return mates;
    }
}
