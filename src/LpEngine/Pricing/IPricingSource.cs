using LpEngine.Sparse;

namespace LpEngine.Pricing;

/// <summary>What the solver supplies for a <see cref="PricingView"/>, which documents the members that it passes on.</summary>
internal interface IPricingSource
{
    int RowCount { get; }

    int VariableCount { get; }

    ReadOnlySpan<int> BasicVariables { get; }

    ReadOnlySpan<double> Violations { get; }

    ReadOnlySpan<int> Changed { get; }

    int LeavingRow { get; }

    int EnteringVariable { get; }

    IndexedVector PivotColumn { get; }

    IndexedVector PivotRow { get; }

    IndexedVector LeavingInverseRow { get; }

    ReadOnlySpan<double> EdgeProducts { get; }

    bool IsSlackBasis { get; }

    /// <summary>Whether the solve is about to stop, so that a long start may be cut short.</summary>
    bool IsInterrupted { get; }

    bool IsBasic(int variable);

    IndexedVector SolveColumn(int variable);

    IndexedVector SolveRow(int row);

    double LongestStep(int variable);

    int NextRandom(int count);

    /// <summary>Adds to the entry of each nonbasic variable the squared norm of its column of the tableau.</summary>
    void AddColumnNorms(Span<double> sums);
}
