using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace LpEngine.Foundation;

/// <summary>
/// A second thread for one short job that comes again and again. Whichever thread gets to the job first does it, so a partner that has
/// no processor holds nothing up. One that finds the machine busy rests, since its spinning would only take time from other threads.
/// </summary>
internal sealed class Partner : IDisposable
{
    private const int Idle = 0, Posted = 1, Taken = 2, Dismissed = 3;

    /// <summary>
    /// A partner rests until the time that it spent without a processor is one part in so many. More wastes less on a busy machine, and
    /// loses more help after a brief disturbance.
    /// </summary>
    private const int RestPerLostTime = 16;

    private static readonly TimeSpan ShortestLoss = TimeSpan.FromMilliseconds(1), LongestRest = TimeSpan.FromSeconds(2);

    private readonly Action job;
    private readonly Thread thread;
    private readonly Signal posting = new(), completion = new(), dismissal = new();
    private volatile int stage;
    private ExceptionDispatchInfo? failure;

    public Partner(Action job)
    {
        this.job = job;
        thread = new Thread(Serve) { IsBackground = true, Name = "LpEngine partner" };
        thread.Start();
    }

    public void Post()
    {
        stage = Posted;
        posting.Notify();
    }

    /// <summary>Returns when the posted job is done, or throws what the job threw, on whichever thread.</summary>
    public void Join()
    {
        Wait();
        if (failure is not null)
            Interlocked.Exchange(ref failure, null).Throw();
    }

    /// <summary>A job is only left unjoined when the caller has thrown, so this throws nothing on top of that.</summary>
    public void Dispose()
    {
        Wait();
        stage = Dismissed;
        posting.Notify();
        dismissal.Notify();
        thread.Join();
    }

    private void Wait()
    {
        TryJob();
        completion.WaitUntil(static self => self.stage == Idle, this);
    }

    private void TryJob()
    {
        if (stage != Posted || Interlocked.CompareExchange(ref stage, Taken, Posted) != Posted)
            return;
        try
        {
            job();
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
        stage = Idle;
        completion.Notify();
    }

    private void Serve()
    {
        for (long calmSince = Stopwatch.GetTimestamp(); stage != Dismissed; TryJob())
        {
            TimeSpan lost = posting.WaitUntil(static self => self.stage is Posted or Dismissed, this);
            if (lost < ShortestLoss)
                continue;
            TimeSpan rest = RestPerLostTime * lost - Stopwatch.GetElapsedTime(calmSince);
            if (rest > TimeSpan.Zero)
                dismissal.SleepUntil(static self => self.stage == Dismissed, this, rest < LongestRest ? rest : LongestRest);
            calmSince = Stopwatch.GetTimestamp();
        }
    }
}
