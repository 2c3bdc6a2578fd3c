namespace LpEngine.Lab.Generation;

/// <summary>
/// Sources and customers lie scattered over a square, and a route costs its length (Hitchcock, 1941). Each customer's demand is
/// first given to one of its sources, whose supply is a tenth more than what it was given, so that the model is feasible and tight.
/// </summary>
internal static class TransportationProblem
{
    private const int RoutesOfCustomer = 25;
    private const int Side = 1000;

    public static void Build(Model model, int size, Dice dice)
    {
        int sourceCount = Math.Max(1, size / 4);
        Constraint[] supply = model.AddRows("supply", sourceCount, double.NegativeInfinity, 0);
        Constraint[] demand = model.AddRows("demand", Math.Max(1, size - sourceCount), 0, 0);
        (int X, int Y)[] places = [.. supply.Select(_ => (dice.Below(Side), dice.Below(Side)))];
        for (int customer = 0; customer < demand.Length; customer++)
        {
            (int x, int y, int amount) = (dice.Below(Side), dice.Below(Side), 10 * dice.Between(1, 50));
            int[] sources = dice.Distinct(RoutesOfCustomer, sourceCount);
            demand[customer].RightHandSide = amount;
            supply[sources[dice.Below(sources.Length)]].RightHandSide += amount + amount / 10;
            foreach (int source in sources.Order())
            {
                int length = 1 + Math.Abs(places[source].X - x) + Math.Abs(places[source].Y - y);
                model.AddColumn($"ship_{source + 1}_{customer + 1}", length, [(supply[source], 1), (demand[customer], 1)]);
            }
        }
    }
}
