using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Oracles;

/// <summary>
/// Reads the proof in a solution as the contract describes it, with its own arithmetic. It divides the units out first, so that
/// a small unit hides no fault and a large one makes none out of rounding error.
/// </summary>
internal sealed class ProofReader(Problem problem)
{
    private const double Tolerance = 1e-6;

    private readonly (int Row, int Column, double Value)[] entries =
        [.. problem.Rows.SelectMany((row, index) => row.Terms.Select(term => (index, term.Column, term.Value)))];

    /// <summary>Columns first, and then rows. Every vector below is in this order.</summary>
    private readonly Bounds[] bounds = [.. problem.Columns.Select(column => column.Bounds), .. problem.Rows.Select(row => row.Bounds)];

    /// <summary>What the model's values and activities are multiplied by, and its prices divided by, to be the problem's.</summary>
    private readonly double[] units =
        [.. problem.Columns.Select(column => (double)column.Unit), .. problem.Rows.Select(row => 1 / (double)row.Unit)];

    private readonly double[] costs = Array.ConvertAll(problem.Columns, column => column.Cost);
    private readonly double objectiveUnit = (double)problem.ObjectiveUnit;

    private int Sense => problem.Maximize ? -1 : 1;

    /// <summary>Says what is wrong with the proof, or returns null.</summary>
    public string? FindFault(Solution solution, SolverOptions way) => solution.Status switch
    {
        SolveStatus.Optimal when solution.Basis is null && !way.Crossover => FaultOfPoint(solution) ?? FaultOfDuals(solution),
        SolveStatus.Optimal => FaultOfPoint(solution) ?? FaultOfDuals(solution) ?? FaultOfBasis(solution),
        SolveStatus.Unbounded => FaultOfPoint(solution) ?? FaultOfRay(solution.Ray),
        SolveStatus.Infeasible when bounds.Any(each => each.Lower > each.Upper) => solution.Message is null ? "no bounds are named" : null,
        SolveStatus.Infeasible => FaultOfFarkas(solution.Farkas),
        _ => "that is no answer",
    };

    private string? FaultOfPoint(Solution solution)
    {
        Sum[] levels = Levels(solution.Values);
        double[] stated = [.. solution.Values, .. solution.Activities];
        return FirstThat("is out of bounds", index => !levels[index].Is(Clamped(index)))
            ?? FirstThat("has another activity", index => !levels[index].Is(stated[index] * units[index]));

        double Clamped(int index) => Math.Clamp(levels[index].Value, bounds[index].Lower, bounds[index].Upper);
    }

    /// <summary>Complementary slackness, and then strong duality. Inside a face, only price times distance need be small.</summary>
    private string? FaultOfDuals(Solution solution)
    {
        (Sum[] levels, Sum[] prices) = (Levels(solution.Values), Prices(costs, solution.Duals));
        Sum dualObjective = default(Sum).Plus(problem.Constant);
        double objectiveSize = Math.Max(1, Math.Abs(solution.Objective / objectiveUnit));
        for (int index = 0; index < bounds.Length; index++)
        {
            double bound = Pushed(index, Sense * prices[index].Value);
            double loss = Math.Abs(prices[index].Value * (levels[index].Value - bound)) / objectiveSize;
            if (!prices[index].Is(0) && !levels[index].Is(bound) && !(solution.Basis is null && loss <= Tolerance))
                return $"{NameOf(index)} has the price {prices[index].Value} at {levels[index].Value}, away from its bound {bound}";
            dualObjective = dualObjective.Plus(prices[index].Value * (levels[index].Is(bound) ? bound : levels[index].Value));
        }
        double[] stated = [.. solution.ReducedCosts, .. solution.Duals];
        return !dualObjective.Is(solution.Objective / objectiveUnit)
            ? $"the dual objective is {dualObjective.Value} and the primal {solution.Objective / objectiveUnit}"
            : FirstThat("has another reduced cost", index => !prices[index].Is(stated[index] / (units[index] * objectiveUnit)));
    }

    private string? FaultOfBasis(Solution solution)
    {
        BasisStatus[] statuses = solution.Basis is { } basis ? [.. basis.Variables, .. basis.Constraints] : [];
        (Sum[] levels, Sum[] prices) = (Levels(solution.Values), Prices(costs, solution.Duals));
        if (statuses.Length != bounds.Length || statuses.Count(status => status == BasisStatus.Basic) != problem.Rows.Length)
            return "the basis has the wrong size";
        return FirstThat("is not where its status says", index => !(statuses[index] switch
        {
            BasisStatus.Basic => prices[index].Is(0),
            BasisStatus.AtLower => levels[index].Is(bounds[index].Lower),
            BasisStatus.AtUpper => levels[index].Is(bounds[index].Upper),
            _ => bounds[index] == Bounds.Free && levels[index].Is(0),
        }));
    }

    private string? FaultOfFarkas(ReadOnlySpan<double> farkas)
    {
        Sum[] prices = Prices(new double[costs.Length], farkas);
        double total = 0;
        for (int index = 0; index < bounds.Length; index++)
        {
            double bound = Pushed(index, prices[index].Value);
            if (double.IsInfinity(bound) && !prices[index].Cancels)
                return $"the Farkas vector needs a bound that {NameOf(index)} lacks";
            total += double.IsFinite(bound) ? prices[index].Value * bound : 0;
        }
        return total > 0 ? null : $"the Farkas sum is {total}";
    }

    private string? FaultOfRay(ReadOnlySpan<double> ray)
    {
        Sum[] moves = Levels(ray);
        return Sense * costs.Zip(moves, (cost, move) => cost * move.Value).Sum() < 0
            ? FirstThat("stops the ray", index => double.IsFinite(Pushed(index, -moves[index].Value)) && !moves[index].Cancels)
            : "the ray does not improve the objective";
    }

    /// <summary>x and then Ax.</summary>
    private Sum[] Levels(ReadOnlySpan<double> values)
    {
        var levels = new Sum[bounds.Length];
        for (int column = 0; column < costs.Length; column++)
            levels[column] = levels[column].Plus(values[column] * units[column]);
        foreach ((int row, int column, double value) in entries)
            levels[costs.Length + row] = levels[costs.Length + row].Plus(value * levels[column].Value);
        return levels;
    }

    /// <summary>c − Aᵀy and then y.</summary>
    private Sum[] Prices(double[] objective, ReadOnlySpan<double> duals)
    {
        var prices = new Sum[bounds.Length];
        for (int index = 0; index < prices.Length; index++)
        {
            double first = index < costs.Length ? objective[index] : duals[index - costs.Length] / (units[index] * objectiveUnit);
            prices[index] = prices[index].Plus(first);
        }
        foreach ((int row, int column, double value) in entries)
            prices[column] = prices[column].Plus(-value * prices[costs.Length + row].Value);
        return prices;
    }

    private double Pushed(int index, double price) => price > 0 ? bounds[index].Lower : bounds[index].Upper;

    private string NameOf(int index) => index < costs.Length ? $"column {index + 1}" : $"row {index - costs.Length + 1}";

    private string? FirstThat(string fault, Func<int, bool> isFaulty) =>
        Enumerable.Range(0, bounds.Length).Where(isFaulty).Select(index => $"{NameOf(index)} {fault}").FirstOrDefault();

    /// <summary>A sum that knows its largest term, which is the scale of its rounding error.</summary>
    private readonly record struct Sum(double Value, double Largest)
    {
        public bool Cancels => Math.Abs(Value) <= 0.01 * Tolerance * Largest;

        public Sum Plus(double term) => new(Value + term, Math.Max(Largest, Math.Abs(term)));

        public bool Is(double other) => Math.Abs(Value - other) <= Tolerance * Math.Max(1, Largest);
    }
}
