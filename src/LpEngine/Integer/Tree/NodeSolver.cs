using LpEngine.Integer.Heuristics;

namespace LpEngine.Integer.Tree;

/// <summary>Solves and tightens the current node, until it is closed or has a column to branch on.</summary>
internal sealed class NodeSolver(Subproblem problem, Pseudocosts pseudocosts, HeuristicSchedule heuristics, ReducedCostFixing fixing)
{
    /// <summary>Columns without bounds can be tightened for ever, so a node branches after this many solves.</summary>
    private const int MostSolves = 50;

    private readonly ReliabilityBranching branching = new(problem, pseudocosts);
    private readonly List<Fraction> fractions = [];
    private int blindSplitsLeft = 1000;

    /// <summary>Returns false if the node's bounds alone close it, which saves fetching its basis.</summary>
    public bool Propagate(Node node)
    {
        bool holds = problem.Domain.Propagate();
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
            if (status != RelaxationStatus.Solved)
                return status == RelaxationStatus.Failed ? SplitBlindly(out split) : status;
            node.Bound = Math.Max(node.Bound, relaxation.Objective);

            relaxation.ListFractions(fractions);
            if (fractions.Count == 0)
            {
                if (IsSettledByItsPoint())
                    return RelaxationStatus.Pruned;
                if (relaxation.TrySharpen())
                    continue;
                return TrySplitAtLeak(out split) ? RelaxationStatus.Solved : RelaxationStatus.Pruned;
            }

            heuristics.Round(fractions);
            if (solves == 0 && node.Depth > 0)
                heuristics.RunAtNode();
            if (node.Bound > problem.Cutoff)
                return RelaxationStatus.Pruned;
            split = fractions[0];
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

    private void Learn(Node node, RelaxationStatus status)
    {
        if (status == RelaxationStatus.Solved)
            pseudocosts.Observe(node.Fraction, node.IsUp, problem.Relaxation.Objective - node.Bound);
        else if (status == RelaxationStatus.Pruned)
            pseudocosts.ObservePruning(node.Fraction, node.IsUp);
    }

    /// <summary>Without a relaxation a node can still be halved until its integers are fixed. That is slow, so it is rationed.</summary>
    private RelaxationStatus SplitBlindly(out Fraction split)
    {
        Domain domain = problem.Domain;
        int column = FirstUnfixed();
        if (column < 0)
        {
            split = default;
            double[] point = [.. domain.Lower.Zip(domain.Upper, (lower, upper) => Math.Clamp(0, lower, upper))];
            return problem.Incumbent.TrySettle(problem.Program, point) ? RelaxationStatus.Pruned : RelaxationStatus.Failed;
        }
        split = new Fraction(column, Math.Floor((domain.Lower[column] + domain.Upper[column]) / 2) + 0.5);
        return double.IsFinite(split.Value) && blindSplitsLeft-- > 0 ? RelaxationStatus.Solved : RelaxationStatus.Failed;
    }

    private int FirstUnfixed() => problem.Program.Integers.FirstOrDefault(column => !problem.Domain.IsFixed(column), -1);

    /// <summary>A point that is nearly whole closes its node only if rounding it costs neither feasibility nor objective.</summary>
    private bool IsSettledByItsPoint()
    {
        (bool isFeasible, Relaxation relaxation) = (problem.OfferPoint(), problem.Relaxation);
        double rise = problem.Program.Integers.Sum(column =>
            problem.Program.Linear.Cost[column] * (Math.Round(relaxation.Value(column)) - relaxation.Value(column)));
        return relaxation.Objective > problem.Cutoff || (isFeasible && rise <= problem.Incumbent.Objective - problem.Incumbent.Target);
    }

    /// <summary>
    /// Splits at the column whose tiny fraction a big coefficient has made use of, or else at any that is not fixed.
    /// With all of them fixed, the incumbent has already tried the only assignment that is left.
    /// </summary>
    private bool TrySplitAtLeak(out Fraction split)
    {
        (Domain domain, Relaxation relaxation) = (problem.Domain, problem.Relaxation);
        relaxation.ListFractions(fractions, tolerance: 0);
        if (fractions.Count > 0)
        {
            split = fractions.MaxBy(fraction => Whole.Distance(fraction.Value));
            return true;
        }
        int column = FirstUnfixed();
        double value = column < 0 ? 0 : Math.Clamp(Math.Round(relaxation.Value(column)), domain.Lower[column], domain.Upper[column]);
        split = new Fraction(column, column >= 0 && value < domain.Upper[column] ? value + 0.5 : value - 0.5);
        return column >= 0;
    }
}
