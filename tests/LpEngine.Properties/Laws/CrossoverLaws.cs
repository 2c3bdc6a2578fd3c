using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Presolve.Folding;
using LpEngine.Properties.Generation;
using LpEngine.Properties.Oracles;
using LpEngine.Simplex;

namespace LpEngine.Properties.Laws;

/// <summary>What holds of the ways that reach an optimum first and a basis afterwards. Only large models take them by themselves.</summary>
internal static class CrossoverLaws
{
    /// <summary>The unfolded optimum must prove itself as it stands, and the whole solve must end with a basis like any other.</summary>
    public static void PlantedSymmetryFoldsAndUnfolds(Trial trial)
    {
        if (!trial.Problem.IsTame || trial.Seed % 3 != 0)
            return;
        Problem problem = Symmetry.Plant(trial.Problem, new Dice(trial.Seed));
        SolverOptions way = Settings.Default with { Method = SolveMethod.Barrier, Crossover = trial.Seed % 4 != 0 };
        Verdict verdict = AnswerLaws.Proved(problem.ToModel().Solve(way), problem, way, () => $"With symmetry,\n{problem}");
        new Referee(problem).Confirm(verdict, () => $"With symmetry,\n{problem}");

        LinearProgram program = problem.WithoutUnits().ToModel().ToProgram();
        if (program.Matrix.NonzeroCount == 0)
            return;
        FoldedProgram folded = FoldedProgram.Of(program, leastShrinkage: 1, new SolveMonitor())!;
        Assert.True(folded.Program.RowCount <= trial.Problem.Rows.Length && folded.Program.ColumnCount <= trial.Problem.Columns.Length);
        Answer small = new ProgramSolver(folded.Program, Settings.Default).Solve(new SolveMonitor());
        Assert.Equal(verdict.Status, small.Status);
        if (small.Status == SolveStatus.Optimal)
            Assert.NotNull(Certifier.Certify(program, folded.Unfold(small), new SolveMonitor()));
    }

    /// <summary>Both faces are solved whenever there is something to push, by each method in turn.</summary>
    public static void ACrossoverThroughTheFaceEndsAtAnOptimalBasis(Trial trial)
    {
        if (!trial.Problem.IsTame)
            return;
        LinearProgram program = trial.Problem.WithoutUnits().ToModel().ToProgram();
        SolverOptions inside = Settings.Default with { Method = SolveMethod.Barrier, Presolve = false, Crossover = false };
        if (new ProgramSolver(program, inside).Solve(new SolveMonitor()) is not { Status: SolveStatus.Optimal } point)
            return;

        var monitor = new SolveMonitor();
        var engine = new SimplexEngine(program, new SimplexSettings(), monitor);
        var crossover = new CrossoverSolve(engine, point, SolveMethod.Barrier, Settings.Default)
        {
            PrefersFaces = true,
            FaceMethod = (trial.Seed & 3) switch { 0 => SolveMethod.FirstOrder, 1 => SolveMethod.Auto, _ => SolveMethod.Barrier },
        };
        Answer vertex = crossover.Run(monitor).Answer;

        Assert.Equal(SolveStatus.Optimal, Certifier.Certify(program, vertex, monitor)?.Status);
        Assert.NotNull(vertex.Basis);
    }
}
