using System.Runtime.CompilerServices;
using LpEngine.Barrier.Ordering;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Cholesky;

/// <summary>The symbolic factorisation: the rows of every column, where each value is stored, and which panel updates which.</summary>
internal sealed class FactorLayout
{
    private const int LineLength = 8;

    private readonly int[] panelOfColumn;
    private readonly int[] updateStarts;
    private readonly PanelUpdate[] updates;

    public FactorLayout(Graph graph, Supernodes groups)
    {
        (Size, ScalarCount) = (graph.NodeCount, groups.ScalarCount);
        RowStarts = new int[groups.Count + 1];
        for (int group = 0; group < groups.Count; group++)
            RowStarts[group + 1] = RowStarts[group] + groups.Starts[group + 1] - groups.Starts[group] + groups.Heights[group];
        Rows = GC.AllocateUninitializedArray<int>(RowStarts[^1]);
        Positions = Permutations.Invert(groups.Order);
        ListRows(graph, groups, groups.Order);

        panelOfColumn = new int[Size];
        (Panels, ValueCount) = CutPanels(groups);
        (updateStarts, updates) = ListUpdates();
    }

    public int Size { get; }

    public int ScalarCount { get; }

    /// <summary>The column of each node.</summary>
    public int[] Positions { get; }

    /// <summary>Where each group's rows are listed. A scalar column's values have the same places as its rows.</summary>
    public int[] RowStarts { get; }

    /// <summary>For each group its own columns, and then the rows below them, in ascending order.</summary>
    public int[] Rows { get; }

    public Panel[] Panels { get; }

    public int ValueCount { get; }

    /// <summary>The updates that a panel receives, by ascending source.</summary>
    public ReadOnlySpan<PanelUpdate> UpdatesOf(int panel) => updates.AsSpan(updateStarts[panel]..updateStarts[panel + 1]);

    /// <summary>Where the entry that joins two columns is stored. It must be part of the pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddressOf(int first, int second)
    {
        (int column, int row) = (Math.Min(first, second), Math.Max(first, second));
        if (column < ScalarCount)
            return Find(row, RowStarts[column], RowStarts[column + 1] - RowStarts[column]);
        ref readonly Panel panel = ref Panels[panelOfColumn[column]];
        int place = row - panel.First;
        if (place >= panel.RowCount || Rows[panel.RowStart + place] != row)
            place = Find(row, panel.RowStart + panel.Width, panel.RowCount - panel.Width) - panel.RowStart;
        return panel.Offset + place * panel.Stride + column - panel.First;
    }

    /// <summary>A binary search whose only branch is the loop's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int row, int start, int count)
    {
        var rows = Rows.Unchecked();
        for (; count > 1; count -= count >> 1)
            start += (count >> 1) & ~((row - rows[start + (count >> 1)]) >> 31);
        return start;
    }

    /// <summary>A row belongs to every group on the paths up the tree from its entries in the graph.</summary>
    [MethodImpl(Compile.Hot)]
    private void ListRows(Graph graph, Supernodes groups, int[] order)
    {
        int[] groupOfNode = new int[Size], ends = RowStarts[..^1], lastRows = new int[groups.Count];
        for (int group = 0; group < groups.Count; group++)
        {
            for (int column = groups.Starts[group]; column < groups.Starts[group + 1]; column++)
                (groupOfNode[order[column]], Rows[ends[group]++]) = (group, column);
        }
        for (int row = 1; row < Size; row++)
        {
            int own = groupOfNode[order[row]];
            foreach (int neighbour in graph[order[row]])
            {
                for (int group = groupOfNode[neighbour]; group < own && lastRows[group] != row; group = groups.Parents[group])
                    Rows[ends[group]++] = lastRows[group] = row;
            }
        }
    }

    private (Panel[] Panels, int ValueCount) CutPanels(Supernodes groups)
    {
        List<Panel> panels = new(groups.Count - ScalarCount + Size / Panel.MostColumns);
        int offset = RowStarts[ScalarCount];
        for (int group = ScalarCount; group < groups.Count; group++)
        {
            for (int first = groups.Starts[group], end = groups.Starts[group + 1]; first < end; first += Panel.MostColumns)
            {
                int rowStart = RowStarts[group] + first - groups.Starts[group];
                offset = (offset + LineLength - 1) & -LineLength;
                var panel = new Panel(first, Math.Min(Panel.MostColumns, end - first), rowStart, RowStarts[group + 1] - rowStart, offset);
                panelOfColumn.AsSpan(first, panel.Width).Fill(panels.Count);
                panels.Add(panel);
                offset = checked(offset + panel.RowCount * panel.Stride);
            }
        }
        return ([.. panels], offset);
    }

    [MethodImpl(Compile.Hot)]
    private (int[] Starts, PanelUpdate[] Updates) ListUpdates()
    {
        // The first pass counts and the second fills, which advances each start to the next.
        int[] starts = new int[Panels.Length + 2];
        PanelUpdate[]? list = null;
        while (true)
        {
            for (int source = 0; source < Panels.Length; source++)
            {
                ReadOnlySpan<int> rows = Rows.AsSpan(Panels[source].RowStart, Panels[source].RowCount);
                for (int first = Panels[source].Width, end = first; first < rows.Length; first = end)
                {
                    int target = panelOfColumn[rows[first]], limit = Panels[target].First + Panels[target].Width;
                    while (end < rows.Length && rows[end] < limit)
                        end++;
                    if (list is null)
                        starts[target + 2]++;
                    else
                        list[starts[target + 1]++] = new PanelUpdate(source, first, end - first);
                }
            }
            if (list is not null)
                return (starts, list);
            for (int panel = 0; panel < Panels.Length; panel++)
                starts[panel + 2] += starts[panel + 1];
            list = new PanelUpdate[starts[^1]];
        }
    }
}
