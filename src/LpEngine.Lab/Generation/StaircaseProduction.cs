namespace LpEngine.Lab.Generation;

/// <summary>
/// In each period, products are made on machines and from other products, to meet a demand that peaks in season. Stock, and goods
/// that take a period to make, are all that ties a period to the next. Anything can be bought in at a high price, so a plan exists.
/// </summary>
internal static class StaircaseProduction
{
    private const int ProductsOfMachine = 4;
    private const int PeriodsOfYear = 12;

    public static void Build(Model model, int size, Dice dice)
    {
        int productCount = (int)Math.Sqrt(size), machineCount = 1 + productCount / ProductsOfMachine;
        Product[] products = [.. Enumerable.Range(0, productCount).Select(index => Draw(index, machineCount, dice))];
        Period[] periods = [.. Enumerable.Range(1, Math.Max(2, size / (productCount + machineCount))).Select(number => new Period(
            number,
            model.AddRows($"balance_{number}", productCount, 0, 0),
            model.AddRows($"hours_{number}", machineCount, double.NegativeInfinity, 0)))];

        foreach (Period period in periods)
        {
            Period? next = periods.ElementAtOrDefault(period.Number);
            for (int product = 0; product < productCount; product++)
                AddProduct(model, product, products[product], period, next, dice);
            for (int machine = 0; machine < machineCount; machine++)
            {
                period.Hours[machine].RightHandSide = dice.Between(1500, 2500);
                model.AddColumn($"overtime_{period.Number}_{machine + 1}", dice.Between(5, 15), [(period.Hours[machine], -1)], upper: 500);
            }
        }
    }

    /// <summary>Parts come earlier in the list than what is made of them, so that no product needs itself.</summary>
    private static Product Draw(int index, int machineCount, Dice dice) => new(
        Cost: dice.Between(10, 50),
        Demand: dice.Between(5, 30),
        TakesAPeriod: dice.OneIn(3),
        Parts: [.. dice.Distinct(dice.Between(0, 2), index).Select(part => (part, dice.Between(1, 2)))],
        Work: [.. dice.Distinct(2, machineCount).Select(machine => (machine, dice.Between(1, 5)))]);

    private static void AddProduct(Model model, int index, Product product, Period period, Period? next, Dice dice)
    {
        string suffix = $"{period.Number}_{index + 1}";
        Constraint balance = period.Balance[index];
        int season = 1 + Math.Abs((period.Number + index) % PeriodsOfYear - PeriodsOfYear / 2);
        balance.RightHandSide = season * product.Demand + dice.Below(product.Demand);

        model.AddColumn($"buy_{suffix}", 20 * product.Cost + dice.Below(100), [(balance, 1)]);
        if (next is not null)
            model.AddColumn($"stock_{suffix}", dice.Between(1, 4), [(balance, -1), (next.Balance[index], 1)], upper: 20 * product.Demand);
        if ((product.TakesAPeriod ? next : period) is not { } delivery)
            return;
        model.AddColumn($"make_{suffix}", product.Cost + dice.Below(10),
        [
            (delivery.Balance[index], 1),
            .. product.Parts.Select(use => (period.Balance[use.Part], -use.Count)),
            .. product.Work.Select(use => (period.Hours[use.Machine], use.Hours)),
        ]);
    }

    private sealed record Product(int Cost, int Demand, bool TakesAPeriod, (int Part, int Count)[] Parts, (int Machine, int Hours)[] Work);

    private sealed record Period(int Number, Constraint[] Balance, Constraint[] Hours);
}
