namespace LpEngine.Barrier.Crossover;

/// <summary>
/// Tells when the pushes that are left would cost more than another way to a vertex. Pushes grow dearer as the basis fills, so the
/// forecast goes by the latest ones. A way that is said to cost nothing is taken at once.
/// </summary>
internal sealed class PushForecast(long otherWay)
{
    /// <summary>Each sample of pushes takes this share of the other way's work. Less decides sooner, and on less evidence.</summary>
    private const double SampleShare = 0.06;

    /// <summary>A dear elimination fills in fast, and makes every push dear, so this many times as much lies ahead.</summary>
    private const int CrashGrowth = 3;

    private (long Work, int Left)? sampleStart;

    /// <summary>The counted work that the rest would take, once that has exceeded the other way's.</summary>
    public long? Excessive { get; private set; }

    /// <summary>Is told of the work on the first basis so far, and returns whether to go on with that.</summary>
    public bool AllowsCrash(long work)
    {
        long rest = CrashGrowth * work;
        Excessive = rest > otherWay ? rest : null;
        return Excessive is null;
    }

    public void ForgetSample() => sampleStart = null;

    /// <summary>Is told of each push before it is made, and returns whether to make it.</summary>
    /// <param name="work">The counted work so far.</param>
    /// <param name="left">The pushes that are left.</param>
    /// <param name="restart">What a new first basis would cost, which the other way needs as well.</param>
    public bool Allows(long work, int left, long restart)
    {
        (long workBefore, int leftBefore) = sampleStart ??= (work, left);
        if (work - workBefore < SampleShare * otherWay || left >= leftBefore)
            return true;
        double rest = (double)(work - workBefore) / (leftBefore - left) * left;
        (sampleStart, Excessive) = ((work, left), rest > (otherWay == 0 ? 0 : otherWay + restart) ? (long)rest : null);
        return Excessive is null;
    }
}
