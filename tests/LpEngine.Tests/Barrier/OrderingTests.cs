using LpEngine.Barrier.Cholesky;
using LpEngine.Barrier.Ordering;
using LpEngine.Foundation;

namespace LpEngine.Tests.Barrier;

public class OrderingTests
{
    public static TheoryData<int, int> Shapes => new() { { 1, 0 }, { 9, 0 }, { 12, 300 }, { 150, 200 }, { 700, 600 }, { 400, 2500 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void EveryOrderIsAPermutation(int size, int edgeCount)
    {
        Graph graph = Graphs.Random(size, edgeCount);

        Assert.Equal(Enumerable.Range(0, size), MinimumFill.Order(graph, null, Graphs.Unlimited).Order());
        Assert.Equal(Enumerable.Range(0, size), new NestedDissection(graph, 0, Graphs.Unlimited).Order().Order());
        Assert.Equal(Enumerable.Range(0, size), MinimumDegree.Order(graph, 0, Graphs.Unlimited).Order());
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void TheTreeCountsWhatEliminationFills(int size, int edgeCount)
    {
        Graph graph = Graphs.Random(size, edgeCount);
        var tree = new EliminationTree(graph, MinimumFill.Order(graph, null, Graphs.Unlimited));

        int[] positions = Permutations.Invert(tree.Order);
        HashSet<int>[] rows = [.. tree.Order.Select(node => graph[node].ToArray().Select(other => positions[other]).ToHashSet())];
        for (int column = 0; column < size; column++)
        {
            int[] below = [.. rows[column].Where(row => row > column).Order()];
            Assert.Equal((below.Length, below.FirstOrDefault(-1)), (tree.Heights[column], tree.Parents[column]));
            if (below.Length > 0)
                rows[below[0]].UnionWith(below);
        }
    }

    [Fact]
    public void AStarIsOrderedWithoutFill()
    {
        Graph star = Graphs.Of(500, Enumerable.Range(1, 499).Select(leaf => (0, leaf)));

        Assert.Equal(999, new EliminationTree(star, MinimumFill.Order(star, null, Graphs.Unlimited)).NonzeroCount);
    }

    [Fact]
    public void FillAndDissectionBeatMinimumDegreeOnALattice()
    {
        Graph cube = Graphs.Cube(20);
        double degree = new EliminationTree(cube, MinimumDegree.Order(cube, 0, Graphs.Unlimited)).Operations;

        Assert.InRange(new EliminationTree(cube, MinimumFill.Order(cube, null, Graphs.Unlimited)).Operations, 0, 0.9 * degree);
        Assert.InRange(new EliminationTree(cube, new NestedDissection(cube, 0, Graphs.Unlimited).Order()).Operations, 0, 0.8 * degree);
    }

    [Fact]
    public void AnOrderingIsAbandonedSoonAfterItsBudget()
    {
        (Graph cube, WorkBudget whole, var scant) = (Graphs.Cube(20), Graphs.Unlimited, new WorkBudget(500_000, new SolveMonitor()));
        MinimumFill.Order(cube, null, whole);

        Assert.Null(MinimumFill.Order(cube, null, scant));
        Assert.InRange(scant.Spent, 500_000, whole.Spent / 3);
        Assert.Null(new NestedDissection(cube, 0, new WorkBudget(500_000, new SolveMonitor())).Order());
    }
}
