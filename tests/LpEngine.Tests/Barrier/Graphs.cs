using LpEngine.Barrier.Ordering;
using LpEngine.Foundation;

namespace LpEngine.Tests.Barrier;

internal static class Graphs
{
    public static WorkBudget Unlimited => new(long.MaxValue, new SolveMonitor());

    public static Graph Of(int size, IEnumerable<(int First, int Second)> edges)
    {
        var lists = edges.Where(edge => edge.First != edge.Second)
            .SelectMany(edge => new[] { edge, (First: edge.Second, Second: edge.First) })
            .Distinct()
            .ToLookup(edge => edge.First, edge => edge.Second);
        int[] starts = new int[size + 1];
        for (int node = 0; node < size; node++)
            starts[node + 1] = starts[node] + lists[node].Count();
        return new Graph(size, starts, [.. Enumerable.Range(0, size).SelectMany(node => lists[node])]);
    }

    public static Graph Random(int size, int edgeCount)
    {
        var random = new Random(size + edgeCount);
        return Of(size, [.. Enumerable.Range(0, edgeCount).Select(_ => (random.Next(size), random.Next(size)))]);
    }

    /// <summary>A cubic lattice, on which dissection beats every greedy order.</summary>
    public static Graph Cube(int side) => Of(
        side * side * side,
        from node in Enumerable.Range(0, side * side * side)
        from step in new[] { 1, side, side * side }
        where node / step % side < side - 1
        select (node, node + step));
}
