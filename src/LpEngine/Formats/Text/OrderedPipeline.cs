using System.Runtime.ExceptionServices;
using LpEngine.Foundation;

namespace LpEngine.Formats;

/// <summary>One thread's share of an <see cref="OrderedPipeline"/>, with the buffers that it needs.</summary>
internal interface IChunkWorker
{
    /// <summary>Takes the next chunk, if there is one. No two workers are in here at once.</summary>
    bool Take();

    /// <summary>Works on the chunk, alongside other workers.</summary>
    void Parse();

    /// <summary>Adds what was parsed to the result. Chunks come here one at a time, in the order in which they were taken.</summary>
    void Commit();
}

/// <summary>
/// Passes chunks through three stages, so that while one is being committed the next are being parsed and read. Since commits are in
/// order, the result and the first error are those that a single thread would give.
/// </summary>
internal sealed class OrderedPipeline(Func<IChunkWorker> createWorker)
{
    /// <summary>Taking and committing are serial, and so more threads than this only wait.</summary>
    private const int MostThreads = 8;

    private readonly Lock takeGate = new();
    private readonly Signal commits = new();
    private long taken;
    private long committed;
    private bool isDrained;
    private volatile ExceptionDispatchInfo? failure;

    public void Run(int threads)
    {
        // Most sections are short, and a thread takes as long to start as a chunk does to parse.
        IChunkWorker worker = createWorker();
        if (Step(worker) && Step(worker) && Step(worker))
        {
            var helpers = new Thread[Math.Min(threads, MostThreads) - 1];
            foreach (ref Thread helper in helpers.AsSpan())
            {
                IChunkWorker own = createWorker();
                helper = new Thread(() => Work(own)) { IsBackground = true, Name = "LpEngine reader" };
                helper.Start();
            }
            Work(worker);
            foreach (Thread helper in helpers)
                helper.Join();
        }
        failure?.Throw();
    }

    private void Work(IChunkWorker worker)
    {
        while (Step(worker))
        {
        }
    }

    private bool Step(IChunkWorker worker)
    {
        long turn;
        bool hasChunk = false;
        ExceptionDispatchInfo? error;
        lock (takeGate)
        {
            if (isDrained || failure is not null)
                return false;
            turn = taken++;
            error = Attempt(() => hasChunk = worker.Take());
            isDrained = !hasChunk;
        }
        if (hasChunk)
            error = Attempt(worker.Parse);

        commits.WaitUntil(own => Volatile.Read(ref committed) == own, turn);

        // What was parsed before an error is committed too: it may hold an earlier one.
        if (failure is null)
            failure = (hasChunk ? Attempt(worker.Commit) : null) ?? error;
        Volatile.Write(ref committed, turn + 1);
        commits.Notify();
        return hasChunk;
    }

    private static ExceptionDispatchInfo? Attempt(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception error)
        {
            return ExceptionDispatchInfo.Capture(error);
        }
    }
}
