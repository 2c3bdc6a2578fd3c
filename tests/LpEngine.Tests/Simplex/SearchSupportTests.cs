using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Tests.Simplex;

/// <summary>What a search asks of the engine: a few pivots at a time, and ways back to an earlier basis.</summary>
public class SearchSupportTests
{
    [Theory]
    [InlineData(BasisUpdate.ForrestTomlin)]
    [InlineData(BasisUpdate.ProductForm)]
    public void ACheckpointTakesBackAnyPivots(BasisUpdate update)
    {
        var (program, optimum, engine) = Solved(update);
        double[] values = engine.Unscaled.Values(), weights = engine.Dual.EdgeWeights.ToArray();
        var checkpoint = new Checkpoint(engine);
        checkpoint.Save();
        foreach (int column in BasicColumns(engine))
        {
            Outcome outcome = Push(engine, column, values[column] + 1).Dual.Advance(double.PositiveInfinity, int.MaxValue);
            AssertSameAsColdSolve(program, column, values[column] + 1, outcome, engine);
            engine.SetColumnBounds(column, program.ColumnLower[column], program.ColumnUpper[column]);
            checkpoint.Restore();
            Assert.Equal(weights, engine.Dual.EdgeWeights);
            AssertOptimalAtOnce(program, optimum, engine);
        }
    }

    [Fact]
    public void AWarmStartBringsBackTheBasisAndItsWeights()
    {
        var (program, optimum, engine) = Solved();
        double[] values = engine.Unscaled.Values(), weights = engine.Dual.EdgeWeights.ToArray();
        var start = new WarmStart(engine);
        foreach (int column in BasicColumns(engine))
        {
            Push(engine, column, values[column] + 1).Dual.Advance(double.PositiveInfinity, int.MaxValue);
            engine.SetColumnBounds(column, program.ColumnLower[column], program.ColumnUpper[column]);
            start.Install(engine);
            Assert.Equal(weights.Select(weight => (double)(float)weight), engine.Dual.EdgeWeights.ToArray());
            AssertOptimalAtOnce(program, optimum, engine);
        }
    }

    [Fact]
    public void AdvancingStopsAtEitherLimitAndTracksTheObjective()
    {
        var (_, _, engine) = Solved();
        double[] values = engine.Unscaled.Values();
        double cutoff = engine.State.Values.Objective(engine.State.Program.Cost) + 1e-3;
        foreach (int column in BasicColumns(engine))
            Push(engine, column, values[column] + 1);

        long before = engine.State.Monitor.Iterations;
        Assert.Equal(Outcome.OutOfPivots, engine.Dual.Advance(double.PositiveInfinity, 2));
        Assert.Equal(before + 2, engine.State.Monitor.Iterations);
        Assert.Equal(engine.State.Values.Objective(engine.State.ReducedCosts.Costs), engine.Dual.Objective, 1e-7);
        Assert.Equal(Outcome.CutOff, engine.Dual.Advance(cutoff, int.MaxValue));
        Assert.True(engine.Dual.Objective > cutoff);
    }

    private static (LinearProgram Program, double Optimum, SimplexEngine Engine) Solved(BasisUpdate update = default)
    {
        var (program, optimum) = Programs.WithKnownOptimum(3, 40, 90);
        var engine = new SimplexEngine(program, new SimplexSettings { Update = update }, new SolveMonitor());
        Assert.Equal(SolveStatus.Optimal, engine.Solve(SolveMethod.Dual, new SolveMonitor()));
        return (program, optimum, engine);
    }

    private static int[] BasicColumns(SimplexEngine engine) =>
        [.. Enumerable.Range(0, engine.State.Program.ColumnCount).Where(engine.State.Basis.IsBasic)];

    private static SimplexEngine Push(SimplexEngine engine, int column, double value)
    {
        engine.SetColumnBounds(column, value, value);
        return engine;
    }

    private static void AssertSameAsColdSolve(LinearProgram program, int column, double value, Outcome outcome, SimplexEngine warm)
    {
        var cold = Push(new SimplexEngine(program, new SimplexSettings(), new SolveMonitor()), column, value);
        SolveStatus status = cold.Solve(SolveMethod.Dual, new SolveMonitor());
        Assert.Equal(status == SolveStatus.Optimal ? Outcome.Optimal : Outcome.Infeasible, outcome);
        if (status == SolveStatus.Optimal)
            Assert.Equal(cold.State.Objective, warm.State.Objective, 1e-4);
    }

    private static void AssertOptimalAtOnce(LinearProgram program, double optimum, SimplexEngine engine)
    {
        var monitor = new SolveMonitor();
        Assert.Equal(SolveStatus.Optimal, engine.Solve(SolveMethod.Auto, monitor));
        Assert.Equal(0, monitor.Iterations);
        Assert.Equal(optimum, program.Cost.Zip(engine.Unscaled.Values(), (cost, value) => cost * value).Sum() + program.Offset, 1e-6);
    }
}
