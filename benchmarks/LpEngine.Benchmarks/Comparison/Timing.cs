using System.Diagnostics;
using LpEngine.Peers;

namespace LpEngine.Benchmarks.Comparison;

internal static class Timing
{
    private static readonly TimeSpan WarmUpTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan RepeatTime = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Repeats work until the JIT has had time to profile it and compile it again. The pauses let it catch up on one core.
    /// </summary>
    public static void WarmUp(Action work)
    {
        for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start) < WarmUpTime;)
        {
            for (long burst = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(burst) < WarmUpTime / 10;)
                work();
            Thread.Sleep(150);
        }
    }

    /// <summary>The fastest of several solves, stopping early once they have taken a second.</summary>
    public static PeerResult Best(Func<PeerResult> solve, int mostRuns)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        PeerResult best = solve();
        for (int run = 1; run < mostRuns && Stopwatch.GetElapsedTime(start) < RepeatTime; run++)
        {
            PeerResult next = solve();
            best = next.Time < best.Time ? next : best;
        }
        return best;
    }

    /// <summary>The geometric mean of times that are first raised by a shift, so that the tiniest models do not decide it.</summary>
    public static double ShiftedMean(IEnumerable<double> times, double shift) =>
        Math.Exp(times.Average(time => Math.Log(time + shift))) - shift;
}
