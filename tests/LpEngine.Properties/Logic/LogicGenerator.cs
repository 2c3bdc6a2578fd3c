using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Logic;

/// <summary>
/// Small problems with a few constructs each. Many columns lack a bound or have a huge one, so that the search often has no M, and the
/// relaxation often no optimum.
/// </summary>
internal sealed class LogicGenerator(Dice dice)
{
    private readonly List<Column> columns = [];
    private readonly List<Row> rows = [];
    private readonly List<IndicatorRow> indicators = [];
    private readonly List<OrderedColumns> sets = [];
    private readonly List<FunctionColumn> functions = [];
    private readonly HashSet<int> semiContinuous = [];

    /// <summary>The share of the continuous columns' bounds that are missing or huge.</summary>
    private readonly double openShare = dice.Pick(0, 0.3, 0.6, 0.9);

    public LogicProblem Make()
    {
        for (int count = dice.Between(2, 5); count > 0; count--)
            columns.Add(dice.Chance(0.2) ? Integer(dice.Between(-1, 1), dice.Between(1, 3)) : Continuous());
        for (int count = dice.Pick(0, 1, 1, 2, 2, 2, 3, 3); count > 0; count--)
            dice.Pick<Action>(AddIndicators, AddIndicators, AddSemiContinuous, AddSet, AddSet, AddExtremum, AddCurve)();

        int firstPlain = rows.Count;
        for (int count = dice.Between(1, 4); count > 0; count--)
            rows.Add(RowNearPlanted(miss: dice.Pick(0, 0, 0, 1, 3)));
        bool hasNoConstruct = indicators.Count + sets.Count + functions.Count + semiContinuous.Count == 0;
        int[] lazyRows =
            hasNoConstruct || dice.Chance(0.3) ? [.. Enumerable.Range(firstPlain, dice.Between(1, rows.Count - firstPlain))] : [];

        var plain = new Problem([.. rows], [.. columns], Maximize: dice.Chance(0.5), Constant: 0);
        if (dice.Chance(0.5))
        {
            plain = plain.WithUnits(dice.Between(0, 2), dice.Seed());
            plain = functions.Aggregate(plain, (each, function) => each.WithColumn(function.Result, columns[function.Result]));
        }
        return new LogicProblem(plain, [.. indicators], [.. semiContinuous], [.. sets], [.. functions], lazyRows);
    }

    private Column Integer(int lower, int width) =>
        new(dice.Between(-9, 9), new Bounds(lower, lower + width), lower + dice.Between(0, width), dice.Seed()) { IsInteger = true };

    private Column Continuous()
    {
        double lower = dice.Chance(0.65) ? 0 : -Reach(), upper = dice.Chance(0.08) ? 0 : Reach();
        double planted = Math.Clamp(dice.Pick(0, 0, dice.Between(-6, 9)), lower, upper);
        return new Column(dice.Between(-9, 9), new Bounds(lower, upper), planted, dice.Seed());
    }

    private double Reach() => !dice.Chance(openShare) ? dice.Pick(dice.Between(1, 12), dice.Between(1, 12), 1000, 900_000)
        : dice.Chance(0.75) ? double.PositiveInfinity
        : dice.Pick(3e6, 1e8);

    private Term[] Terms(int most) =>
        [.. dice.Distinct(dice.Between(1, most), columns.Count).Select(column => new Term(column, dice.Sign() * dice.Pick(1, 1, 2, 3, 7)))];

    /// <summary>A row that the planted point meets, or misses by up to so much.</summary>
    private Row RowNearPlanted(int miss)
    {
        Term[] terms = Terms(4);
        double level = terms.Sum(term => term.Value * columns[term.Column].Planted) + dice.Between(-miss, miss);
        (double lower, double upper) = (level - dice.Below(6), level + dice.Below(6));
        Bounds bounds = dice.Pick(Bounds.AtLeast(lower), Bounds.AtMost(upper), new(lower, upper), new(lower, upper), Bounds.Exactly(level));
        return new Row(bounds, terms, dice.Seed());
    }

    private void AddIndicators()
    {
        int binary = columns.Count;
        columns.Add(dice.Chance(0.08) ? Integer(dice.Below(2), 0) : Integer(0, 1));
        for (int count = dice.Between(1, 3); count > 0; count--)
        {
            indicators.Add(new IndicatorRow(rows.Count, binary, dice.Chance(0.5)));
            Row row = RowNearPlanted(miss: dice.Pick(0, 4, 12));
            rows.Add(dice.Chance(0.02) ? row with { Bounds = new(2, 1) } : row);
        }
    }

    private void AddSemiContinuous()
    {
        int column = dice.Below(columns.Count);
        if (indicators.Exists(each => each.Binary == column) || functions.Exists(each => each.Result == column))
            return;
        double near = dice.Between(-1, 6);
        double far = columns[column].IsInteger || dice.Chance(0.1) ? near + dice.Between(-1, 2) : near + Reach();
        int sign = dice.Pick(1, 1, 1, -1);
        Bounds bounds = sign > 0 ? new(near, far) : new(0 - far, 0 - near);
        columns[column] = columns[column] with { Bounds = bounds, Planted = dice.Pick(0, sign * near) };
        semiContinuous.Add(column);
    }

    private void AddSet() => sets.Add(new OrderedColumns(dice.Between(1, 2), dice.Distinct(dice.Between(2, 5), columns.Count)));

    private void AddExtremum()
    {
        Argument first = new(Terms(2), dice.Between(-3, 3));
        Argument opposite = new([.. first.Terms.Select(term => term with { Value = -term.Value })], 0 - first.Constant);
        Argument[] arguments = dice.Chance(0.3)
            ? [first, opposite]
            : [first, .. Enumerable.Range(0, dice.Between(0, 2)).Select(_ =>
                new Argument(dice.Chance(0.2) ? [] : Terms(2), dice.Between(-5, 5)))];
        int side = dice.Sign();
        AddFunction(new FunctionColumn(columns.Count, side, arguments), side * arguments.Max(argument => side * PlantedValue(argument)));
    }

    private void AddCurve()
    {
        var argument = new Argument(Terms(2), dice.Between(-3, 3));
        (double X, double Y)[] points = [(PlantedValue(argument) - dice.Below(4), dice.Between(-5, 5))];
        for (int count = dice.Between(1, 3); count > 0; count--)
            points = [.. points, (points[^1].X + dice.Between(1, 5), points[^1].Y + dice.Between(-7, 7))];
        AddFunction(new FunctionColumn(columns.Count, Side: 0, [argument], points), points[0].Y);
    }

    private double PlantedValue(Argument argument) =>
        argument.Constant + argument.Terms.Sum(term => term.Value * columns[term.Column].Planted);

    private void AddFunction(FunctionColumn function, double planted)
    {
        Bounds bounds =
            dice.Chance(0.8) ? Bounds.Free : dice.Pick(Bounds.AtLeast(planted - dice.Below(4)), Bounds.AtMost(planted + dice.Below(4)));
        columns.Add(new Column(dice.Pick(0, dice.Between(-9, 9), dice.Between(-9, 9)), bounds, planted));
        functions.Add(function);
    }
}
