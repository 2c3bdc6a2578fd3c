namespace LpEngine.Lab.Generation;

/// <summary>
/// Each element must be covered by sets that add up to one. The sets take the elements in turn as their first member, so that all can
/// be covered, and draw the others from nearby, as the trips of a crew's duty are near in time. Costs take few values, so ties abound.
/// </summary>
internal static class SetCovering
{
    private const int SetsOfElement = 10;
    private const int Neighbourhood = 200;

    public static void Build(Model model, int size, Dice dice)
    {
        Constraint[] cover = model.AddRows("cover", size, 1, double.PositiveInfinity);
        for (int set = 0; set < SetsOfElement * size; set++)
        {
            int first = set / SetsOfElement;
            int[] others = dice.Distinct(dice.Between(1, 9), Math.Min(Neighbourhood, size - 1));
            (Constraint, double)[] members = [(cover[first], 1), .. others.Select(offset => (cover[(first + 1 + offset) % size], 1))];
            model.AddColumn($"set_{set + 1}", members.Length + dice.Between(1, 10), members, upper: 1);
        }
    }
}
