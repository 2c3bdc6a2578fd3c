using System.Numerics;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Ordering;

/// <summary>Nodes by ascending score, to within a few percent, and the latest first among equals. Each bucket is a circular list.</summary>
internal sealed class ScoreQueue
{
    /// <summary>A bucket is a float's exponent and this many bits of its fraction.</summary>
    private const int FractionBits = 5;
    private const int BucketCount = 64 << FractionBits;

    /// <summary>The links of the nodes, and then those of the buckets' heads.</summary>
    private readonly (int Previous, int Next)[] links;
    private readonly ulong[] occupied = new ulong[BucketCount / 64];
    private readonly int firstHead;

    public ScoreQueue(int nodeCount)
    {
        (links, firstHead) = (new (int, int)[nodeCount + BucketCount], nodeCount);
        for (int index = 0; index < links.Length; index++)
            links[index] = (index, index);
    }

    /// <summary>Adds a node that is not in the queue, with a score that is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, float score)
    {
        var all = links.Unchecked();
        int bucket = (BitConverter.SingleToInt32Bits(score + 1) - BitConverter.SingleToInt32Bits(1)) >> (23 - FractionBits);
        int head = firstHead + bucket, next = all[head].Next;
        all[node] = (head, next);
        all[head].Next = all[next].Previous = node;
        occupied[bucket >> 6] |= 1UL << bucket;
    }

    /// <summary>Does nothing to a node that is not in the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int node)
    {
        var all = links.Unchecked();
        (int previous, int next) = all[node];
        (all[previous].Next, all[next].Previous) = (next, previous);
        all[node] = (node, node);
    }

    /// <summary>Removes and returns the node with the least score, or −1.</summary>
    [MethodImpl(Compile.Hot)]
    public int Take()
    {
        for (int word = 0; word < occupied.Length; word++)
        {
            for (ref ulong bits = ref occupied[word]; bits != 0; bits &= bits - 1)
            {
                int node = links[firstHead + (word << 6) + BitOperations.TrailingZeroCount(bits)].Next;
                if (node >= firstHead)
                    continue;
                Remove(node);
                return node;
            }
        }
        return -1;
    }
}
