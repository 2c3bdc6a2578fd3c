using LpEngine.Barrier.Cholesky;
using LpEngine.Barrier.Ordering;
using LpEngine.Foundation;

namespace LpEngine.Barrier;

/// <summary>
/// The analysis of a program's pattern: which system to factorise, in which order, and what the whole solve will cost.
/// Costs are counted work, in which a unit is about a nanosecond. A plan is immutable.
/// </summary>
internal sealed class BarrierPlan
{
    private const int LongestShortColumn = 40;

    /// <summary>The most values that a factor may hold, which is four gigabytes.</summary>
    private const double LargestFactor = 5e8;

    private BarrierPlan(LinearProgram program, SystemPattern pattern, Graph graph, EliminationTree tree)
    {
        (Program, Pattern, Graph, Tree, Supernodes) = (program, pattern, graph, tree, new Supernodes(tree));
        PredictedWork = BarrierCost.OfSolve(program, pattern.ProductCount, Supernodes.FactorWork, Supernodes.SolveWork);
    }

    public LinearProgram Program { get; }

    public SystemPattern Pattern { get; }

    public Graph Graph { get; }

    public EliminationTree Tree { get; }

    public Supernodes Supernodes { get; }

    /// <summary>The work that is still to come: the barrier method and the crossover, without this analysis.</summary>
    public long PredictedWork { get; }

    /// <summary>A rough lower estimate of the work of analysis and solve together, from the lengths of the columns alone.</summary>
    public static long Screen(LinearProgram program)
    {
        long products = new SystemPattern(program, LongestShortColumn).ProductCount;
        return BarrierCost.OfSolve(program, products, 20.0 * program.RowCount, 6.0 * program.RowCount) / 2;
    }

    /// <summary>Returns null if the analysis would pass its budget of work, if it is interrupted, or if the factor is too large.</summary>
    public static BarrierPlan? Analyze(LinearProgram program, long budget, SolveMonitor monitor)
    {
        var pattern = new SystemPattern(program, LongestShortColumn);
        if (4 * pattern.ProductCount > budget || monitor.Interruption is not null)
            return null;
        Graph graph = pattern.BuildGraph();
        monitor.Charge(SolveStep.Ordering, 2 * pattern.ProductCount + 8L * program.Matrix.NonzeroCount);
        if (40L * graph.EntryCount > budget)
            return null;
        var plan = new BarrierPlan(program, pattern, graph, new EliminationTree(graph, MinimumDegree.Order(graph)));
        monitor.Charge(SolveStep.Ordering, 40L * graph.EntryCount + 200L * graph.NodeCount);
        return plan.Supernodes.EntryCount <= LargestFactor ? plan : null;
    }
}
