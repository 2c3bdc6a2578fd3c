using System.Runtime.CompilerServices;
using LpEngine.Barrier.Ordering;

namespace LpEngine.Barrier.Cholesky;

/// <summary>
/// What an elimination order implies, found in time nearly linear in the graph and not in the factor: each column's parent, which is
/// its first row below the diagonal (Liu, 1990), and its height (Gilbert, Ng and Peyton, 1994). Columns are numbered in postorder.
/// </summary>
internal sealed class EliminationTree
{
    public EliminationTree(Graph graph, int[] order)
    {
        int[] parents = FindParents(graph, order);
        int[] places = Postorder(parents);
        (Order, Parents) = (new int[order.Length], new int[order.Length]);
        for (int column = 0; column < order.Length; column++)
            (Order[places[column]], Parents[places[column]]) = (order[column], parents[column] < 0 ? -1 : places[parents[column]]);
        Heights = CountHeights(graph);
        foreach (int height in Heights)
            (NonzeroCount, Operations) = (NonzeroCount + height + 1, Operations + (height + 1.0) * (height + 1.0));
    }

    /// <summary>The node of each column.</summary>
    public int[] Order { get; }

    /// <summary>−1 for a root.</summary>
    public int[] Parents { get; }

    /// <summary>The nonzeros of each column below the diagonal.</summary>
    public int[] Heights { get; }

    public long NonzeroCount { get; }

    /// <summary>The floating-point operations of a factorisation that touches no zero.</summary>
    public double Operations { get; }

    [MethodImpl(Compile.Hot)]
    private static int[] FindParents(Graph graph, int[] order)
    {
        int[] positions = Permutations.Invert(order), parents = new int[order.Length], ancestors = new int[order.Length];
        for (int row = 0; row < order.Length; row++)
        {
            (parents[row], ancestors[row]) = (-1, row);
            foreach (int neighbour in graph[order[row]])
            {
                for (int column = positions[neighbour]; column < row;)
                {
                    int next = ancestors[column];
                    ancestors[column] = row;
                    if (next == column)
                        parents[column] = next = row;
                    column = next;
                }
            }
        }
        return parents;
    }

    /// <summary>Each column's place in a postorder. A parent hands out the range of its subtree to its children, from the end.</summary>
    [MethodImpl(Compile.Hot)]
    private static int[] Postorder(int[] parents)
    {
        int[] sizes = new int[parents.Length], places = new int[parents.Length];
        for (int column = 0; column < parents.Length; column++)
        {
            sizes[column]++;
            if (parents[column] >= 0)
                sizes[parents[column]] += sizes[column];
        }
        int[] ends = sizes;
        for (int column = parents.Length - 1, rootEnd = parents.Length; column >= 0; column--)
        {
            ref int end = ref parents[column] < 0 ? ref rootEnd : ref ends[parents[column]];
            places[column] = end - 1;
            end -= sizes[column];
            ends[column] = places[column];
        }
        return places;
    }

    /// <summary>
    /// A row's nonzeros form a subtree. With +1 at each of its entries in the graph, −1 where the paths from consecutive ones meet and
    /// −1 at the row itself, the sum over a column's descendants is one if the column is in that subtree below the row, and else zero.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private int[] CountHeights(Graph graph)
    {
        int size = Order.Length;
        int[] positions = Permutations.Invert(Order), heights = new int[size], previous = new int[size], sets = new int[size];
        for (int column = 0; column < size; column++)
            (previous[column], sets[column]) = (column, column);
        for (int column = 0; column < size; column++)
        {
            foreach (int neighbour in graph[Order[column]])
            {
                int row = positions[neighbour];
                if (row < column)
                    continue;
                int meeting = previous[row];
                while (sets[meeting] != meeting)
                    meeting = sets[meeting] = sets[sets[meeting]];
                heights[column]++;
                heights[meeting]--;
                previous[row] = column;
            }
            if (Parents[column] >= 0)
                heights[sets[column] = Parents[column]] += heights[column];
        }
        return heights;
    }
}
