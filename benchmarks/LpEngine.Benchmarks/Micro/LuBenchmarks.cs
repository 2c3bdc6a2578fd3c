using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using CSparse;
using CSparse.Double.Factorization;
using CSparse.Storage;
using LpEngine.Factorization;
using LpEngine.Sparse;

namespace LpEngine.Benchmarks.Micro;

/// <summary>Our LU against CSparse's, with the same pivot threshold, on the sample model's optimal basis.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class LuBenchmarks
{
    private const int Solves = 64;

    private readonly int[] basic;
    private readonly BasisFactorization ours;
    private readonly IndexedVector work;
    private readonly CompressedColumnStorage<double> basisMatrix;
    private readonly SparseLU theirs;
    private readonly double[] unit;
    private readonly double[] result;

    public LuBenchmarks()
    {
        Solution optimum = SampleModel.Read().Solve(new SolverOptions { Relax = true });
        CompressedMatrix matrix = optimum.Matrix;
        basic = optimum.GetTableau().BasicColumns.ToArray();
        (work, unit, result) = (new IndexedVector(basic.Length), new double[basic.Length], new double[basic.Length]);
        ours = new BasisFactorization(matrix, BasisUpdate.ForrestTomlin);
        Factorize();

        var entries = new CoordinateStorage<double>(basic.Length, basic.Length, matrix.NonzeroCount);
        foreach ((int slot, int column) in basic.Index())
        {
            if (column >= matrix.ColumnCount)
                entries.At(column - matrix.ColumnCount, slot, 1);
            for (int entry = 0; column < matrix.ColumnCount && entry < matrix.Length(column); entry++)
                entries.At(matrix.IndicesOf(column)[entry], slot, matrix.ValuesOf(column)[entry]);
        }
        basisMatrix = CompressedColumnStorage<double>.OfIndexed(entries);
        theirs = FactorizeWithCSparse();
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Factorize")]
    public SparseLU FactorizeWithCSparse() => SparseLU.Create(basisMatrix, ColumnOrdering.MinimumDegreeAtA, ours.PivotThreshold);

    [Benchmark, BenchmarkCategory("Factorize")]
    public int Factorize() => ours.Factorize(basic);

    [Benchmark(Baseline = true, OperationsPerInvoke = Solves), BenchmarkCategory("Solve")]
    public void SolveUnitWithCSparse()
    {
        for (int turn = 0; turn < Solves; turn++)
        {
            unit[RowOf(turn)] = 1;
            theirs.Solve(unit, result);
            unit[RowOf(turn)] = 0;
        }
    }

    [Benchmark(OperationsPerInvoke = Solves), BenchmarkCategory("Solve")]
    public void SolveUnit()
    {
        for (int turn = 0; turn < Solves; turn++)
        {
            work.SetUnit(RowOf(turn));
            ours.Solve(SolveKind.Column, new RightHandSides(work));
        }
    }

    private int RowOf(int turn) => turn * basic.Length / Solves;
}
