using System.Runtime.CompilerServices;

namespace LpEngine.Barrier.Ordering;

/// <summary>A binary heap of nodes, with the greatest gain on top. A node's gain can be changed in place.</summary>
internal sealed class GainHeap(int nodeCount)
{
    /// <summary>From index one, so that a place of zero means that the node is absent.</summary>
    private readonly (int Gain, int Node)[] items = new (int, int)[nodeCount + 2];
    private readonly int[] places = new int[nodeCount];
    private int count;

    public bool IsEmpty => count == 0;

    public void Clear()
    {
        for (; count > 0; count--)
            places[items[count].Node] = 0;
    }

    public void Add(int node, int gain) => Rise(++count, (gain, node));

    /// <summary>Does nothing to a node that is absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(int node, int increase)
    {
        if (places[node] is > 0 and int place)
            Rise(place, (items[place].Gain + increase, node));
    }

    [MethodImpl(Compile.Hot)]
    public (int Gain, int Node) Take()
    {
        (var top, var last) = (items[1], items[count--]);
        int place = 1;
        for (int child = 2; child <= count; place = child, child *= 2)
        {
            child += child < count && items[child + 1].Gain > items[child].Gain ? 1 : 0;
            places[(items[place] = items[child]).Node] = place;
        }
        if (count > 0)
            Rise(place, last);
        places[top.Node] = 0;
        return top;
    }

    [MethodImpl(Compile.Hot)]
    private void Rise(int place, (int Gain, int Node) item)
    {
        for (; place > 1 && items[place >> 1].Gain <= item.Gain; place >>= 1)
            places[(items[place] = items[place >> 1]).Node] = place;
        (items[place], places[item.Node]) = (item, place);
    }
}
