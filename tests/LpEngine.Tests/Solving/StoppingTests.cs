using LpEngine.Barrier.Crossover;
using LpEngine.Factorization;
using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Simplex;
using LpEngine.Sparse;
using LpEngine.Tests.Simplex;
using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Solving;

/// <summary>Long steps obey a stop, and go on from it. A token that is already cancelled stops each at its first chance.</summary>
public class StoppingTests
{
    private const int Size = 2500;

    /// <summary>Its elimination begins sparse, fills in, and ends dense.</summary>
    private static readonly CompressedMatrix Filling = Programs.RandomMatrix(new Random(1), Size, Size, 9);

    private static SolveMonitor Cancelled => new() { Cancellation = new(canceled: true) };

    private static double[] Ones => [.. Enumerable.Repeat(1.0, Size)];

    private static LinearProgram FillingProgram => new()
    {
        Matrix = Filling,
        Cost = Ones,
        ColumnLower = new double[Size],
        ColumnUpper = [.. Ones.Select(_ => 2.0)],
        RowLower = Filling.Multiply(Ones),
        RowUpper = Filling.Multiply(Ones),
    };

    private static ProgramBasis FillingBasis => new([.. Ones.Select(_ => BasisStatus.Basic)], [.. Ones.Select(_ => BasisStatus.AtLower)]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFactorisationInSlicesGivesTheSameFactors(bool isSingular)
    {
        int[] asked = [.. Enumerable.Range(0, Size)];
        asked[1] = isSingular ? 0 : 1;
        (int[] wholeBasis, int[] slicedBasis) = ([.. asked], [.. asked]);
        BasisFactorization whole = new(Filling, BasisUpdate.ForrestTomlin), sliced = new(Filling, BasisUpdate.ForrestTomlin);
        Assert.Equal(isSingular ? 1 : 0, whole.Factorize(wholeBasis));

        int stops = 0;
        for (; sliced.Factorize(slicedBasis, Cancelled) is null; stops++)
            Assert.Equal(asked, slicedBasis);

        Assert.InRange(whole.FactorizationWork / (stops + 1), 1, 4_000_000);
        Assert.True(stops > 1);
        Assert.Equal(wholeBasis, slicedBasis);
        Assert.Equal(SolveWith(whole), SolveWith(sliced));
    }

    [Fact]
    public void AStoppedFactorisationLeavesNoTraceInThatOfAnotherBasis()
    {
        BasisFactorization fresh = new(Filling, BasisUpdate.ForrestTomlin), used = new(Filling, BasisUpdate.ForrestTomlin);
        int[] first = [.. Enumerable.Range(0, Size)], second = [.. Enumerable.Reverse(first)];
        fresh.Factorize(second);

        // Half of the work is well within the dense part.
        for (int slice = 0; slice < fresh.FactorizationWork / 4_000_000; slice++)
            Assert.Null(used.Factorize(first, Cancelled));
        used.Factorize(second);

        Assert.Equal(SolveWith(fresh), SolveWith(used));
    }

    [Fact]
    public void TheCrossoversFirstBasisIsFoundInSlices()
    {
        bool[] isBetween = [.. Enumerable.Repeat(true, Size), .. new bool[Size]];
        CrashBasis whole = new(Filling, isBetween, new double[2 * Size]), sliced = new(Filling, isBetween, new double[2 * Size]);
        Assert.True(whole.Finish(new SolveMonitor()));

        int stops = 0;
        while (!sliced.Finish(Cancelled))
            stops++;

        Assert.True(stops > 1);
        Assert.Equal(whole.Basic, sliced.Basic);
    }

    [Theory]
    [InlineData(SolveStatus.Cancelled)]
    [InlineData(SolveStatus.MemoryLimit)]
    public void ASolveStopsInsideItsFactorisationAndGoesOn(SolveStatus status)
    {
        LinearProgram program = FillingProgram;
        var solver = new ProgramSolver(program, new SolverOptions());
        solver.Warm.SetBasis(FillingBasis);
        SolveMonitor monitor = status == SolveStatus.Cancelled ? Cancelled : new() { Memory = { Limit = 1 << 20 } };

        Answer stopped = solver.Solve(monitor);

        Assert.Equal((status, 0), (stopped.Status, monitor.Factorizations));
        Assert.All(stopped.Basis.Columns, each => Assert.Equal(BasisStatus.Basic, each));
        AssertClose(Size, program.ObjectiveAt(solver.Solve(new SolveMonitor()).Values));
    }

    [Fact]
    public void RefinementAndANodesPivotsStopInsideAFactorisation()
    {
        (var warm, SolveMonitor monitor) = (new WarmState(FillingProgram, new SimplexSettings()), Cancelled);
        warm.SetBasis(FillingBasis);

        Assert.Equal(SolveStatus.Cancelled, new IterativeRefinement(warm, Accuracy.DefaultTolerance, monitor).Run(null).Status);
        Assert.Equal(Outcome.Stopped, warm.Engine(monitor).Dual.Advance(double.PositiveInfinity, pivots: 10));
        Assert.Equal(0, monitor.Factorizations);
    }

    [Theory]
    [InlineData("Barrier: ", true)]
    [InlineData("Barrier: ", false)]
    [InlineData("prices.", false)]
    public void AStopInTheCrossoverGivesTheInteriorPointAndGoesOn(string logWords, bool presolve)
    {
        var model = new Model();
        Variable[] shares = model.AddVariables("x", 12, upper: 1);
        for (int first = 0; first < shares.Length; first++)
            model.AddConstraint(shares[first] + shares[(first + 1) % 12] + shares[(first + 2) % 12] >= 1);
        model.Minimize(LinearExpression.Sum(shares, share => share));
        using var source = new CancellationTokenSource();
        var solver = new Solver(model, new SolverOptions
        {
            Method = SolveMethod.Barrier,
            Presolve = presolve,
            Log = line => (line.Contains(logWords) ? source : null)?.Cancel(),
        });

        Solution stopped = solver.Solve(source.Token), finished = solver.Solve();

        Assert.Equal((SolveStatus.Cancelled, true), (stopped.Status, stopped.IsFeasible));
        AssertClose(4, stopped.Objective, 1e-5);
        Assert.All(stopped.Values.ToArray(), value => Assert.InRange(value, 0.1, 0.9));
        Assert.Equal((SolveStatus.Optimal, SolveMethod.Barrier), (finished.Status, finished.Statistics.Method));
        Assert.All(finished.Values.ToArray(), value => AssertClose(Math.Round(value), value));
    }

    private static double[] SolveWith(BasisFactorization factors)
    {
        var vector = new IndexedVector(Size);
        vector.SetUnit(0);
        factors.Solve(SolveKind.Column, new(vector));
        return vector.Values;
    }
}
