using System.Runtime.CompilerServices;
using LpEngine.Barrier.Ordering;

namespace LpEngine.Barrier.Cholesky;

/// <summary>
/// Groups the columns of a factor. Short columns at the bottom of the tree stay <i>scalar</i> and come first. Every other column joins
/// its parent's supernode when the zeros that this stores cost less than updating from it separately would.
/// </summary>
internal sealed class Supernodes
{
    private const int TallestScalar = 16;

    public Supernodes(EliminationTree tree)
    {
        int size = tree.Order.Length;
        int[] levels = FindScalarLevels(tree);
        int[] tops = Merge(tree, levels);
        int[] scalars = SortScalars(tree, levels);
        ScalarCount = scalars.Length;

        int[] groups = new int[size];
        for (int group = 0; group < scalars.Length; group++)
            groups[scalars[group]] = group;
        Count = ScalarCount;
        for (int column = 0; column < size; column++)
        {
            if (levels[column] < 0 && tops[column] == column)
                groups[column] = Count++;
        }

        (Starts, Heights, Parents) = (new int[Count + 1], new int[Count], new int[Count]);
        for (int column = size - 1; column >= 0; column--)
        {
            int group = groups[column] = groups[tops[column]];
            Starts[group + 1]++;
            if (tops[column] == column)
                (Heights[group], Parents[group]) = (tree.Heights[column], tree.Parents[column] < 0 ? -1 : groups[tree.Parents[column]]);
        }
        for (int group = 0; group < Count; group++)
        {
            (int width, int height) = (Starts[group + 1], Heights[group]);
            Starts[group + 1] += Starts[group];
            EntryCount += group < ScalarCount ? height + 1 : FactorCost.Entries(width, height);
            FactorWork += group < ScalarCount ? FactorCost.OfScalar(height) : FactorCost.OfSupernode(width, height);
            SolveWork += group < ScalarCount ? FactorCost.OfScalarSolve(height) : FactorCost.OfSupernodeSolve(width, height);
        }
        Order = Permutations.SortByKey(groups, Count);
        foreach (ref int column in Order.AsSpan())
            column = tree.Order[column];
    }

    /// <summary>The number of groups: the scalar columns, and then the supernodes in postorder.</summary>
    public int Count { get; }

    public int ScalarCount { get; }

    /// <summary>The node of each column. Any order within a group is as good as any other.</summary>
    public int[] Order { get; }

    /// <summary>The first column of each group.</summary>
    public int[] Starts { get; }

    /// <summary>The rows of each group below its own columns.</summary>
    public int[] Heights { get; }

    public int[] Parents { get; }

    /// <summary>About how many values the factor stores.</summary>
    public double EntryCount { get; }

    /// <summary>The counted work of one factorisation.</summary>
    public double FactorWork { get; }

    /// <summary>The counted work of one solve.</summary>
    public double SolveWork { get; }

    /// <summary>How far each scalar column is above the leaves, and −1 for the others.</summary>
    [MethodImpl(Compile.Hot)]
    private static int[] FindScalarLevels(EliminationTree tree)
    {
        int[] levels = new int[tree.Order.Length];
        for (int column = 0; column < levels.Length; column++)
        {
            if (tree.Heights[column] > TallestScalar)
                levels[column] = -1;
            if (tree.Parents[column] is >= 0 and int parent && levels[parent] >= 0)
                levels[parent] = levels[column] < 0 ? -1 : Math.Max(levels[parent], levels[column] + 1);
        }
        return levels;
    }

    /// <summary>By level and then by height, so that neighbours are independent and their loops equally long.</summary>
    private static int[] SortScalars(EliminationTree tree, int[] levels)
    {
        int[] keys = new int[levels.Length];
        int keyCount = 0;
        for (int column = 0; column < keys.Length; column++)
        {
            keys[column] = levels[column] < 0 ? -1 : levels[column] * (TallestScalar + 1) + tree.Heights[column];
            keyCount = Math.Max(keyCount, keys[column] + 1);
        }
        return Permutations.SortByKey(keys, keyCount);
    }

    /// <summary>Returns the last column of each column's group. A parent tries its tallest children first.</summary>
    [MethodImpl(Compile.Hot)]
    private static int[] Merge(EliminationTree tree, int[] levels)
    {
        int size = levels.Length;
        int[] tops = new int[size], widths = new int[size], firstChild = new int[size], nextSibling = new int[size];
        for (int column = 0; column < size; column++)
            (tops[column], widths[column], firstChild[column]) = (column, 1, -1);
        foreach (int column in Permutations.SortByKey(tree.Heights, size))
        {
            if (levels[column] < 0 && tree.Parents[column] is >= 0 and int parent)
                (nextSibling[column], firstChild[parent]) = (firstChild[parent], column);
        }
        for (int parent = 0; parent < size; parent++)
        {
            for (int child = firstChild[parent]; child >= 0; child = nextSibling[child])
            {
                if (FactorCost.PaysToMerge(widths[child], tree.Heights[child], widths[parent], tree.Heights[parent]))
                    (tops[child], widths[parent]) = (parent, widths[parent] + widths[child]);
            }
        }
        for (int column = size - 1; column >= 0; column--)
            tops[column] = tops[tops[column]];
        return tops;
    }
}
