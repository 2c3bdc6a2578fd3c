using System.Diagnostics;

namespace LpEngine.Foundation;

/// <summary>
/// Accounts for time and counted work like a lap timer: each step is charged what has passed since the previous one ended.
/// Callers hold a null profiler when profiling is off.
/// </summary>
internal sealed class Profiler
{
    private readonly (long Calls, long Ticks, long Work)[] totals = new (long, long, long)[Enum.GetValues<SolveStep>().Length];
    private long lapStart = Stopwatch.GetTimestamp();

    public void Charge(SolveStep step, long work)
    {
        long now = Stopwatch.GetTimestamp();
        ref var total = ref totals[(int)step];
        total = (total.Calls + 1, total.Ticks + now - lapStart, total.Work + work);
        lapStart = now;
    }

    /// <summary>The steps that ran.</summary>
    public StepProfile[] Summarize() =>
    [
        .. totals
            .Select((total, step) => new StepProfile((SolveStep)step, total.Calls, Stopwatch.GetElapsedTime(0, total.Ticks), total.Work))
            .Where(profile => profile.Calls > 0),
    ];
}
