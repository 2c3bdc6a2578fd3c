using LpEngine.Sparse;

namespace LpEngine;

/// <summary>Gets a process ready to solve, so that a service's first request does not wait for code to be loaded and compiled.</summary>
public static class WarmUp
{
    private const int Rows = 40, Columns = 70, EntriesPerColumn = 4, IntegerColumns = 12;

    /// <summary>Enough for cuts, heuristics and branching all to run.</summary>
    private const int Nodes = 20;

    /// <summary>
    /// Builds, writes and reads a small model in memory, and solves it by every method, warm after edits, and with integer variables.
    /// Call it once when the process starts, on any thread. It keeps nothing, and changes no answer.
    /// </summary>
    /// <param name="cancellationToken">Ends the warm-up early, without an exception.</param>
    public static void Run(CancellationToken cancellationToken = default)
    {
        using IEnumerator<Solution> solves = Solves(cancellationToken).GetEnumerator();
        while (!cancellationToken.IsCancellationRequested && solves.MoveNext())
        {
        }
    }

    internal static IEnumerable<Solution> Solves(CancellationToken token)
    {
        var options = new SolverOptions { Threads = 1 };
        Model model = Build();
        foreach (ModelFormat format in (ModelFormat[])[ModelFormat.Mps, ModelFormat.Lp])
            yield return CopyThroughFile(model, format).Solve(options, token);
        foreach (SolveMethod method in (SolveMethod[])[SolveMethod.Primal, SolveMethod.Barrier, SolveMethod.FirstOrder])
            yield return model.Solve(options with { Method = method }, token);

        var solver = new Solver(model, options);
        Solution first = solver.Solve(token);
        yield return first;
        model.Variables[0].UpperBound = 1;
        model.Variables[1].Cost = 100;
        yield return solver.Solve(token);
        Constraint budget = model.AddConstraint(model.Objective <= 0.9 * (first.IsFeasible ? first.Objective : 0));
        yield return solver.Solve(token);
        budget.UpperBound = -1;
        yield return solver.Solve(token);

        yield return Build(IntegerColumns).Solve(options with { NodeLimit = Nodes }, token);
    }

    /// <summary>A packing model with some equations, and with bounds of several kinds. Zero is a feasible point.</summary>
    private static Model Build(int integerColumns = 0)
    {
        (var model, var random, var sums) = (new Model(), new SeededRandom(1), new LinearExpression[Rows]);
        LinearExpression profit = default;
        for (int column = 0; column < Columns; column++)
        {
            double upper = column % 3 == 0 ? 2 : double.PositiveInfinity;
            Variable amount = model.AddVariable($"x{column}", upper: upper, integer: column < integerColumns);
            profit += (10 + random.Next(20)) * amount;
            for (int entry = 0; entry < EntriesPerColumn; entry++)
                sums[random.Next(Rows)] += (1 + random.Next(9)) * amount;
            if (column % 10 == 9)
                model.AddConstraint(amount - 2 * model.Variables[column - 1] == 0);
        }
        for (int row = 0; row < Rows; row++)
            model.AddConstraint($"r{row}", sums[row] <= 30.5 + random.Next(30));
        model.Maximize(profit);
        return model;
    }

    private static Model CopyThroughFile(Model model, ModelFormat format)
    {
        using var file = new MemoryStream();
        ModelFile.Write(model, file, new WriteOptions { Format = format });
        file.Position = 0;
        return ModelFile.Read(file);
    }
}
