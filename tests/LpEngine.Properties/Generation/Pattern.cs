namespace LpEngine.Properties.Generation;

/// <summary>A row of the matrix. Some structures need it to be an equation, or to force its variables onto their bounds.</summary>
internal sealed record PatternRow(List<Term> Terms, bool IsEquation = false, bool IsForcing = false);

/// <summary>A matrix of whole numbers: a random or network core, and on top of it the structures that presolve looks for.</summary>
internal sealed class Pattern
{
    private readonly Dice dice;
    private readonly Func<double> magnitude;

    public Pattern(Dice dice, int rows, int columns)
    {
        (this.dice, ColumnCount) = (dice, columns);
        bool isSmall = rows * columns <= 200;
        magnitude = dice.Below(isSmall ? 10 : 8) switch
        {
            0 or 1 => () => 1,
            2 or 3 or 4 => () => dice.Between(1, 3),
            5 or 6 or 7 => () => dice.Between(1, 9),
            8 => () => dice.Between(1, 999),
            _ => () => dice.Between(1, 9) * dice.Pick(1, 1, 1, 10, 100, 1000),
        };

        if (rows > 1 && dice.Chance(0.15))
            AddNetwork(rows);
        else
            AddRandomCore(rows, dice.Pick(2, 3, 3, 4, 6, 10));
        Action[] structures =
        [
            AddShortRow, AddShortRow, AddDoubletonEquation, AddParallelRow, AddDependentRow, AddForcingRow,
            AddShortColumn, AddShortColumn, AddParallelColumn,
        ];
        for (int count = dice.Chance(0.3) ? 0 : dice.Between(1, 4 + (Math.Min(rows, columns) / 4)); count > 0; count--)
            dice.Pick(structures)();
    }

    public List<PatternRow> Rows { get; } = [];

    public int ColumnCount { get; private set; }

    /// <summary>The sum of some multiples of rows.</summary>
    public static List<Term> Combine(IEnumerable<(IEnumerable<Term> Terms, int Multiple)> parts) =>
    [
        .. parts.SelectMany(part => part.Terms.Select(term => term with { Value = term.Value * part.Multiple }))
            .GroupBy(term => term.Column, (column, terms) => new Term(column, terms.Sum(term => term.Value)))
            .Where(term => term.Value != 0),
    ];

    private double Coefficient() => dice.Sign() * magnitude();

    private int Multiple() => dice.Sign() * dice.Between(1, 3);

    private List<Term> RandomTerms(int count) => [.. dice.Distinct(count, ColumnCount).Select(column => new Term(column, Coefficient()))];

    /// <summary>Each line of the longer side gets about this many entries. With one sign, it is a packing or covering matrix.</summary>
    private void AddRandomCore(int rows, int length)
    {
        Func<double> value = dice.Chance(0.2) ? magnitude : Coefficient;
        for (int row = 0; row < rows; row++)
            Rows.Add(new PatternRow([]));
        for (int line = 0; line < Math.Max(rows, ColumnCount); line++)
        {
            foreach (int other in dice.Distinct(dice.Between(length - 1, length + 1), Math.Min(rows, ColumnCount)))
                Rows[rows > ColumnCount ? line : other].Terms.Add(new Term(rows > ColumnCount ? other : line, value()));
        }
    }

    /// <summary>Flow balances, which add up to zero and make nearly every vertex degenerate.</summary>
    private void AddNetwork(int nodes)
    {
        for (int node = 0; node < nodes; node++)
            Rows.Add(new PatternRow([], IsEquation: true));
        for (int arc = 0; arc < ColumnCount; arc++)
        {
            int[] ends = dice.Distinct(2, nodes);
            Rows[ends[0]].Terms.Add(new Term(arc, 1));
            Rows[ends[1]].Terms.Add(new Term(arc, -1));
        }
    }

    private void AddShortRow() => Rows.Add(new PatternRow(RandomTerms(dice.Between(0, 2))));

    private void AddDoubletonEquation() => Rows.Add(new PatternRow(RandomTerms(2), IsEquation: true));

    private void AddForcingRow() => Rows.Add(new PatternRow(RandomTerms(dice.Between(2, 4)), IsForcing: true));

    private void AddParallelRow()
    {
        if (Rows.Count > 0)
            Rows.Add(new PatternRow(Combine([(dice.Pick(Rows).Terms, Multiple())])));
    }

    private void AddDependentRow()
    {
        int[] parts = dice.Distinct(dice.Between(2, 3), Rows.Count);
        bool areEquations = dice.Chance(0.6);
        foreach (int row in parts)
            Rows[row] = Rows[row] with { IsEquation = areEquations || Rows[row].IsEquation };
        Rows.Add(new PatternRow(Combine(parts.Select(row => (Rows[row].Terms.AsEnumerable(), Multiple()))), areEquations));
    }

    private void AddShortColumn()
    {
        foreach (int row in dice.Distinct(dice.Pick(0, 1, 1, 1, 2), Rows.Count))
            Rows[row].Terms.Add(new Term(ColumnCount, Coefficient()));
        ColumnCount++;
    }

    private void AddParallelColumn()
    {
        (int source, int multiple) = (dice.Below(ColumnCount), Multiple());
        foreach (PatternRow row in Rows)
        {
            if (row.Terms.Find(term => term.Column == source) is { Value: not 0 } twin)
                row.Terms.Add(new Term(ColumnCount, twin.Value * multiple));
        }
        ColumnCount++;
    }
}
