namespace LpEngine.Sparse;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Unlike <see cref="Random"/> it costs nothing to create,
/// and a seed gives the same numbers on every runtime.
/// </summary>
internal sealed class SeededRandom(int seed)
{
    private ulong state = (ulong)seed;

    /// <summary>A number in [0, 1).</summary>
    public double NextDouble()
    {
        ulong mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return (long)((mixed ^ (mixed >> 31)) >> 11) * (1.0 / (1L << 53));
    }

    public int Next(int count) => (int)(NextDouble() * count);
}
