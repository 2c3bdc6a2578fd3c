using System.Numerics;
using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Oracles;

/// <summary>Reads the proof in an exact solution with no tolerance, on the problem's whole numbers.</summary>
internal sealed class ExactProofReader(Problem problem, ExactSolution exact)
{
    private readonly Model model = exact.Rounded.Model;

    /// <summary>Columns first, and then rows. Every vector below is in this order.</summary>
    private readonly Bounds[] bounds = [.. problem.Columns.Select(column => column.Bounds), .. problem.Rows.Select(row => row.Bounds)];

    private int Sense => problem.Maximize ? -1 : 1;

    public static Rational Of(decimal unit) =>
        new(new BigInteger(unit * (decimal)BigInteger.Pow(10, unit.Scale)), BigInteger.Pow(10, unit.Scale));

    public void AssertHolds()
    {
        if (exact.Status == SolveStatus.Infeasible)
        {
            Assert.True(bounds.Any(each => each.Lower > each.Upper) || Least(Prices(exact.Farkas, 0), 1) > 0, "The Farkas vector fails.");
            return;
        }

        Rational[] levels = Levels(exact.Value);
        Assert.True(
            levels.Zip(bounds).All(pair => !(pair.First < Whole(pair.Second.Lower)) && !(pair.First > Whole(pair.Second.Upper))),
            "The point is not feasible.");
        if (exact.Status == SolveStatus.Unbounded)
        {
            Rational[] moves = Levels(exact.Ray);
            Assert.True(Sense * Cost(moves) < 0, "The ray does not improve the objective.");
            Assert.True(moves.Index().All(move => move.Item == 0 || Pushed(move.Index, -move.Item) is null), "A bound stops the ray.");
            return;
        }

        Rational unit = Of(problem.ObjectiveUnit);
        Assert.Equal(Cost(levels), Least(Prices(row => exact.Dual(row) / unit, 1), Sense));
        Assert.Equal((Cost(levels) + (long)problem.Constant) * unit, exact.Objective);
    }

    private static Rational? Whole(double number) => double.IsFinite(number) ? (long)number : null;

    private static Rational Sum(IEnumerable<Rational> terms) => terms.Aggregate(default(Rational), (sum, term) => sum + term);

    private Rational Cost(Rational[] levels) => Sum(problem.Columns.Zip(levels, (column, level) => (long)column.Cost * level));

    private Rational? Pushed(int index, Rational price) => Whole(price > 0 ? bounds[index].Lower : bounds[index].Upper);

    /// <summary>Each price times the bound that it pushes against, or null if one has no such bound.</summary>
    private Rational? Least(Rational[] prices, int sense) => prices.Index().Where(price => price.Item != 0)
        .Aggregate((Rational?)0, (sum, price) => sum + (price.Item * Pushed(price.Index, sense * price.Item)));

    /// <summary>x and then Ax.</summary>
    private Rational[] Levels(Func<Variable, Rational> shown)
    {
        Rational[] values = [.. model.Variables.Zip(problem.Columns, (variable, column) => shown(variable) * Of(column.Unit))];
        return [.. values, .. problem.Rows.Select(row => Sum(row.Terms.Select(term => (long)term.Value * values[term.Column])))];
    }

    /// <summary>A multiple of c less Aᵀy, and then y.</summary>
    private Rational[] Prices(Func<Constraint, Rational> shown, int costMultiple)
    {
        Rational[] duals = [.. model.Constraints.Zip(problem.Rows, (constraint, row) => shown(constraint) * Of(row.Unit))];
        Rational[] reducedCosts = [.. problem.Columns.Select(column => (Rational)(costMultiple * (long)column.Cost))];
        foreach ((Row row, Rational dual) in problem.Rows.Zip(duals))
        {
            foreach (Term term in row.Terms)
                reducedCosts[term.Column] -= (long)term.Value * dual;
        }
        return [.. reducedCosts, .. duals];
    }
}
