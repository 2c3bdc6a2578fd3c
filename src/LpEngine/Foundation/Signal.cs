using System.Diagnostics;

namespace LpEngine.Foundation;

/// <summary>
/// Lets threads wait for a condition that another thread brings about. Most waits in a solve are shorter than waking a thread would
/// take, so a waiter first spins. It then blocks, so that a long wait uses no processor.
/// </summary>
internal sealed class Signal
{
    /// <summary>A few times what it takes to wake a thread. Longer saves little time, and wastes more on a busy machine.</summary>
    private static readonly TimeSpan LongestSpin = TimeSpan.FromMicroseconds(200);

    /// <summary>After so many looks, which is some microseconds, a spinning thread offers its processor to any that needs it.</summary>
    private const int LooksBetweenYields = 128;

    private readonly object gate = new();
    private int sleepers;

    /// <summary>Call this after every change that can make a condition true.</summary>
    public void Notify()
    {
        // The barrier orders the caller's change before this read. A sleeper counts itself before it looks, so one sees the other.
        Interlocked.MemoryBarrier();
        if (Volatile.Read(ref sleepers) == 0)
            return;
        lock (gate)
            Monitor.PulseAll(gate);
    }

    /// <summary>Returns the time by which the spinning overran, which is time that this thread spent without a processor.</summary>
    public TimeSpan WaitUntil<T>(Func<T, bool> isReady, T subject)
    {
        if (Look(isReady, subject))
            return TimeSpan.Zero;
        long start = Stopwatch.GetTimestamp();
        TimeSpan spun;
        bool hasCome;
        do
        {
            Thread.Yield();
            hasCome = Look(isReady, subject);
            spun = Stopwatch.GetElapsedTime(start);
        }
        while (!hasCome && spun < LongestSpin);
        if (!hasCome)
            SleepUntil(isReady, subject, Timeout.InfiniteTimeSpan);
        return spun > LongestSpin ? spun - LongestSpin : TimeSpan.Zero;
    }

    /// <summary>Blocks at once, until the condition holds or there has been no notice for so long.</summary>
    public void SleepUntil<T>(Func<T, bool> isReady, T subject, TimeSpan timeout)
    {
        lock (gate)
        {
            Interlocked.Increment(ref sleepers);
            for (bool isInTime = true; isInTime && !isReady(subject);)
                isInTime = Monitor.Wait(gate, timeout);
            Interlocked.Decrement(ref sleepers);
        }
    }

    private static bool Look<T>(Func<T, bool> isReady, T subject)
    {
        for (int look = 0; look < LooksBetweenYields; look++)
        {
            if (isReady(subject))
                return true;
            Thread.SpinWait(1);
        }
        return false;
    }
}
