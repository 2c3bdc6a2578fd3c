using LpEngine.Integer.Cuts;

namespace LpEngine.Integer;

/// <summary>What branching, cuts and heuristics all work on: a presolved program, its current bounds and its relaxation.</summary>
internal sealed record Subproblem(IntegerProgram Program, Domain Domain, Relaxation Relaxation, Incumbent Incumbent, SearchMonitor Monitor)
{
    private readonly LazySeparator? lazy = Incumbent.LazyRows is { } rows ? new LazySeparator(Program, Relaxation, rows, Monitor) : null;

    /// <summary>A node whose bound is above this holds no better solution.</summary>
    public double Cutoff => Math.Min(Incumbent.Target, Program.StepBelow(Incumbent.Objective));

    /// <summary>The share of the integer columns that the search has fixed. Presolve may have kept some that were fixed before.</summary>
    public double FixedShare => Program.Integers.Count(column => Domain.IsFixed(column) && !Program.Linear.ColumnBounds(column).IsPoint)
        / Math.Max(1.0, Program.Integers.Length);

    /// <summary>A column's value in the best solution, if there is one.</summary>
    public double? BestValue(int column) => Incumbent.Values?[Program.Origins[column]];

    /// <summary>Propagates the bounds and, unless that has settled it, solves the relaxation under all lazy rows that are known.</summary>
    public RelaxationStatus Solve()
    {
        RelaxationStatus status = Domain.Propagate() ? Relaxation.Solve(Cutoff) : RelaxationStatus.Pruned;
        while (status == RelaxationStatus.Solved && TryAddLazyRows())
            status = Relaxation.Solve(Cutoff);
        return status;
    }

    /// <summary>Adds the lazy rows that the relaxation's point breaks, if any. A checkpoint does not outlast that.</summary>
    public bool TryAddLazyRows() => lazy is not null && lazy.TryAddViolated();

    /// <summary>Offers the relaxation's point as a solution.</summary>
    public void OfferPoint() => Incumbent.Offer(Program, Relaxation.Point());
}
