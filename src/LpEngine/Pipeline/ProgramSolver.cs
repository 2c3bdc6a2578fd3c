using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Pricing;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>
/// Gives a checked answer for a program: presolve, solve, postsolve, check, and repair if the check fails.
/// After the first solve, or once a basis is set, it solves warm and without presolve.
/// </summary>
internal sealed class ProgramSolver
{
    private readonly SolverOptions options;
    private SimplexEngine? engine;

    /// <summary>The basis to start from when there is no engine yet.</summary>
    private ProgramBasis? basis;
    private bool ownsVectors;

    public ProgramSolver(LinearProgram program, SolverOptions options)
    {
        options.Validate();
        Program = program;
        this.options = options;
        bool needsPrimal = options.Textbook || options.Pricing is { SupportsDual: false };
        Method = options.Method != SolveMethod.Auto ? options.Method : needsPrimal ? SolveMethod.Primal : SolveMethod.Dual;
        PricingName = (Attempt.SettingsFor(options).Pricing ?? PricingRule.SteepestEdge).Name;
    }

    /// <summary>The program with all edits so far. Later edits may write to its vectors.</summary>
    public LinearProgram Program { get; private set; }

    /// <summary>The method that did the work of the last solve.</summary>
    public SolveMethod Method { get; private set; }

    public string PricingName { get; private set; }

    /// <summary>The current basis, if there has been a solve or one was set.</summary>
    public ProgramBasis? Basis => engine?.GetBasis() ?? basis;

    public Answer Solve(SolveMonitor monitor)
    {
        if (Certifier.HasCrossedBounds(Program))
            return new Answer(SolveStatus.Infeasible) { Farkas = new double[Program.RowCount] };

        Attempt attempt = engine is not null || basis is not null || options.Textbook ? Attempt.With(EngineFor(monitor), options.Method, monitor)
            : options.Presolve ? PresolvedSolve.Run(Program, options, monitor)
            : ColdSolve.Run(Program, options, monitor);
        (Method, PricingName, engine, basis) = (attempt.Method, attempt.PricingName, attempt.Engine, attempt.Answer.Basis);
        return Accept(attempt.Answer, monitor) ?? Repair(monitor);
    }

    public void SetColumnBounds(int column, double lower, double upper)
    {
        OwnVectors();
        (Program.ColumnLower[column], Program.ColumnUpper[column]) = (lower, upper);
        engine?.SetColumnBounds(column, lower, upper);
        DropEngineIfCrossed(lower, upper);
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        OwnVectors();
        (Program.RowLower[row], Program.RowUpper[row]) = (lower, upper);
        engine?.SetRowBounds(row, lower, upper);
        DropEngineIfCrossed(lower, upper);
    }

    public void SetCost(int column, double cost)
    {
        OwnVectors();
        Program.Cost[column] = cost;
        engine?.SetCost(column, cost);
    }

    public void SetOffset(double offset)
    {
        Program = Program with { Offset = offset };
        engine?.State.Program.Offset = offset;
    }

    /// <summary>Takes a program with another matrix, and keeps as much of the basis as still exists. New rows and columns map to −1.</summary>
    public void Replace(LinearProgram program, ReadOnlySpan<int> oldColumnOfNew, ReadOnlySpan<int> oldRowOfNew)
    {
        basis = Basis is { } old
            ? new ProgramBasis(Carry(old.Columns, oldColumnOfNew, BasisStatus.AtLower), Carry(old.Rows, oldRowOfNew, BasisStatus.Basic))
            : null;
        (Program, engine, ownsVectors) = (program, null, false);
    }

    public void SetBasis(ProgramBasis start)
    {
        basis = start;
        engine?.SetBasis(start);
    }

    /// <summary>
    /// The engine with the current basis factorised, for solves with it and rows of its tableau: see <see cref="SimplexEngine.Unscaled"/>.
    /// </summary>
    public SimplexEngine FactorizedEngine()
    {
        var monitor = new SolveMonitor();
        SimplexEngine current = EngineFor(monitor);
        current.State.Monitor = monitor;
        current.State.RestoreProgram();
        return current;
    }

    private static BasisStatus[] Carry(BasisStatus[] old, ReadOnlySpan<int> oldOfNew, BasisStatus fresh)
    {
        var statuses = new BasisStatus[oldOfNew.Length];
        for (int index = 0; index < statuses.Length; index++)
            statuses[index] = oldOfNew[index] < 0 ? fresh : old[oldOfNew[index]];
        return statuses;
    }

    private Answer? Accept(Answer answer, SolveMonitor monitor) =>
        answer.Status == SolveStatus.NumericalFailure ? null : Certifier.Certify(Program, answer, monitor);

    /// <summary>Tries ever more drastic remedies on the original program, until an answer passes its check.</summary>
    private Answer Repair(SolveMonitor monitor)
    {
        SolveMethod other = Method == SolveMethod.Primal ? SolveMethod.Dual : SolveMethod.Primal;
        foreach (Remedy remedy in Remedy.InOrder)
        {
            if (remedy == Remedy.SolveOriginal && engine is not null)
                continue;
            monitor.Log?.Invoke($"Continuing {remedy.Description}.");
            if (remedy.StartsAfresh || !remedy.Scales)
            {
                basis = remedy.StartsAfresh ? null : Basis;
                engine = null;
            }
            SimplexEngine current = EngineFor(monitor, remedy.Scales);
            current.State.Monitor = monitor;
            if (remedy.ToleranceFactor < 1)
                current.Tighten(remedy.ToleranceFactor);
            Answer? answer = Accept(Attempt.With(current, remedy.SwitchesMethod ? other : options.Method, monitor).Answer, monitor);
            current.State.Tolerances = Tolerances.Default;
            if (answer is not null)
                return answer;
        }
        return new Answer(SolveStatus.NumericalFailure) { Basis = Basis };
    }

    private SimplexEngine EngineFor(SolveMonitor monitor, bool scale = true)
    {
        if (engine is null)
        {
            engine = new SimplexEngine(Program, Attempt.SettingsFor(options) with { Scale = scale }, monitor);
            if (basis is not null)
                engine.SetBasis(basis);
        }
        return engine;
    }

    /// <summary>An infinite bound on the wrong side would leave infinities in the engine's values.</summary>
    private void DropEngineIfCrossed(double lower, double upper)
    {
        if (double.IsPositiveInfinity(lower) || double.IsNegativeInfinity(upper))
            (basis, engine) = (Basis, null);
    }

    private void OwnVectors()
    {
        if (ownsVectors)
            return;
        Program = Program with
        {
            Cost = [.. Program.Cost],
            ColumnLower = [.. Program.ColumnLower],
            ColumnUpper = [.. Program.ColumnUpper],
            RowLower = [.. Program.RowLower],
            RowUpper = [.. Program.RowUpper],
        };
        ownsVectors = true;
    }
}
