namespace LpEngine;

/// <summary>What <see cref="Linprog"/> returns, with MATLAB's names and conventions. The arrays are the caller's own.</summary>
public sealed class LinprogResult
{
    internal LinprogResult(Solution solution, int inequalityCount)
    {
        (ExitFlag, string message) = solution.Status switch
        {
            SolveStatus.Optimal => (1, "An optimal solution was found."),
            SolveStatus.Infeasible => (-2, solution.Message ?? "No point is feasible."),
            SolveStatus.Unbounded => (-3, "The problem is unbounded."),
            SolveStatus.NumericalFailure => (-9, "No answer passed its check."),
            _ => (0, $"The solve was stopped early: {solution.Status}."),
        };
        bool hasPoint = solution.IsFeasible && solution.Status != SolveStatus.Unbounded;
        X = hasPoint ? solution.Values.ToArray() : [];
        Fval = hasPoint ? solution.Objective : double.NaN;
        Output = new LinprogOutput(solution.Statistics, message);
        Lambda = solution.HasDuals
            ? new LinprogMultipliers(solution.Duals[..inequalityCount], solution.Duals[inequalityCount..], solution.ReducedCosts)
            : new LinprogMultipliers([], [], []);
    }

    /// <summary>The optimal point, or the feasible point at which the solve was stopped. Otherwise it is empty.</summary>
    public double[] X { get; }

    /// <summary>f·x, or NaN when <see cref="X"/> is empty.</summary>
    public double Fval { get; }

    /// <summary>1 optimal, 0 stopped by a limit or a cancellation, −2 infeasible, −3 unbounded, −9 numerical failure.</summary>
    public int ExitFlag { get; }

    /// <summary>How the solve went.</summary>
    public LinprogOutput Output { get; }

    /// <summary>The Lagrange multipliers. Its arrays are empty unless the exit flag is 1.</summary>
    public LinprogMultipliers Lambda { get; }

    /// <summary>Allows <c>var (x, fval, exitflag) = Linprog.Solve(...)</c>.</summary>
    public void Deconstruct(out double[] x, out double fval, out int exitflag) => (x, fval, exitflag) = (X, Fval, ExitFlag);

    /// <summary>Allows <c>var (x, fval, exitflag, output, lambda) = Linprog.Solve(...)</c>.</summary>
    public void Deconstruct(out double[] x, out double fval, out int exitflag, out LinprogOutput output, out LinprogMultipliers lambda) =>
        (x, fval, exitflag, output, lambda) = (X, Fval, ExitFlag, Output, Lambda);
}

/// <summary>How a <see cref="Linprog"/> solve went.</summary>
public sealed class LinprogOutput
{
    internal LinprogOutput(SolveStatistics statistics, string message) =>
        (Iterations, Algorithm, Message) = (statistics.Iterations, statistics.Method, message);

    /// <summary>The number of iterations.</summary>
    public long Iterations { get; }

    /// <summary>The method that ran.</summary>
    public SolveMethod Algorithm { get; }

    /// <summary>The outcome in words.</summary>
    public string Message { get; }
}

/// <summary>
/// Lagrange multipliers with MATLAB's signs: f + Aᵀ·Ineqlin + Aeqᵀ·Eqlin − Lower + Upper = 0, and only Eqlin may be negative.
/// SciPy's marginals are the negatives of these, except for Lower.
/// </summary>
public sealed class LinprogMultipliers
{
    internal LinprogMultipliers(ReadOnlySpan<double> inequalityDuals, ReadOnlySpan<double> equationDuals, ReadOnlySpan<double> reducedCosts)
    {
        Ineqlin = Array.ConvertAll([.. inequalityDuals], dual => Math.Max(-dual, 0));
        Eqlin = Array.ConvertAll([.. equationDuals], dual => 0 - dual);
        Lower = Array.ConvertAll([.. reducedCosts], cost => Math.Max(cost, 0));
        Upper = Array.ConvertAll([.. reducedCosts], cost => Math.Max(-cost, 0));
    }

    /// <summary>One for each inequality.</summary>
    public double[] Ineqlin { get; }

    /// <summary>One for each equation.</summary>
    public double[] Eqlin { get; }

    /// <summary>One for each lower bound.</summary>
    public double[] Lower { get; }

    /// <summary>One for each upper bound.</summary>
    public double[] Upper { get; }
}
