using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using LpEngine.Foundation;

namespace LpEngine.Barrier.Cholesky;

/// <summary>
/// Hands out the panels to threads, in order. A small subtree goes to one thread whole. Above those, a thread takes a panel and waits
/// for each source as it comes to it, so that it applies the early updates while another thread is still finishing the last source.
/// </summary>
internal sealed class PanelSchedule
{
    /// <summary>Subtrees are handed out whole, and several at a time, up to about this much counted work.</summary>
    private const double BatchWork = 200_000;

    private readonly List<int> batchStarts = [0];
    private readonly bool[] isDone;
    private readonly Signal change = new();
    private int nextBatch;
    private bool isShared;
    private SolveMonitor? monitor;
    private volatile bool isAbandoned;
    private ExceptionDispatchInfo? failure;

    public PanelSchedule(FactorLayout layout)
    {
        (isDone, UpdatesApplied) = (new bool[layout.Panels.Length], new int[layout.Panels.Length]);
        double work = 0;
        for (int panel = 0; panel < isDone.Length; panel++)
        {
            ReadOnlySpan<PanelUpdate> updates = layout.UpdatesOf(panel);
            double own = FactorCost.OfSupernode(layout.Panels[panel].Width, layout.Panels[panel].RowCount - layout.Panels[panel].Width);

            // A batch that began with the end of a subtree would wait for the whole of the batch before it.
            bool mayCut = updates.IsEmpty || own > BatchWork || work > 8 * BatchWork;
            if (work > BatchWork && mayCut)
            {
                batchStarts.Add(panel);
                work = 0;
            }
            work += own;
        }
        batchStarts.Add(isDone.Length);
    }

    /// <summary>For a panel that was left unfinished, how many of its updates it has had.</summary>
    public int[] UpdatesApplied { get; }

    /// <summary>Whether the threads are to stop, because the monitor says so or one of them has failed. It reads the clock.</summary>
    public bool MustStop => isAbandoned || monitor!.Interruption is not null;

    /// <summary>Makes every panel due again.</summary>
    public void Reset()
    {
        Array.Clear(isDone);
        Array.Clear(UpdatesApplied);
    }

    /// <summary>
    /// Factorises the panels that are due, with a thread for each worker. Returns false if the monitor interrupted that. What a worker
    /// throws comes out here, once all have ended.
    /// </summary>
    /// <param name="workers">Each takes a panel, and returns false if it had to leave that unfinished.</param>
    /// <param name="running">The monitor of the solve.</param>
    public bool Run(Func<int, bool>[] workers, SolveMonitor running)
    {
        (nextBatch, monitor, isAbandoned, failure) = (0, running, false, null);
        int threads = Math.Min(workers.Length, running.ThreadLimit);
        isShared = threads > 1;
        if (isShared)
            Parallel.For(0, threads, worker => Work(workers[worker]));
        else
            Work(workers[0]);
        failure?.Throw();
        return !isAbandoned;
    }

    /// <summary>Returns false if the panel will not be finished in this run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WaitFor(int panel) => Volatile.Read(ref isDone[panel]) || Wait(panel);

    private bool Wait(int panel)
    {
        change.WaitUntil(static wait => wait.Schedule.IsSettled(wait.Panel), (Schedule: this, Panel: panel));
        return Volatile.Read(ref isDone[panel]);
    }

    private bool IsSettled(int panel) => Volatile.Read(ref isDone[panel]) || isAbandoned;

    /// <summary>A thread that leaves a batch unfinished, for whatever reason, must say so, since others may be waiting for it.</summary>
    private void Work(Func<int, bool> worker)
    {
        try
        {
            while (!isAbandoned && Interlocked.Increment(ref nextBatch) is int end && end < batchStarts.Count)
            {
                if (!TryBatch(worker, batchStarts[end - 1], batchStarts[end]))
                    isAbandoned = true;
            }
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            isAbandoned = true;
        }
        change.Notify();
    }

    private bool TryBatch(Func<int, bool> worker, int start, int end)
    {
        if (MustStop)
            return false;
        for (int panel = start; panel < end; panel++)
        {
            if (!isDone[panel] && !worker(panel))
                return false;
            Volatile.Write(ref isDone[panel], true);
            if (isShared)
                change.Notify();
        }
        return true;
    }
}
