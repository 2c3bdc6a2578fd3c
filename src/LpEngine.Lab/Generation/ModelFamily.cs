using LpEngine.Lab.Generation;

namespace LpEngine.Lab;

/// <summary>
/// A kind of model that can be generated at a chosen size. Every generated model has an optimum, and all its numbers are whole.
/// The same size and seed give the same model on every machine.
/// </summary>
public sealed class ModelFamily
{
    private const int LargestOrdinarySize = 10_000_000;

    private readonly Action<Model, int, Dice> build;

    private ModelFamily(string name, Action<Model, int, Dice> build, int largestSize = LargestOrdinarySize) =>
        (Name, this.build, LargestSize) = (name, build, largestSize);

    /// <summary>The cube on which Dantzig's rule visits all 2ⁿ vertices. Its size is n, and the seed has no effect.</summary>
    public static ModelFamily KleeMinty { get; } =
        new("klee-minty", (model, size, _) => KleeMintyCube.Build(model, size), KleeMintyCube.LargestSize);

    /// <summary>Shipping from sources to customers at the least cost: a network, with two entries in each column.</summary>
    public static ModelFamily Transportation { get; } = new("transportation", TransportationProblem.Build);

    /// <summary>Several flows that share the arcs of one network: independent blocks, tied together by capacities.</summary>
    public static ModelFamily Multicommodity { get; } = new("multicommodity", MulticommodityFlow.Build);

    /// <summary>The relaxation of a weighted set cover: ten times as many columns as rows, with every coefficient one.</summary>
    public static ModelFamily SetCover { get; } = new("set-cover", SetCovering.Build);

    /// <summary>Production over many periods, each of which is tied only to the next.</summary>
    public static ModelFamily Staircase { get; } = new("staircase", StaircaseProduction.Build);

    /// <summary>A sparse matrix with no structure, and every kind of row and bound.</summary>
    public static ModelFamily RandomSparse { get; } = new("random-sparse", RandomSparseProgram.Build);

    /// <summary>Every family.</summary>
    public static IReadOnlyList<ModelFamily> All { get; } = [KleeMinty, Transportation, Multicommodity, SetCover, Staircase, RandomSparse];

    /// <summary>The family's name on the command line.</summary>
    public string Name { get; }

    /// <summary>The largest size that a model of this family can have.</summary>
    public int LargestSize { get; }

    /// <summary>Makes a model.</summary>
    /// <param name="size">About how many constraints it has. Its variables and nonzeros grow in proportion, except in the cube.</param>
    /// <param name="seed">Decides every random choice.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is below one or above <see cref="LargestSize"/>.</exception>
    public Model Generate(int size, int seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, LargestSize);
        var model = new Model(this == KleeMinty ? $"{Name}-{size}" : FormattableString.Invariant($"{Name}-{size}-{seed}"));
        build(model, size, new Dice(seed));
        return model;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
