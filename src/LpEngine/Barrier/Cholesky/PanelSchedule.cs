using System.Runtime.CompilerServices;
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
    private int nextBatch;

    public PanelSchedule(FactorLayout layout)
    {
        isDone = new bool[layout.Panels.Length];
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

    /// <summary>Factorises every panel, with a thread for each worker. Returns false if the monitor interrupted that.</summary>
    public bool Run(PanelWorker[] workers, SolveMonitor monitor)
    {
        Array.Clear(isDone);
        nextBatch = 0;
        int threads = Math.Min(workers.Length, monitor.ThreadLimit);
        if (threads == 1)
            Work(workers[0], monitor);
        else
            Parallel.For(0, threads, worker => Work(workers[worker], monitor));
        return nextBatch >= batchStarts.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WaitFor(int panel)
    {
        if (!Volatile.Read(ref isDone[panel]))
            Spin(panel);
    }

    private void Spin(int panel)
    {
        var spinner = default(SpinWait);
        while (!Volatile.Read(ref isDone[panel]))
            spinner.SpinOnce(sleep1Threshold: -1);
    }

    /// <summary>A batch that has been taken is always finished, since others may be waiting for it.</summary>
    private void Work(PanelWorker worker, SolveMonitor monitor)
    {
        while (monitor.Interruption is null && Interlocked.Increment(ref nextBatch) is int end && end < batchStarts.Count)
        {
            for (int panel = batchStarts[end - 1]; panel < batchStarts[end]; panel++)
            {
                worker.Factorize(panel);
                Volatile.Write(ref isDone[panel], true);
            }
        }
    }
}
