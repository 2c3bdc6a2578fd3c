namespace LpEngine.Properties.Generation;

internal enum Shape
{
    Tiny,
    Small,
    Medium,

    /// <summary>Enough work for the default method to hand over to the barrier.</summary>
    Large,
    Wide,
    Tall,
}

/// <summary>
/// Builds a problem around a planted point and planted prices that meet complementary slackness, so that it has an optimum, often a
/// degenerate one. Then it may spoil the costs, the bounds or both, which leads to every other status.
/// </summary>
internal sealed class ProblemGenerator
{
    private readonly Dice dice;

    /// <summary>How often a bound is met by the planted point, and how often such a bound has no price.</summary>
    private readonly double tightness, degeneracy;

    /// <summary>How often a side has no bound.</summary>
    private readonly double openness;

    /// <summary>How far away a bound may be that is not met.</summary>
    private readonly int reach;

    public ProblemGenerator(Dice dice)
    {
        this.dice = dice;
        (tightness, degeneracy, openness) = (dice.Pick(0.2, 0.4, 0.4, 0.7), dice.Pick(0, 0.3, 0.7), dice.Pick(0, 0.4, 0.6, 0.9));
        reach = dice.Pick(2, 5, 5, 20, 20, 1000, 100_000);
    }

    public Problem Make(Shape shape)
    {
        (int rows, int columns) = shape switch
        {
            Shape.Tiny => (dice.Between(0, 5), dice.Between(1, 6)),
            Shape.Small => (dice.Between(4, 16), dice.Between(4, 20)),
            Shape.Medium => (dice.Between(30, 160), dice.Between(40, 220)),
            Shape.Large => (dice.Between(300, 500), dice.Between(500, 800)),
            Shape.Wide => (dice.Between(5, 40), dice.Between(1500, 4000)),
            _ => (dice.Between(1000, 3000), dice.Between(5, 40)),
        };
        Problem problem = Plant(new Pattern(dice, rows, columns), isStandard: dice.Chance(shape == Shape.Wide ? 0.8 : 0.3));
        if (dice.Chance(0.4))
            problem = SpoilCosts(problem);
        if (dice.Chance(0.1))
            problem = AddContradiction(problem);
        else if (dice.Chance(0.15))
            problem = SpoilBounds(problem);
        problem = problem with
        {
            Rows = [.. problem.Rows.Select(row => row with { Seed = dice.Seed() })],
            Columns = [.. problem.Columns.Select(column => column with { Seed = dice.Seed() })],
        };
        return dice.Chance(0.5) ? problem : problem.WithUnits(dice.Between(0, 4), dice.Seed());
    }

    /// <summary>Bounds of any kind that hold a value.</summary>
    public Bounds Around(double value) => new(value - Distance(), value + Distance());

    private double Distance() => dice.Chance(tightness) ? 0 : dice.Chance(openness) ? double.PositiveInfinity : dice.Between(1, reach);

    /// <summary>In standard form every variable is only nonnegative, as in the wide models that sifting is for.</summary>
    private Problem Plant(Pattern pattern, bool isStandard)
    {
        bool maximize = dice.Chance(0.5);
        Column[] columns = [.. Enumerable.Range(0, pattern.ColumnCount).Select(_ => isStandard ? NonnegativeColumn() : AnyColumn())];
        double[] costs = [.. columns.Select(column => Price(column.Bounds, column.Planted))];
        var problem = new Problem([], columns, maximize, dice.Pick(0, 0, 7, -100));

        Row[] rows = [.. pattern.Rows.Select(row => PlantRow(problem, row))];
        foreach (Row row in rows)
        {
            double dual = Price(row.Bounds, problem.PlantedActivity(row.Terms));
            foreach (Term term in row.Terms)
                costs[term.Column] += dual * term.Value;
        }
        columns = [.. columns.Zip(costs, (column, cost) => column with { Cost = maximize ? 0 - cost : cost })];
        return problem with { Rows = rows, Columns = columns };
    }

    private Column NonnegativeColumn() => new(0, Bounds.AtLeast(0), dice.Chance(tightness) ? 0 : dice.Between(1, 5));

    private Column AnyColumn()
    {
        int value = dice.Chance(0.4) ? 0 : dice.Between(-5, 5);
        return new Column(0, Around(value), value);
    }

    private Row PlantRow(Problem problem, PatternRow row)
    {
        Term[] terms = [.. row.IsForcing ? row.Terms.Select(PushOntoBound) : row.Terms];
        double activity = problem.PlantedActivity(terms);
        return new Row(row.IsForcing ? Bounds.AtMost(activity) : row.IsEquation ? new Bounds(activity, activity) : Around(activity), terms);

        Term PushOntoBound(Term term) =>
            term with { Value = double.CopySign(term.Value, IsAtLower(problem.Columns[term.Column]) ? 1 : -1) };

        static bool IsAtLower(Column column) => column.Planted == column.Bounds.Lower;
    }

    /// <summary>A price with a sign that the bounds met by the value allow.</summary>
    private double Price(Bounds bounds, double value) =>
        dice.Chance(degeneracy) ? 0 : dice.Between(value == bounds.Upper ? -5 : 0, value == bounds.Lower ? 5 : 0);

    private Problem SpoilCosts(Problem problem)
    {
        (double share, int largest) = (dice.Pick(0.2, 1, 1), dice.Pick(0, 1, 9, 9, 9, 1000));
        return problem with
        {
            Columns =
                [.. problem.Columns.Select(column => dice.Chance(share) ? column with { Cost = dice.Between(-largest, largest) } : column)],
        };
    }

    /// <summary>Moves the bounds of some rows away from the planted point. Now and then a variable's bounds cross.</summary>
    private Problem SpoilBounds(Problem problem)
    {
        foreach (int row in dice.Distinct(dice.Between(1, 4), problem.Rows.Length))
        {
            double moved = problem.PlantedActivity(problem.Rows[row].Terms) + dice.Between(-9, 9);
            problem = problem.WithRow(row, problem.Rows[row] with { Bounds = Around(moved) });
        }
        int column = dice.Below(problem.Columns.Length);
        return dice.Chance(0.03) ? problem.WithColumn(column, problem.Columns[column] with { Bounds = new Bounds(1, 0) }) : problem;
    }

    /// <summary>Adds up some rows that are bounded below, and asks for a little less than they imply.</summary>
    private Problem AddContradiction(Problem problem)
    {
        (Row Row, int Multiple)[] parts =
        [
            .. dice.Distinct(dice.Between(1, 6), problem.Rows.Length).Select(row => (Row: problem.Rows[row], Multiple: dice.Between(1, 3)))
                .Where(part => double.IsFinite(part.Row.Bounds.Lower)),
        ];
        List<Term> sum = Pattern.Combine(parts.Select(part => (part.Row.Terms.AsEnumerable(), part.Multiple)));
        double least = parts.Sum(part => part.Row.Bounds.Lower * part.Multiple);
        return problem with { Rows = [.. problem.Rows, new Row(Bounds.AtMost(least - dice.Between(1, 3)), [.. sum])] };
    }
}
