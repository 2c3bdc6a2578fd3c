namespace LpEngine.Properties.Generation;

/// <summary>Seeded random choices.</summary>
internal sealed class Dice(int seed)
{
    private readonly Sparse.SeededRandom random = new(seed);

    public int Below(int count) => random.Next(count);

    public int Between(int least, int most) => least + Below(most - least + 1);

    public bool Chance(double probability) => random.NextDouble() < probability;

    public int Sign() => Chance(0.5) ? 1 : -1;

    public int Seed() => Below(int.MaxValue);

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    /// <summary>Different numbers below a limit, in random order: as many as asked for, or all that there are.</summary>
    public int[] Distinct(int count, int limit)
    {
        HashSet<int> chosen = [];
        while (chosen.Count < Math.Min(count, limit))
            chosen.Add(Below(limit));
        return [.. chosen];
    }
}
