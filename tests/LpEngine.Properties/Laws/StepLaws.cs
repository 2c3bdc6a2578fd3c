using LpEngine.Certificates;
using LpEngine.Factorization;
using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Presolve;
using LpEngine.Pricing;
using LpEngine.Properties.Generation;
using LpEngine.Properties.Oracles;
using LpEngine.Simplex;

namespace LpEngine.Properties.Laws;

/// <summary>
/// What holds inside a solve. The final check and its repairs would hide a fault here from the user, at the price of speed.
/// These laws are tried on tame problems, where rounding is no excuse.
/// </summary>
internal static class StepLaws
{
    private const double Tolerance = 1e-5;

    public static void PostsolveNeedsNoRepair(Trial trial)
    {
        if (TameProgram(trial) is not { } program)
            return;
        if (Presolver.Run(program, new SolveMonitor()) is not { Outcome: PresolveOutcome.Reduced } presolved)
            return;
        Answer reduced = ColdSolve.Run(presolved.Reduced, Settings.Default, new SolveMonitor()).Answer;
        if (reduced.Status != SolveStatus.Optimal)
            return;
        Answer restored = presolved.Postsolve(reduced);
        if (Certifier.Certify(program, restored, new SolveMonitor()) is null)
        {
            // Presolve may assume that there is an optimum. If there is none, this check is what finds out.
            Assert.True(
                RationalSimplex.Solve(trial.Problem).Status != SolveStatus.Optimal, "The restored point and duals fail their check.");
            return;
        }

        // A free column that stayed outside the basis, or was dropped as empty, may have no place in a basis of the original.
        // Then the pipeline goes on.
        bool mayBeFree = reduced.Basis!.Columns.Contains(BasisStatus.Free) || presolved.CountOf(Reduction.EmptyColumn) > 0;
        if (mayBeFree && !PresolvedSolve.IsVertex(program, restored.Values!, restored.Basis!))
            return;
        AssertOptimalIfAnyIs(program, restored.Basis!, "The restored basis");
    }

    /// <summary>Only wide models are sifted, but the method is right for any shape.</summary>
    public static void SiftingEndsAtAnOptimalBasis(Trial trial)
    {
        if (TameProgram(trial) is { } program && new Sifting(program, new SimplexSettings(), new SolveMonitor()).FindBasis() is { } basis)
            AssertOptimalIfAnyIs(program, basis, "The sifted basis");
    }

    public static void TheDualModelGivesAnOptimalBasis(Trial trial)
    {
        if (TameProgram(trial) is not { } program)
            return;
        var dual = new DualProgram(program);
        Answer answer = SimplexSolve.Run(dual.Program, Settings.Default, new SolveMonitor()).Answer;
        AssertOptimalIfAnyIs(program, dual.Complement(answer.Basis!), "The complement of the dual model's basis");
    }

    public static void ACrashBasisIsRegular(Trial trial)
    {
        if (TameProgram(trial) is not { } program)
            return;
        var engine = new SimplexEngine(program, new SimplexSettings(), new SolveMonitor());
        engine.Crash(MethodOf(trial));
        int repairs = new BasisFactorization(program.Matrix, trial.Ways[0].Update).Factorize([.. engine.State.Basis.VariableOfSlot]);
        Assert.True(repairs == 0, "The crash basis is singular.");
    }

    /// <summary>The dual ratio test keeps every reduced cost feasible, and the primal one never lets the violations grow.</summary>
    public static void RatioTestsKeepFeasibility(Trial trial)
    {
        if (TameProgram(trial) is not { } program)
            return;
        SimplexState state = null!;
        double before = 0;
        var primal = new PrimalWatcher(new PrimalDevex(), AfterPrimalPivot, BeforePrimalPivot);
        SimplexEngine engine = EngineWith(program, trial, primal, new DualWatcher(new DualDevex(), AfterDualPivot));
        state = engine.State;
        Solve(engine, trial);

        void BeforePrimalPivot() => before = state.Values.Infeasibility(0).Sum;

        void AfterPrimalPivot(PrimalPricingView view) =>
            Assert.True(state.Values.Infeasibility(0).Sum <= before + Tolerance, "A primal pivot made the violations grow.");

        void AfterDualPivot(DualPricingView view) =>
            Assert.True(
                state.ReducedCosts.Infeasibility(state.Values.Directions, Tolerance).Count == 0, "A dual pivot lost dual feasibility.");
    }

    public static void EdgeWeightsEqualRecomputedOnes(Trial trial)
    {
        if (TameProgram(trial) is not { } program)
            return;
        (var primal, var dual) = (new PrimalSteepestEdge(), new DualSteepestEdge());
        Solve(EngineWith(program, trial, new PrimalWatcher(primal, CompareColumns), new DualWatcher(dual, CompareRows)), trial);

        void CompareColumns(PrimalPricingView view)
        {
            for (int variable = 0; variable < view.VariableCount; variable++)
            {
                if (view.Violations[variable] > 0)
                    Compare(1 + view.SolveColumn(variable).SquaredNorm(), primal.Weights[variable]);
            }
        }

        void CompareRows(DualPricingView view)
        {
            for (int row = 0; row < view.RowCount; row++)
                Compare(view.SolveRow(row).SquaredNorm(), dual.Weights[row]);
        }

        // A weight is a square, so an update that cancels loses twice as many digits as the edge itself.
        static void Compare(double recomputed, double updated) => Assert.Equal(recomputed, updated, 1e-3 * Math.Max(1, recomputed));
    }

    private static void AssertOptimalIfAnyIs(LinearProgram program, ProgramBasis basis, string subject)
    {
        (var warm, var monitor) = (new ProgramSolver(program, Settings.Default), new SolveMonitor());
        warm.Warm.SetBasis(basis);
        Assert.True(warm.Solve(monitor).Status != SolveStatus.Optimal || monitor.Iterations == 0, $"{subject} is not optimal.");
    }

    private static LinearProgram? TameProgram(Trial trial) =>
        trial.Problem.IsTame && trial.Problem.WithoutUnits().ToModel().ToProgram() is var program && !program.HasCrossedBounds
            ? program
            : null;

    private static SimplexEngine EngineWith(LinearProgram program, Trial trial, IPrimalPricing primal, IDualPricing dual)
    {
        var settings =
            new SimplexSettings { Pricing = new PricingRule("watched", () => primal, () => dual), Update = trial.Ways[0].Update };
        return new SimplexEngine(program, settings, new SolveMonitor());
    }

    private static SolveMethod MethodOf(Trial trial) => trial.Seed % 2 == 0 ? SolveMethod.Primal : SolveMethod.Dual;

    private static void Solve(SimplexEngine engine, Trial trial) => engine.Solve(MethodOf(trial), new SolveMonitor());
}
