using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Tests.Simplex;

namespace LpEngine.Tests.Pipeline;

/// <summary>The public sets against their known answers. The largest models are left to the benchmarks.</summary>
public class PublicSetTests
{
    private static readonly string[] Slow =
        ["dfl001", "pilot87", "pilot", "maros-r7", "fit2d", "fit2p", "d6cube", "d2q06c", "truss", "gran"];

    public static TheoryData<string> Netlib => new(PublicInstances.Names("netlib").Except(Slow));

    /// <summary>cplex2 is infeasible by a hair, so either checked answer is right.</summary>
    public static TheoryData<string> Infeasible => new(PublicInstances.Names("infeasible").Except(["cplex2", .. Slow]));

    private static SolverOptions[] Settings =>
    [
        new(),
        new() { Method = SolveMethod.Primal, Presolve = false },
        new() { Method = SolveMethod.Dual, Presolve = false, Update = BasisUpdate.ProductForm },
    ];

    [Theory]
    [MemberData(nameof(Netlib))]
    public void NetlibHasItsKnownOptima(string name)
    {
        var program = PublicInstances.Read("netlib", name).ToProgram();
        foreach (var options in Settings)
            Programs.AssertOptimal(
                program, new ProgramSolver(program, options).Solve(new SolveMonitor()), PublicInstances.Objective("netlib", name));
    }

    [Theory]
    [MemberData(nameof(Infeasible))]
    public void TheInfeasibleSetIsProvedInfeasible(string name)
    {
        var program = PublicInstances.Read("infeasible", name).ToProgram();
        foreach (var options in Settings)
            Assert.Equal(SolveStatus.Infeasible, new ProgramSolver(program, options).Solve(new SolveMonitor()).Status);
    }

    /// <summary>
    /// The least repair leaves a model within a hair of feasible, so either checked answer is right. There, one long correction would
    /// chase its own rounding error.
    /// </summary>
    [Fact]
    public void ABarelyFeasibleModelIsSettledInFewPivots()
    {
        Model model = PublicInstances.Read("infeasible", "gran");
        model.FindRepair(boundWeight: (_, _) => 1).Apply();

        Assert.All(Settings, options => Assert.Contains(
            model.Solve(options with { IterationLimit = 20_000 }).Status, (SolveStatus[])[SolveStatus.Optimal, SolveStatus.Infeasible]));
    }
}
