namespace LpEngine.Lab.Generation;

/// <summary>
/// Commodities flow over a grid that is closed into a ring, and share the capacity of its arcs. Each is first sent on random walks,
/// which give its supplies and demands; the capacities leave little room beyond those walks, so cheaper routes compete.
/// </summary>
internal static class MulticommodityFlow
{
    private const int ArcsOfNode = 4;
    private const int NodesForEachWalk = 8;

    public static void Build(Model model, int size, Dice dice)
    {
        int commodityCount = 2;
        while (commodityCount * commodityCount * commodityCount < size)
            commodityCount++;
        int nodeCount = Math.Max(5, size / (commodityCount + ArcsOfNode)), width = (int)Math.Sqrt(nodeCount);
        int[] strides = [1, nodeCount - 1, width, nodeCount - width];
        int Head(int arc) => (arc / ArcsOfNode + strides[arc % ArcsOfNode]) % nodeCount;

        Constraint[] capacity = model.AddRows("capacity", ArcsOfNode * nodeCount, double.NegativeInfinity, 0);
        int[] lengths = [.. capacity.Select(_ => dice.Between(10, 100))];
        foreach (Constraint arc in capacity)
            arc.RightHandSide = dice.Between(5, 30);

        for (int commodity = 1; commodity <= commodityCount; commodity++)
        {
            Constraint[] balance = model.AddRows($"balance_{commodity}", nodeCount, 0, 0);
            for (int arc = 0; arc < capacity.Length; arc++)
            {
                model.AddColumn(
                    $"flow_{commodity}_{arc + 1}",
                    lengths[arc] + dice.Below(10),
                    [(capacity[arc], 1), (balance[arc / ArcsOfNode], 1), (balance[Head(arc)], -1)]);
            }
            for (int walk = 0; walk <= nodeCount / NodesForEachWalk; walk++)
            {
                (int node, int amount) = (dice.Below(nodeCount), dice.Between(1, 20));
                balance[node].RightHandSide += amount;
                for (int steps = dice.Between(2, 8); steps > 0; steps--)
                {
                    int arc = ArcsOfNode * node + dice.Below(ArcsOfNode);
                    capacity[arc].RightHandSide += amount;
                    node = Head(arc);
                }
                balance[node].RightHandSide -= amount;
            }
        }
    }
}
