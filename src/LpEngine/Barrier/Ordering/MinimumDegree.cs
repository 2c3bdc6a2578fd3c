using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace LpEngine.Barrier.Ordering;

/// <summary>CSparse's approximate minimum degree ordering.</summary>
internal static class MinimumDegree
{
    public static int[] Order(Graph graph)
    {
        int size = graph.NodeCount;
        if (graph.EntryCount == 0)
            return [.. Enumerable.Range(0, size)];
        var pattern = new SparseMatrix(size, size) { ColumnPointers = graph.Starts, RowIndices = graph.Neighbours, Values = [] };
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA)[..size];
    }
}
