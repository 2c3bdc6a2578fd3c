using System.Runtime.CompilerServices;

namespace LpEngine.Simplex;

/// <summary>
/// The ratio test of both methods. Along the step the objective is piecewise linear: at each <i>breakpoint</i> some quantity
/// reaches a bound, and the slope drops, or the step must end. The best step is where the slope is used up (Fourer, 1994).
/// </summary>
/// <remarks>
/// After Harris (1973), each quantity may pass its bound by the tolerance, which gives each breakpoint a <i>latest</i> step
/// beside its exact one, and leaves room to prefer a large pivot. A heap holds the earliest breakpoints that together use up
/// the slope, so its top is a <see cref="Limit"/> that soon lets the caller pass over nearly all others unseen.
/// </remarks>
internal sealed class Breakpoints(int capacity)
{
    /// <summary>Finite, so that it can be multiplied by a rate, and an infinite gap is still beyond it.</summary>
    public const double NoLimit = 1e250;

    /// <summary>A pivot this much smaller than the largest in reach is given up for a shorter step.</summary>
    private const double AcceptablePivotShare = 0.1;

    private Breakpoint[] seen = new Breakpoint[Math.Min(capacity, 1024)];
    private (double Latest, double Drop)[] heap = new (double, double)[Math.Min(capacity, 1024)];
    private int seenCount;
    private int heapCount;
    private double slope;
    private double heapDrop;
    private double tolerance;

    /// <summary>No step beyond this can be best.</summary>
    public double Limit { get; private set; }

    /// <summary>The breakpoints that were within the limit when they were offered.</summary>
    public ReadOnlySpan<Breakpoint> Seen => seen.AsSpan(0, seenCount);

    public void Start(double initialSlope, double boundTolerance)
    {
        (slope, tolerance, Limit) = (initialSlope, boundTolerance, NoLimit);
        (seenCount, heapCount, heapDrop) = (0, 0, 0);
    }

    /// <summary>Offers a quantity that closes a gap to its bound at a positive rate. Returns the new limit.</summary>
    /// <param name="variable">Whose value or reduced cost it is.</param>
    /// <param name="atUpper">Whether the bound is an upper one.</param>
    /// <param name="gap">The distance to the bound, slightly negative if it is already passed.</param>
    /// <param name="rate">The size of the pivot.</param>
    /// <param name="drop">What passing the bound takes from the slope; infinite if it must not be passed.</param>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public double Offer(int variable, bool atUpper, double gap, double rate, double drop)
    {
        if (seenCount == seen.Length)
        {
            Array.Resize(ref seen, 4 * seenCount + 1);
            Array.Resize(ref heap, seen.Length);
        }
        double inverseRate = 1 / rate;
        double latest = double.MaxNative(gap + tolerance, 0.01 * tolerance) * inverseRate;
        seen[seenCount++] = new Breakpoint(variable, atUpper, gap * inverseRate, latest, rate);
        if (!(latest < Limit))
            return Limit;

        drop = double.MinNative(drop, slope);
        if (drop == slope)
        {
            while (heapCount > 0 && heap[0].Latest > latest)
                Pop();
        }
        Push(latest, drop);
        while (heapCount > 1 && heapDrop - heap[0].Drop >= slope)
            Pop();
        if (drop == slope || heapDrop >= slope)
            Limit = heap[0].Latest;
        return Limit;
    }

    /// <summary>The breakpoint at which to stop, or null if the slope is never used up.</summary>
    [MethodImpl(Compile.Hot)]
    public Breakpoint? Choose()
    {
        if (Limit == NoLimit)
            return null;
        int kept = 0, best = -1;
        double largestRate = 0, bestRate = 0;
        foreach (Breakpoint point in Seen)
        {
            if (point.Step > Limit)
                continue;
            largestRate = double.MaxNative(largestRate, point.Rate);
            if (point.Latest >= Limit && point.Rate > bestRate)
                (best, bestRate) = (kept, point.Rate);
            seen[kept++] = point;
        }
        seenCount = kept;

        double acceptable = Math.Min(AcceptablePivotShare * largestRate, 1);
        if (best >= 0 && bestRate >= acceptable)
            return seen[best];
        double longest = double.NegativeInfinity;
        for (int index = 0; index < kept; index++)
        {
            if (seen[index].Rate >= acceptable && seen[index].Step > longest)
                (best, longest) = (index, seen[index].Step);
        }

        // Only numbers that have overflowed can leave none.
        return best < 0 ? null : seen[best];
    }

    /// <summary>Of the breakpoints that tie with the chosen one and have a safe pivot, the one whose variable is lowest.</summary>
    public Breakpoint LowestTie(Breakpoint chosen)
    {
        const double SafePivotShare = 1e-2, SafePivot = 1e-3;
        double safeRate = Math.Min(SafePivotShare * chosen.Rate, SafePivot);
        foreach (Breakpoint point in Seen)
        {
            if (point.Latest >= Limit && point.Rate >= safeRate && point.Variable < chosen.Variable)
                chosen = point;
        }
        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(double latest, double drop)
    {
        int place = heapCount++;
        for (; place > 0 && heap[(place - 1) >> 1].Latest < latest; place = (place - 1) >> 1)
            heap[place] = heap[(place - 1) >> 1];
        heap[place] = (latest, drop);
        heapDrop += drop;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pop()
    {
        heapDrop = heapCount == 1 ? 0 : heapDrop - heap[0].Drop;
        var last = heap[--heapCount];
        int place = 0;
        for (int child = 1; child < heapCount; place = child, child = 2 * child + 1)
        {
            child += child + 1 < heapCount && heap[child + 1].Latest > heap[child].Latest ? 1 : 0;
            if (heap[child].Latest <= last.Latest)
                break;
            heap[place] = heap[child];
        }
        heap[place] = last;
    }
}

/// <summary>A quantity meets its bound at Step, and passes it by the tolerance at Latest. Rate is the size of its pivot.</summary>
internal readonly record struct Breakpoint(int Variable, bool AtUpper, double Step, double Latest, double Rate);
