using FsCheck;
using FsCheck.Fluent;
using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Integers;

/// <summary>Trials with integer columns, all of which have bounds, so that every search ends.</summary>
internal static class IntegerTrials
{
    /// <summary>A trial that can mostly be enumerated, or a larger one that needs cuts and a tree.</summary>
    public static Trial From(int seed, bool isLarge)
    {
        var dice = new Dice(seed);
        Problem problem = dice.Chance(isLarge ? 0.75 : 0.3)
            ? new Families(dice, isLarge ? dice.Between(6, 18) : dice.Between(2, 4)).Make(dice.Pick(Enum.GetValues<Family>()))
            : WithIntegers(new ProblemGenerator(dice).Make(isLarge || dice.Chance(0.3) ? Shape.Small : Shape.Tiny), dice, isLarge);
        if (!isLarge && problem.Columns.Length <= 8 && dice.Chance(0.4))
            problem = WithSwitches(problem, dice);
        if (dice.Chance(0.3))
            problem = Mirrored(problem, dice);
        problem = dice.Chance(0.5) ? problem.WithoutUnits() : problem.WithUnits(dice.Between(0, 3), dice.Seed());
        SolverOptions[] ways = [Settings.Default, Settings.Default with { Presolve = false }, dice.Pick(Settings.All)];
        return new Trial(problem, [.. ways.Select(way => way with { Seed = dice.Below(100), Gap = 0 })], Edits: [], dice.Seed());
    }

    public static Gen<Trial> Generator(bool isLarge) => Gen.Choose(0, int.MaxValue).Select(seed => From(seed, isLarge));

    /// <summary>
    /// A planted point is whole, and would settle the search at once. So the costs change, and some rows move away from it.
    /// </summary>
    private static Problem WithIntegers(Problem problem, Dice dice, bool isLarge)
    {
        (double share, int reach, double moved) =
            (dice.Pick(0.4, 0.7, 1, 1), isLarge ? dice.Pick(1, 4, 30) : dice.Pick(1, 2, 3), dice.Pick(0, 0.4));
        int certain = dice.Below(problem.Columns.Length);
        return problem with
        {
            Columns = [.. problem.Columns.Select((column, index) => index == certain || dice.Chance(share) ? MakeInteger(column) : column)],
            Rows = [.. problem.Rows.Select(row => dice.Chance(moved) ? row with { Bounds = Move(row.Bounds, dice.Between(-2, 2)) } : row)],
        };

        Column MakeInteger(Column column)
        {
            double lower = column.Planted - dice.Between(0, reach);
            return column with { IsInteger = true, Unit = 1, Cost = column.Cost + dice.Between(-9, 9), Bounds = new(lower, lower + reach) };
        }

        Bounds Move(Bounds bounds, int step) => new(bounds.Lower + step, bounds.Upper + step + dice.Below(4));
    }

    /// <summary>Adds binary columns that, at a price, move some rows out of the way by a big M.</summary>
    private static Problem WithSwitches(Problem problem, Dice dice)
    {
        foreach (int row in dice.Distinct(dice.Between(1, 3), problem.Rows.Length))
        {
            double cost = (problem.Maximize ? -1 : 1) * dice.Between(1, 30);
            double big = (double.IsFinite(problem.Rows[row].Bounds.Upper) ? -1 : 1) * Math.Pow(10, dice.Between(4, 9));
            problem = problem with { Columns = [.. problem.Columns, new Column(cost, new(0, 1), 0, dice.Seed()) { IsInteger = true }] };
            problem = problem.WithCoefficient(row, problem.Columns.Length - 1, big);
        }
        return problem;
    }

    /// <summary>
    /// Turns the objective and some rows round, and puts shift − x for some columns x, so that no sign or zero bound is special.
    /// </summary>
    private static Problem Mirrored(Problem problem, Dice dice)
    {
        // A big M times a far shift gives a bound whose rounding error would decide whether the row can hold.
        int far = problem.Rows.Any(row => row.Terms.Any(term => Math.Abs(term.Value) > 1e6)) ? 1 : 1000;
        int?[] shifts = [.. problem.Columns.Select(_ => dice.Chance(0.5) ? dice.Pick(0, 1, -3, far) : (int?)null)];
        return problem with
        {
            Maximize = !problem.Maximize,
            Columns = [.. problem.Columns.Zip(shifts, MirrorColumn)],
            Rows = [.. problem.Rows.Select(MirrorRow)],
        };

        static Column MirrorColumn(Column column, int? shift) => shift is int by
            ? column with { Bounds = new(by - column.Bounds.Upper, by - column.Bounds.Lower), Planted = by - column.Planted }
            : column with { Cost = 0 - column.Cost };

        Row MirrorRow(Row row)
        {
            (int sign, double moved) = (dice.Sign(), row.Terms.Sum(term => term.Value * (shifts[term.Column] ?? 0)));
            (double lower, double upper) = (row.Bounds.Lower - moved, row.Bounds.Upper - moved);
            return row with
            {
                Bounds = sign > 0 ? new(lower, upper) : new(0 - upper, 0 - lower),
                Terms = [.. row.Terms.Select(term => term with { Value = term.Value * (shifts[term.Column] is null ? sign : -sign) })],
            };
        }
    }
}
