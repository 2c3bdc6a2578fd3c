using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Integers;

internal enum Family
{
    Covering,
    Partitioning,
    IndependentSet,
    Knapsacks,
    Assignment,
    FacilityLocation,
    LotSizing,
    FixedCharges,
    NetworkDesign,
    Sequencing,
}

/// <summary>
/// The classical kinds of integer model, with random data. A size of 3 can be enumerated, and one of 30 takes a real search.
/// </summary>
internal sealed class Families(Dice dice, int size)
{
    private readonly Sketch sketch = new(dice);

    public Problem Make(Family family)
    {
        Action add = family switch
        {
            Family.Covering => AddCovering,
            Family.Partitioning => AddPartitioning,
            Family.IndependentSet => AddIndependentSet,
            Family.Knapsacks => AddKnapsacks,
            Family.Assignment => AddAssignment,
            Family.FacilityLocation => AddFacilityLocation,
            Family.LotSizing => AddLotSizing,
            Family.FixedCharges => () => AddNetwork(commodities: 1, mostModules: 1),
            Family.NetworkDesign => () => AddNetwork(commodities: 3, mostModules: 9),
            _ => AddSequencing,
        };
        add();
        return sketch.ToProblem();
    }

    private static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static IEnumerable<(int, int)> Sum(IEnumerable<int> columns) => columns.Select(column => (column, 1));

    private void AddCovering()
    {
        int dearest = dice.Pick(3, 20, 100);
        int[] sets = Many(4 * size, _ => sketch.Integer(dice.Between(1 + dearest / 3, dearest)));
        for (int item = 0; item < 4 * size; item++)
            sketch.AtLeast(1, Sum(dice.Distinct(dice.Between(2, 3 + size / 3), sets.Length).Select(set => sets[set])));
    }

    /// <summary>Crews for flights. Some dear rosters of one flight each make sure of a solution.</summary>
    private void AddPartitioning()
    {
        int[][] rosters = [.. Many(size, flight => new[] { flight }), .. Many(size * size, _ => dice.Distinct(dice.Between(2, 7), size))];
        int[] chosen = [.. rosters.Select(roster => sketch.Integer(200 + 100 * roster.Length + dice.Below(300)))];
        for (int flight = 0; flight < size; flight++)
            sketch.Exactly(1, Sum(chosen.Where(roster => rosters[roster].Contains(flight))));
    }

    private void AddIndependentSet()
    {
        int heaviest = dice.Pick(1, 50);
        int[] nodes = Many(3 * size, _ => sketch.Integer(-dice.Between(1, heaviest)));
        for (int edge = dice.Between(2, 5) * nodes.Length; edge > 0; edge--)
            sketch.AtMost(1, Sum(dice.Distinct(2, nodes.Length)));
    }

    private void AddKnapsacks()
    {
        (int copies, double density) = (dice.Pick(1, 1, 3), dice.Pick(0.3, 1));
        int rows = density < 1 ? 2 + size / 3 : dice.Between(1, 4);
        int[][] weights = Many(rows, _ => Many(2 * size, _ => dice.Chance(density) ? dice.Between(1, 200) : 0));
        int[] items = Many(2 * size, item => sketch.Integer(-weights.Sum(row => row[item]) / rows - dice.Between(1, 60), copies));
        foreach (int[] row in weights)
            sketch.AtMost(copies * row.Sum() / dice.Between(2, 4), items.Zip(row));
    }

    private void AddAssignment()
    {
        (int machines, int jobs) = (2 + size / 8, 1 + size);
        int[][] takes = Many(machines, _ => Many(jobs, _ => sketch.Integer(dice.Between(10, 50))));
        for (int job = 0; job < jobs; job++)
            sketch.Exactly(1, Sum(takes.Select(machine => machine[job])));
        foreach (int[] machine in takes)
            sketch.AtMost(12 * jobs / machines, machine.Select(column => (column, dice.Between(5, 25))));
    }

    private void AddFacilityLocation()
    {
        int[] demands = Many(size, _ => dice.Between(5, 35)), sites = Many(2 + size / 2, _ => sketch.Integer(dice.Between(300, 900)));
        int[][] flows = Many(sites.Length, _ => Many(size, _ => sketch.Continuous(dice.Between(1, 20))));
        for (int customer = 0; customer < size; customer++)
            sketch.Exactly(demands[customer], Sum(flows.Select(site => site[customer])));
        foreach (int site in sites)
            sketch.AtMost(0, [.. Sum(flows[site]), (site, -dice.Between(2, 5) * demands.Sum() / sites.Length - dice.Below(9))]);
    }

    /// <summary>Products share a machine. Making any of one in a period costs a setup, by a row with a big M.</summary>
    private void AddLotSizing()
    {
        (int products, int periods, int big) = (1 + size / 6, 3 + size / 6, dice.Pick(500, 500, 100_000));
        int[][] made = Many(products, _ => Many(periods, _ => sketch.Continuous(0)));
        foreach (int[] product in made)
        {
            int[] stock = Many(periods, _ => sketch.Continuous(dice.Between(1, 3)));
            for (int period = 0; period < periods; period++)
            {
                (int, int)[] carried = period == 0 ? [(sketch.Continuous(50), 1)] : [(stock[period - 1], 1)];
                sketch.Exactly(dice.Between(0, 100), [.. carried, (product[period], 1), (stock[period], -1)]);
                sketch.AtMost(0, (product[period], 1), (sketch.Integer(dice.Between(100, 400)), -big));
            }
        }
        for (int period = 0; period < periods; period++)
            sketch.AtMost(85 * products, Sum(made.Select(product => product[period])));
    }

    /// <summary>Flows on a ring with chords. An arc's capacity is bought in modules.</summary>
    private void AddNetwork(int commodities, int mostModules)
    {
        int nodes = 2 + size / commodities;
        int[][] arcs =
            [.. Many(nodes, node => new[] { node, (node + 1) % nodes }), .. Many(nodes * (1 + size / 10), _ => dice.Distinct(2, nodes))];
        int[][] flows = Many(commodities, _ => Many(arcs.Length, _ => sketch.Continuous(dice.Between(0, 4))));
        int total = 0;
        foreach (int[] flow in flows)
        {
            int[] needs = Many(nodes, _ => dice.Chance(0.5) ? dice.Between(1, 20) : 0);
            total += needs.Sum();
            needs[dice.Below(nodes)] -= needs.Sum();
            for (int node = 0; node < nodes; node++)
                sketch.Exactly(needs[node], flow.Zip(arcs, (column, ends) => (column, ends[1] == node ? 1 : ends[0] == node ? -1 : 0)));
        }
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            int module = 1 + total / mostModules / (arc < nodes ? 1 : dice.Between(1, 3));
            sketch.AtMost(0, [.. Sum(flows.Select(flow => flow[arc])), (sketch.Integer(dice.Between(30, 150), mostModules), -module)]);
        }
    }

    /// <summary>Jobs on one machine, with the least weighted lateness. Of each two, one goes first.</summary>
    private void AddSequencing()
    {
        int[] lengths = Many(3 + size / 6, _ => dice.Between(2, 20)), starts = Many(lengths.Length, _ => sketch.Continuous(0));
        int big = lengths.Sum() * dice.Pick(2, 1000);
        foreach (int job in starts)
        {
            sketch.AtLeast(dice.Below(lengths.Sum() / 2), (job, 1));
            sketch.AtMost(dice.Below(lengths.Sum()) - lengths[job], (job, 1), (sketch.Continuous(dice.Between(1, 9)), -1));
            foreach (int other in starts[..job])
            {
                int goesFirst = sketch.Integer(0);
                sketch.AtMost(big - lengths[job], (job, 1), (other, -1), (goesFirst, big));
                sketch.AtMost(-lengths[other], (other, 1), (job, -1), (goesFirst, -big));
            }
        }
    }
}
