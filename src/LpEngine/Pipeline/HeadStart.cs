using System.Collections.Concurrent;
using LpEngine.Foundation;

namespace LpEngine.Pipeline;

/// <summary>
/// A job that may be needed later, and can begin now on a spare thread. Its result, counts and log lines are the same whether it
/// began early or not, and count for nothing unless it is finished. Listeners are only ever called on the thread that solves.
/// </summary>
internal sealed class HeadStart<T>(Func<SolveMonitor, T> job) : IProgress<SolveProgress>, IDisposable
{
    private const int MillisecondsBetweenReports = 100;

    private readonly ConcurrentQueue<string> lines = new();
    private (Task<T> Task, SolveMonitor Monitor, CancellationTokenSource Cancellation)? early;
    private SolveProgress? latest;

    /// <summary>Begins on a thread of its own, unless it has begun. While it runs, the solve and the job share the threads.</summary>
    public void Begin(SolveMonitor monitor, int threads)
    {
        if (early is not null)
            return;
        var cancellation = CancellationTokenSource.CreateLinkedTokenSource(monitor.Cancellation);
        var own = new SolveMonitor
        {
            Start = monitor.Start,
            TimeLimit = monitor.TimeLimit,
            Cancellation = cancellation.Token,
            ObjectiveSign = monitor.ObjectiveSign,
            ThreadLimit = threads / 2,
            Log = monitor.Log is null ? null : lines.Enqueue,
            Progress = monitor.Progress is null ? null : this,
        };
        own.Memory.Limit = monitor.Memory.Room;
        monitor.ThreadLimit = threads - own.ThreadLimit;
        early = (Task.Factory.StartNew(Run, default, TaskCreationOptions.LongRunning, TaskScheduler.Default), own, cancellation);

        T Run()
        {
            try
            {
                return job(own);
            }
            finally
            {
                monitor.ThreadLimit = int.MaxValue;
            }
        }
    }

    /// <summary>Waits for the job and lends it this thread's processor, or does it here if it has not begun.</summary>
    public T Finish(SolveMonitor monitor)
    {
        if (early is not (Task<T> task, SolveMonitor own, _))
            return job(monitor);
        own.ThreadLimit = int.MaxValue;
        for (bool isDone = false; !isDone;)
        {
            isDone = Task.WaitAny([task], MillisecondsBetweenReports) == 0;
            while (lines.TryDequeue(out string? line))
                monitor.Log?.Invoke(line);
            if (!isDone && Interlocked.Exchange(ref latest, null) is { } report)
                monitor.Progress?.Report(report with { Iterations = monitor.Iterations + report.Iterations, Elapsed = monitor.Elapsed });
            monitor.BreakSilence();
        }
        monitor.Absorb(own);
        Dispose();
        return task.GetAwaiter().GetResult();
    }

    /// <summary>Ends the job, and throws what it threw. Running out of memory is no fault in a job that was not needed.</summary>
    public void CallOff()
    {
        Task<T>? task = early?.Task;
        Dispose();
        if (task?.Exception is { InnerException: not OutOfMemoryException })
            task.GetAwaiter().GetResult();
    }

    /// <summary>Stops the job and waits for its thread, so that nothing runs on after a solve. It may then begin anew.</summary>
    public void Dispose()
    {
        if (early is not (Task<T> task, _, CancellationTokenSource cancellation))
            return;
        cancellation.Cancel();
        ((Task)task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        cancellation.Dispose();
        lines.Clear();
        (early, latest) = (null, null);
    }

    void IProgress<SolveProgress>.Report(SolveProgress value) => Volatile.Write(ref latest, value);
}
