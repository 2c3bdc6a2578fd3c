using System.Numerics;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Ordering;

/// <summary>
/// Orders a graph by always eliminating the node that seems to add the least fill (Rothberg and Eisenstat, 1998). The estimate is
/// the clique of its neighbours, less the part that the last elimination already made one, over the square root of its weight.
/// </summary>
/// <remarks>
/// It works on the quotient graph. An eliminated node becomes an <i>element</i>, which stands for the clique of its neighbours. Degrees
/// are the upper bounds of Amestoy, Davis and Duff (1996), and nodes with the same neighbours merge into one of greater weight.
/// </remarks>
internal sealed class MinimumFill
{
    /// <summary>The mark of an element that lies within another.</summary>
    private const long Absorbed = long.MaxValue;
    private const long WorkBetweenChecks = 100_000;

    private readonly Node[] nodes;

    /// <summary>The columns that a node stands for: zero once merged or eliminated, and negated while in the new element.</summary>
    private readonly int[] weights;

    /// <summary>For an element met in this step, the stamp plus its weight outside the new element.</summary>
    private readonly long[] marks;
    private readonly int[] hashHeads;
    private readonly int[] order;
    private readonly ScoreQueue queue;
    private int[] lists;
    private int listsEnd;
    private int ordered;
    private int remaining;
    private long stamp = 1;

    /// <summary>The counted work that the budget has not been told of.</summary>
    private long work;

    /// <summary>The stage of each node, if there are stages. No node is chosen while one of an earlier stage is left.</summary>
    private readonly int[]? stages;
    private int stage;

    [MethodImpl(Compile.Hot)]
    private MinimumFill(Graph graph, int[]? stages)
    {
        this.stages = stages;
        int size = graph.NodeCount, degreeLimit = graph.HubDegree;
        (nodes, weights, marks, order, queue) = (new Node[size], new int[size], new long[size], new int[size], new ScoreQueue(size));
        hashHeads = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(size, 1, 4096))];
        Array.Fill(hashHeads, -1);
        lists = GC.AllocateUninitializedArray<int>(checked(graph.EntryCount + graph.EntryCount / 2 + 4 * size + 1));
        for (int node = 0, last = size; node < size; node++)
        {
            if (graph.Degree(node) > degreeLimit)
                order[--last] = node;
            else
                (weights[node], remaining) = (1, remaining + 1);
        }
        for (int node = size - 1; node >= 0; node--)
        {
            if (weights[node] == 0)
                continue;
            int start = listsEnd;
            listsEnd = CopyLiving(graph[node], start);
            int degree = listsEnd - start;
            nodes[node] = new Node { Start = start, Length = degree, Degree = degree, NextMember = node };
        }
        work = 2L * graph.EntryCount + 30L * size;
    }

    /// <summary>Returns null if the budget runs out. Hubs are left until last, since nearly every step would have to scan them.</summary>
    public static int[]? Order(Graph graph, int[]? stages, WorkBudget budget)
    {
        var ordering = new MinimumFill(graph, stages);
        ordering.QueueStage();
        do
        {
            while (ordering.remaining > 0 && ordering.work < WorkBetweenChecks)
                ordering.EliminateNext();
            if (!budget.Spend(ordering.work))
                return null;
            ordering.work = 0;
        }
        while (ordering.remaining > 0);
        return ordering.order;
    }

    private void EliminateNext()
    {
        int pivot;
        while ((pivot = queue.Take()) < 0)
        {
            stage++;
            QueueStage();
        }
        Span<int> clique = FormElement(pivot);
        MeasureElements(clique);
        UpdateLists(pivot, clique);
        stamp += nodes.Length + 1;
        MergeTwins(clique);
        Requeue(pivot, clique);
        work += 60 + 25 * clique.Length;
    }

    [MethodImpl(Compile.Hot)]
    private void QueueStage()
    {
        for (int node = nodes.Length - 1; node >= 0; node--)
        {
            if (weights[node] > 0 && (stages is null || stages[node] == stage))
                queue.Add(node, Score(nodes[node].Degree, 0, weights[node]));
        }
    }

    private static float Score(float degree, float inClique, float weight) =>
        float.MaxNative(0, degree * degree - inClique * inClique) / MathF.Sqrt(weight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CopyLiving(ReadOnlySpan<int> members, int end)
    {
        var list = lists.Unchecked();
        var weight = weights.Unchecked();
        foreach (int member in members)
        {
            list[end] = member;
            end += weight[member];
        }
        return end;
    }

    /// <summary>Appends a node and those merged into it to the order.</summary>
    private void Emit(int node)
    {
        remaining -= Math.Abs(weights[node]);
        weights[node] = 0;
        int member = node;
        do
            order[ordered++] = member;
        while ((member = nodes[member].NextMember) != node);
    }

    /// <summary>Turns the pivot into an element that absorbs all those next to it, and returns its nodes.</summary>
    [MethodImpl(Compile.Hot)]
    private Span<int> FormElement(int pivot)
    {
        Emit(pivot);
        if (lists.Length - listsEnd <= remaining)
            Array.Resize(ref lists, checked(lists.Length + lists.Length / 2 + remaining));
        var list = lists.Unchecked();
        var weight = weights.Unchecked();
        Node own = nodes[pivot];
        int end = listsEnd, scanned = 0;
        for (int index = 0; index <= own.ElementCount; index++)
        {
            (int first, int count) = (own.Start + own.ElementCount, own.Length - own.ElementCount);
            if (index < own.ElementCount)
            {
                int element = list[own.Start + index];
                (first, count, marks[element]) = (nodes[element].Start, marks[element] == Absorbed ? 0 : nodes[element].Length, Absorbed);
            }
            scanned += count;
            for (nint entry = first, stop = first + count; entry < stop; entry++)
            {
                int member = list[end] = list[entry], size = weight[member];
                end += size > 0 ? 1 : 0;
                weight[member] = -Math.Abs(size);
            }
        }
        work += scanned;
        return lists.AsSpan(listsEnd..end);
    }

    /// <summary>Finds the weight outside the clique of each element that meets it.</summary>
    [MethodImpl(Compile.Hot)]
    private void MeasureElements(ReadOnlySpan<int> clique)
    {
        var list = lists.Unchecked();
        var mark = marks.Unchecked();
        var all = nodes.Unchecked();
        long now = stamp;
        foreach (int member in clique)
        {
            queue.Remove(member);
            long negatedWeight = weights[member];
            for (nint entry = all[member].Start, end = entry + all[member].ElementCount; entry < end; entry++)
            {
                int element = list[entry];
                long old = mark[element], isStale = (old - now) >> 63, isLiving = (old - Absorbed) >> 63;
                mark[element] = old + ((now + all[element].Degree - old) & isStale) + (negatedWeight & isLiving);
            }
        }
    }

    /// <summary>
    /// Drops from each member's list what the new element covers, puts the element in, and bounds the degree outside the clique.
    /// A member with nothing outside is eliminated at once.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void UpdateLists(int pivot, ReadOnlySpan<int> clique)
    {
        var list = lists.Unchecked();
        var mark = marks.Unchecked();
        var weight = weights.Unchecked();
        long now = stamp, scanned = 0;
        foreach (int member in clique)
        {
            ref Node node = ref nodes[member];
            nint entry = node.Start, kept = entry;
            long outside = 0, hash = 0;
            for (nint end = entry + node.ElementCount; entry < end; entry++)
            {
                int element = list[kept] = list[entry];
                long size = mark[element] - now;
                if (size == 0)
                    mark[element] = Absorbed;
                long keep = -size >> 63 & (size - int.MaxValue) >> 63;
                (outside, hash, kept) = (outside + (size & keep), hash + (element & keep), kept - (nint)keep);
            }
            nint firstNeighbour = kept;
            for (nint end = node.Start + node.Length; entry < end; entry++)
            {
                int neighbour = list[kept] = list[entry];
                long size = weight[neighbour], keep = -size >> 63;
                (outside, hash, kept) = (outside + (size & keep), hash + (neighbour & keep), kept - (nint)keep);
            }
            scanned += node.Length + node.ElementCount;
            if (outside == 0)
            {
                Emit(member);
                continue;
            }

            // There is room, because the pivot or an element that it absorbed has left the list.
            list[kept] = list[firstNeighbour];
            list[firstNeighbour] = pivot;
            (node.ElementCount, node.Length) = ((int)(firstNeighbour - node.Start) + 1, (int)(kept - node.Start) + 1);
            node.Degree = (int)Math.Min(node.Degree, outside);
            node.Hash = (int)hash;
            ref int head = ref hashHeads[node.Hash & (hashHeads.Length - 1)];
            (node.NextInBucket, head) = (head, member);
        }
        work += scanned;
    }

    [MethodImpl(Compile.Hot)]
    private void MergeTwins(ReadOnlySpan<int> clique)
    {
        foreach (int member in clique)
        {
            ref int head = ref hashHeads[nodes[member].Hash & (hashHeads.Length - 1)];
            for (int first = head; first >= 0; first = nodes[first].NextInBucket)
            {
                for (int second = nodes[first].NextInBucket; second >= 0 && weights[first] != 0; second = nodes[second].NextInBucket)
                {
                    if (nodes[first].Hash != nodes[second].Hash || weights[second] == 0 || !HaveSameList(nodes[first], nodes[second]))
                        continue;
                    (weights[first], weights[second]) = (weights[first] + weights[second], 0);
                    (nodes[first].NextMember, nodes[second].NextMember) = (nodes[second].NextMember, nodes[first].NextMember);
                }
            }
            head = -1;
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool HaveSameList(in Node first, in Node second)
    {
        if (first.Length != second.Length || first.ElementCount != second.ElementCount)
            return false;
        work += 2 * first.Length;
        long seen = stamp++;
        foreach (int entry in lists.AsSpan(first.Start, first.Length))
            marks[entry] = marks[entry] == Absorbed ? Absorbed : seen;
        foreach (int entry in lists.AsSpan(second.Start, second.Length))
        {
            if (marks[entry] != seen)
                return false;
        }
        return true;
    }

    /// <summary>Stores the element, and gives its members their new degrees and scores.</summary>
    [MethodImpl(Compile.Hot)]
    private void Requeue(int pivot, Span<int> clique)
    {
        int count = 0, total = 0;
        foreach (int member in clique)
        {
            int weight = weights[member] = -weights[member];
            clique[count] = member;
            (count, total) = (count + (weight > 0 ? 1 : 0), total + weight);
        }
        foreach (int member in clique[..count])
        {
            int weight = weights[member], degree = nodes[member].Degree = Math.Min(nodes[member].Degree + total, remaining) - weight;
            if (stages is null || stages[member] <= stage)
                queue.Add(member, Score(degree, total - weight, weight));
        }
        (nodes[pivot].Start, nodes[pivot].Length, nodes[pivot].Degree) = (listsEnd, count, total);
        listsEnd += count;
    }

    /// <summary>A node lists its elements and then its neighbours; an element lists its nodes.</summary>
    private struct Node
    {
        public int Start;
        public int Length;
        public int ElementCount;

        /// <summary>For a node, a bound on the weight of all its neighbours; for an element, the weight of its nodes.</summary>
        public int Degree;
        public int Hash;
        public int NextInBucket;

        /// <summary>The nodes that have merged form a ring.</summary>
        public int NextMember;
    }
}
