using LpEngine.Foundation;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace LpEngine.Tests.Solving;

public class WaitingTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public void AThreadThatWaitsBlocksUntilItIsNotified()
    {
        (var signal, bool[] isReady) = (new Signal(), [false]);
        var waiter = new Thread(() => signal.WaitUntil(flag => Volatile.Read(ref flag[0]), isReady)) { IsBackground = true };
        waiter.Start();

        Assert.True(SpinWait.SpinUntil(() => waiter.ThreadState.HasFlag(ThreadState.WaitSleepJoin), Patience));
        Volatile.Write(ref isReady[0], true);
        signal.Notify();

        Assert.True(waiter.Join(Patience));
    }

    [Fact]
    public void APartnerThatHasBlockedWakesForTheNextJob()
    {
        using var done = new SemaphoreSlim(0);
        Thread worker = null;
        using var partner = new Partner(() =>
        {
            worker = Thread.CurrentThread;
            done.Release();
        });
        for (int job = 0; job < 2; job++)
        {
            partner.Post();
            Assert.True(done.Wait(Patience));
            partner.Join();
            Assert.True(SpinWait.SpinUntil(() => worker.ThreadState.HasFlag(ThreadState.WaitSleepJoin), Patience));
        }
    }

    [Theory]
    [InlineData(1e8, true)]
    [InlineData(1e14, false)]
    public void ASolveThatHasDoneLittleInItsTimeTakesTheMachineToBeCrowded(double work, bool isCrowded)
    {
        var monitor = new SolveMonitor { Start = Stopwatch.GetTimestamp() - 60 * Stopwatch.Frequency };
        monitor.Charge(SolveStep.Setup, (long)work);

        Assert.Equal(isCrowded, monitor.IsCrowded);
    }

    [Fact]
    public void EachPostedJobIsDoneOnceWhoeverDoesIt()
    {
        int count = 0;
        using var partner = new Partner(() => count++);
        for (int job = 1; job <= 2000; job++)
        {
            partner.Post();
            Thread.SpinWait(job % 100);
            partner.Join();
            Assert.Equal(job, count);
        }
    }
}
