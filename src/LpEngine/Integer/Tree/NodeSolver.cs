using LpEngine.Integer.Heuristics;
using LpEngine.Integer.Proofs;

namespace LpEngine.Integer.Tree;

/// <summary>Solves and tightens the current node, until it is closed or has a column to branch on.</summary>
internal sealed class NodeSolver(
    Subproblem problem, Pseudocosts pseudocosts, HeuristicSchedule heuristics, ReducedCostFixing fixing, SearchBudget budget)
{
    /// <summary>Columns without bounds can be tightened for ever, so a node branches after this many solves.</summary>
    private const int MostSolves = 50;

    /// <summary>A column is creeping once a path has branched on it so often. Fewer would disturb searches that get along.</summary>
    private const int MostRepeats = 16;

    private readonly ReliabilityBranching branching = new(problem, pseudocosts);
    private readonly LastResortBranching lastResort = new(problem);
    private readonly List<Fraction> fractions = [];
    private readonly Lattice lattice = new(problem.Program, problem.Domain, problem.Monitor);

    /// <summary>Without a relaxation, a column that has no bounds could be split for ever.</summary>
    private int endlessSplitsLeft = 1000;

    /// <summary>Returns false if the node's bounds alone close it, which saves fetching its basis.</summary>
    public bool Propagate(Node node)
    {
        bool holds = problem.Domain.Propagate() && !lattice.IsEmpty();
        if (!holds && node.Depth > 0)
            Learn(node, RelaxationStatus.Pruned);
        return holds;
    }

    /// <summary>Returns <see cref="RelaxationStatus.Solved"/> if the node has to be split at <paramref name="split"/>.</summary>
    public RelaxationStatus Solve(Node node, out Fraction split)
    {
        split = default;
        Relaxation relaxation = problem.Relaxation;
        for (int solves = 0; ; solves++)
        {
            RelaxationStatus status = problem.Solve();
            if (solves == 0 && node.Depth > 0)
                Learn(node, status);
            if (status is RelaxationStatus.Pruned or RelaxationStatus.Stopped)
                return status;
            node.Bound = Math.Max(node.Bound, relaxation.Proofs.LastBound);
            if (status == RelaxationStatus.Failed)
                return SplitBlindly(node, out split);

            relaxation.ListFractions(fractions);
            if (fractions.Count == 0)
            {
                double cutoff = problem.Cutoff;
                problem.OfferPoint();
                if (node.Bound > problem.Cutoff)
                    return RelaxationStatus.Pruned;
                if (problem.Monitor.Current.StopReason is not null)
                    return RelaxationStatus.Stopped;
                if (problem.Cutoff < cutoff || problem.TryAddLazyRows() || relaxation.TrySharpen())
                    continue;
                return ResolveWholePoint(node, out split);
            }

            heuristics.Round(fractions);
            if (solves == 0 && node.Depth > 0)
                heuristics.RunAtNode();
            if (node.Bound > problem.Cutoff)
                return RelaxationStatus.Pruned;
            split = fractions[0];
            if (lattice.NarrowColumn() is int narrow && IsCreeping(node))
            {
                split = lastResort.Near(narrow);
                return RelaxationStatus.Solved;
            }
            if (solves >= MostSolves)
                return RelaxationStatus.Solved;

            fixing.ApplyToNode();
            if (!problem.Domain.Propagate())
                return RelaxationStatus.Pruned;
            if (!relaxation.Synchronize())
                continue;
            if (branching.Choose(fractions, out Bound proved) is { } chosen)
            {
                split = chosen;
                return RelaxationStatus.Solved;
            }
            if (!problem.Domain.Tighten(proved))
                return RelaxationStatus.Pruned;
        }
    }

    /// <summary>Whether the branches only walk along a line on which there may be no whole point.</summary>
    private static bool IsCreeping(Node node)
    {
        int repeats = 0;
        for (Node above = node; above.Depth > 0 && repeats < MostRepeats; above = above.Parent!)
            repeats += above.Fraction.Column == node.Fraction.Column ? 1 : 0;
        return repeats == MostRepeats;
    }

    private void Learn(Node node, RelaxationStatus status)
    {
        if (status == RelaxationStatus.Solved && double.IsFinite(node.Bound))
            pseudocosts.Observe(node.Fraction, node.IsUp, problem.Relaxation.Objective - node.Bound);
        else if (status == RelaxationStatus.Pruned)
            pseudocosts.ObservePruning(node.Fraction, node.IsUp);
    }

    /// <summary>Takes a split of the last resort. Among huge values there is none, as no double lies between two whole numbers.</summary>
    private RelaxationStatus SplitOrClose(Node node, Fraction? choice, out Fraction split)
    {
        split = choice.GetValueOrDefault();
        return choice is null ? CloseLeaf(node) : Whole.Distance(split.Value) > 0 ? RelaxationStatus.Solved : RelaxationStatus.Failed;
    }

    /// <summary>
    /// The point is nearly whole, and yet its bound does not close the node. Unless rounding it shows why, the simplex method has used
    /// its own tolerance, which scaling can make wide.
    /// </summary>
    private RelaxationStatus ResolveWholePoint(Node node, out Fraction split)
    {
        if (lastResort.AtLeak() is { } leak)
            return SplitOrClose(node, leak, out split);
        split = default;
        if (problem.Relaxation.Refine(problem.Cutoff) is (RelaxationStatus.Pruned or RelaxationStatus.Stopped) and var status)
            return status;
        node.Bound = Math.Max(node.Bound, problem.Relaxation.Proofs.LastBound);
        return SplitOrClose(node, lastResort.AtLeak() ?? lastResort.Anywhere(), out split);
    }

    private RelaxationStatus SplitBlindly(Node node, out Fraction split)
    {
        RelaxationStatus status = SplitOrClose(node, lastResort.Blindly(), out split);
        bool isEndless = status == RelaxationStatus.Solved
            && double.IsInfinity(problem.Domain.Upper[split.Column] - problem.Domain.Lower[split.Column]);
        return isEndless && endlessSplitsLeft-- <= 0 ? RelaxationStatus.Failed : status;
    }

    /// <summary>With all its integers fixed, a node holds one assignment, and the completion of that is its best solution.</summary>
    private RelaxationStatus CloseLeaf(Node node)
    {
        double[] point = [.. problem.Domain.Lower.Zip(problem.Domain.Upper, (lower, upper) => Math.Clamp(0, lower, upper))];
        if (!problem.Incumbent.TrySettle(problem.Program.Lift(point)))
            return problem.Monitor.Current.StopReason is null ? RelaxationStatus.Failed : RelaxationStatus.Stopped;
        budget.NoteLeaf(problem.Program, node.Bound > problem.Cutoff ? double.PositiveInfinity : node.Bound);
        return RelaxationStatus.Pruned;
    }
}
