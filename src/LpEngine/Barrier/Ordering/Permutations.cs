using System.Runtime.CompilerServices;

namespace LpEngine.Barrier.Ordering;

/// <summary>An <i>order</i> lists items from first to last; its inverse gives each item's <i>position</i>.</summary>
internal static class Permutations
{
    [MethodImpl(Compile.Hot)]
    public static int[] Invert(ReadOnlySpan<int> order)
    {
        int[] positions = new int[order.Length];
        for (int position = 0; position < order.Length; position++)
            positions[order[position]] = position;
        return positions;
    }

    /// <summary>The indices of the keys by ascending key, and by index among equals. Those with a negative key are left out.</summary>
    [MethodImpl(Compile.Hot)]
    public static int[] SortByKey(ReadOnlySpan<int> keys, int keyCount)
    {
        int[] starts = new int[keyCount + 1];
        foreach (int key in keys)
        {
            if (key >= 0)
                starts[key + 1]++;
        }
        for (int key = 0; key < keyCount; key++)
            starts[key + 1] += starts[key];
        int[] order = new int[starts[keyCount]];
        for (int index = 0; index < keys.Length; index++)
        {
            if (keys[index] >= 0)
                order[starts[keys[index]]++] = index;
        }
        return order;
    }
}
