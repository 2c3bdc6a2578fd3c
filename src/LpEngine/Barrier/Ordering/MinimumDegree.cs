using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace LpEngine.Barrier.Ordering;

/// <summary>CSparse's approximate minimum degree ordering.</summary>
internal static class MinimumDegree
{
    /// <summary>It cannot be stopped once it has begun, so it only takes graphs that it orders within about a tenth of a second.</summary>
    private const int MostEntries = 300_000;

    /// <summary>Returns null if the work that it is expected to take is over the budget.</summary>
    public static int[]? Order(Graph graph, long expectedWork, WorkBudget budget)
    {
        if (graph.EntryCount > MostEntries || !budget.Spend(expectedWork))
            return null;
        int size = graph.NodeCount;
        var pattern = new SparseMatrix(size, size) { ColumnPointers = graph.Starts, RowIndices = graph.Neighbours, Values = [] };
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA)[..size];
    }
}
