using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Integers;

/// <summary>Collects the columns and rows of a problem that is to be minimised. A column is known by its index.</summary>
internal sealed class Sketch(Dice dice)
{
    private readonly List<Column> columns = [];
    private readonly List<Row> rows = [];

    public int Integer(double cost, double upper = 1) => Add(cost, upper, isInteger: true);

    public int Continuous(double cost, double upper = double.PositiveInfinity) => Add(cost, upper, isInteger: false);

    public void AtMost(double limit, params IEnumerable<(int Column, int Value)> terms) => Add(Bounds.AtMost(limit), terms);

    public void AtLeast(double limit, params IEnumerable<(int Column, int Value)> terms) => Add(Bounds.AtLeast(limit), terms);

    public void Exactly(double value, params IEnumerable<(int Column, int Value)> terms) => Add(new Bounds(value, value), terms);

    public Problem ToProblem() => new([.. rows], [.. columns], Maximize: false, Constant: 0);

    private int Add(double cost, double upper, bool isInteger)
    {
        columns.Add(new Column(cost, new Bounds(0, upper), Planted: 0, dice.Seed()) { IsInteger = isInteger });
        return columns.Count - 1;
    }

    private void Add(Bounds bounds, IEnumerable<(int Column, int Value)> terms) =>
        rows.Add(new Row(bounds, [.. terms.Where(term => term.Value != 0).Select(term => new Term(term.Column, term.Value))], dice.Seed()));
}
