namespace LpEngine.Integer.Tree;

/// <summary>
/// The nodes that wait. The search takes the one with the least bound, which proves most, and dives below it depth first,
/// which is cheaper and finds solutions. A dive ends when its bound has gone too far towards the cutoff.
/// </summary>
internal sealed class OpenNodes
{
    private const double DiveShareOfGap = 0.3;
    private const int MostBacktracks = 10;
    private const int LongestDive = 2000;

    /// <summary>With more memory than this in waiting nodes, a dive runs to its end, so that they grow no further.</summary>
    private const long MostBytes = 1L << 29;
    private const int BytesPerNode = 300;

    private readonly PriorityQueue<Node, (double Bound, long Order)> queue = new();
    private readonly List<Node> dive = [];
    private long order;
    private long bytes;
    private int backtracks;
    private int diveLength;

    /// <summary>The least bound of a waiting node. Bounds only rise along a dive, so its least is its first.</summary>
    public double Bound => Math.Min(QueueBound, dive.Count > 0 ? dive[0].Bound : double.PositiveInfinity);

    /// <summary>Whether there is memory for another basis.</summary>
    public bool HasRoom => bytes < MostBytes / 2;

    private double QueueBound => queue.TryPeek(out Node? first, out _) ? first.Bound : double.PositiveInfinity;

    public void Add(Node node)
    {
        dive.Add(node);
        bytes += BytesOf(node);
    }

    public void Clear()
    {
        queue.Clear();
        dive.Clear();
    }

    /// <summary>Takes the next node, of which there must be one.</summary>
    public Node Take(Node? last, double cutoff)
    {
        if (dive.Count > 0 && dive[^1].Parent != last)
            backtracks++;
        Node next;
        if (dive.Count > 0 && (bytes > MostBytes || IsWorthDiving(dive[^1], cutoff)))
        {
            next = dive[^1];
            dive.RemoveAt(dive.Count - 1);
            diveLength++;
        }
        else
        {
            foreach (Node node in dive)
                queue.Enqueue(node, (node.Bound, order++));
            dive.Clear();
            (next, backtracks, diveLength) = (queue.Dequeue(), 0, 0);
        }
        bytes -= BytesOf(next);
        return next;
    }

    private static long BytesOf(Node node) => BytesPerNode + (node.Start?.Bytes ?? 0);

    private bool IsWorthDiving(Node node, double cutoff) =>
        backtracks <= MostBacktracks && diveLength < LongestDive && !(node.Bound - Bound > DiveShareOfGap * (cutoff - Bound));
}
