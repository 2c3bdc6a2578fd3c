namespace LpEngine.Lab.Generation;

/// <summary>
/// Twice as many columns as rows, each with a few entries anywhere. The bounds are set around a hidden point, and the costs from
/// hidden duals of the right signs; with both the model and its dual feasible, there is an optimum. It is not the hidden point.
/// </summary>
internal static class RandomSparseProgram
{
    private const double Infinity = double.PositiveInfinity;

    public static void Build(Model model, int size, Dice dice)
    {
        Constraint[] rows = model.AddRows("row", size, 0, 0);
        int[] duals = [.. rows.Select(_ => dice.Between(-5, 5))];
        double[] activities = new double[size];
        for (int column = 1; column <= 2 * size; column++)
        {
            (int Row, int Value)[] entries =
                [.. dice.Distinct(dice.Between(2, 5), size).Select(row => (row, dice.Between(1, 9) * (dice.OneIn(2) ? 1 : -1)))];
            int value = dice.Between(0, 10);
            foreach ((int row, int coefficient) in entries)
                activities[row] += coefficient * value;

            (double lower, double upper, int reducedCost) = dice.Below(20) switch
            {
                0 => (-Infinity, Infinity, 0),
                < 6 => (0, value + dice.Between(1, 10), dice.Between(-20, 20)),
                _ => (0.0, Infinity, dice.Between(0, 20)),
            };
            double cost = reducedCost + entries.Sum(entry => entry.Value * duals[entry.Row]);
            model.AddColumn($"x{column}", cost, entries.Select(entry => (rows[entry.Row], (double)entry.Value)), lower, upper);
        }

        for (int row = 0; row < size; row++)
        {
            (double below, double above) = dice.Below(10) switch
            {
                < 2 => (0, 0),
                2 => (dice.Between(0, 20), dice.Between(1, 20)),
                _ => duals[row] > 0 ? (dice.Between(0, 20), Infinity) : (Infinity, (double)dice.Between(0, 20)),
            };
            rows[row].SetBounds(activities[row] - below, activities[row] + above);
        }
    }
}
