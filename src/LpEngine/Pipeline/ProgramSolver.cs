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
    /// <summary>An answer that has passed its check is solved for again from the start only if that is cheap.</summary>
    private const int NonzerosForASecondOpinion = 5000;

    private readonly SolverOptions options;
    private SimplexEngine? engine;

    /// <summary>The basis to start from when there is no engine yet.</summary>
    private ProgramBasis? basis;
    private Func<SolveMonitor, Attempt>? resume;
    private double[] rowScratch = [];
    private bool ownsVectors;

    public ProgramSolver(LinearProgram program, SolverOptions options)
    {
        options.Validate();
        Program = program;
        this.options = options;
        Method = options.ExpectedMethod;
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

        Attempt attempt = resume is not null ? resume(monitor)
            : engine is not null || basis is not null || options.Textbook ? Attempt.With(EngineFor(monitor), options.Method, monitor)
            : options.Presolve ? PresolvedSolve.Run(Program, options, monitor)
            : ColdSolve.Run(Program, options, monitor);
        attempt = options.Textbook ? ConfirmWithScaling(attempt, monitor) : attempt;
        (Method, PricingName, engine, basis) = (attempt.Method, attempt.PricingName, attempt.Engine, attempt.Answer.Basis);
        resume = attempt.Resume;
        Answer? answer = Accept(attempt.Answer, monitor);
        if (answer is not null && !(IsVerdict(answer) && answer.IsDoubtful))
            return answer;
        answer = Repair(answer, monitor);

        // A remedy may have left an engine that is not the textbook's.
        if (options.Textbook)
            (basis, engine) = (Basis, null);
        return answer;
    }

    public void SetColumnBounds(int column, double lower, double upper)
    {
        BeginEdit();
        (Program.ColumnLower[column], Program.ColumnUpper[column]) = (lower, upper);
        engine?.SetColumnBounds(column, lower, upper);
        DropEngineIfCrossed(lower, upper);
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        BeginEdit();
        (Program.RowLower[row], Program.RowUpper[row]) = (lower, upper);
        engine?.SetRowBounds(row, lower, upper);
        DropEngineIfCrossed(lower, upper);
    }

    public void SetCost(int column, double cost)
    {
        BeginEdit();
        Program.Cost[column] = cost;
        engine?.SetCost(column, cost);
    }

    public void SetOffset(double offset)
    {
        (Program, resume) = (Program with { Offset = offset }, null);
        engine?.State.Program.Offset = offset;
    }

    /// <summary>Takes a program with another matrix, and keeps as much of the basis, factors and edge weights as still holds.</summary>
    public void Replace(LinearProgram program, MatrixEdit edit, SolveMonitor monitor)
    {
        if (Basis is { } present && Eviction.Needed(present, edit) is { } isGoing && !Certifier.HasCrossedBounds(Program))
            new Eviction(EngineFor(monitor).State, isGoing).Run(monitor);
        basis = Basis is { } old
            ? new(Carry(old.Columns, edit.OldColumnOfNew, BasisStatus.AtLower), Carry(old.Rows, edit.OldRowOfNew, BasisStatus.Basic))
            : null;
        engine = Certifier.HasCrossedBounds(program) ? null : engine?.Follow(program, edit, monitor);
        (Program, resume, ownsVectors) = (program, null, false);
    }

    public void SetBasis(ProgramBasis start)
    {
        (basis, resume) = (start, null);
        engine?.SetBasis(start);
    }

    private static BasisStatus[] Carry(BasisStatus[] old, ReadOnlySpan<int> oldOfNew, BasisStatus fresh)
    {
        var statuses = new BasisStatus[oldOfNew.Length];
        for (int index = 0; index < statuses.Length; index++)
            statuses[index] = oldOfNew[index] < 0 ? fresh : old[oldOfNew[index]];
        return statuses;
    }

    /// <summary>
    /// The textbook method does not scale, so its tolerances may be far too wide for a line in small units. If a scaled engine faults
    /// its last basis, that engine finishes the job.
    /// </summary>
    private Attempt ConfirmWithScaling(Attempt attempt, SolveMonitor monitor)
    {
        if (attempt.Answer is not { Status: SolveStatus.Optimal or SolveStatus.Unbounded, Basis: { } last })
            return attempt;
        var scaled = new SimplexEngine(Program, Attempt.SettingsFor(options) with { Textbook = false }, new SolveMonitor());
        scaled.SetBasis(last);
        scaled.State.RestoreProgram();
        if (scaled.State.IsPrimalFeasible && (attempt.Answer.Status == SolveStatus.Unbounded || scaled.State.IsDualFeasible))
            return attempt;
        monitor.Log?.Invoke("Continuing with scaling.");
        return attempt with { Answer = Attempt.With(scaled, SolveMethod.Primal, monitor).Answer, Engine = null };
    }

    private Answer? Accept(Answer answer, SolveMonitor monitor)
    {
        if (rowScratch.Length != Program.RowCount)
            rowScratch = new double[Program.RowCount];
        return answer.Status == SolveStatus.NumericalFailure ? null : Certifier.Certify(Program, answer, monitor, rowScratch);
    }

    private static bool IsVerdict(Answer answer) => answer.Status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded;

    /// <summary>
    /// Tries ever more drastic remedies on the original program, until an answer passes its check beyond doubt.
    /// The first that passed with a doubt stands if none does.
    /// </summary>
    private Answer Repair(Answer? doubtful, SolveMonitor monitor)
    {
        SolveMethod other = Method == SolveMethod.Primal ? SolveMethod.Dual : SolveMethod.Primal;
        foreach (Remedy remedy in Remedy.InOrder)
        {
            if (remedy == Remedy.SolveOriginal && engine is not null)
                continue;
            if (remedy.StartsAfresh && doubtful is not null && Program.Matrix.NonzeroCount > NonzerosForASecondOpinion)
                break;
            monitor.Log?.Invoke($"Continuing {remedy.Description}.");
            if (remedy.StartsAfresh || !remedy.Scales)
            {
                basis = remedy.StartsAfresh ? null : Basis;
                engine = null;
            }
            SimplexEngine current = EngineFor(monitor, remedy);
            current.State.Monitor = monitor;
            if (remedy.ToleranceFactor < 1)
                current.Tighten(remedy.ToleranceFactor);
            Answer? answer = Accept(Attempt.With(current, remedy.SwitchesMethod ? other : options.Method, monitor).Answer, monitor);
            current.State.Tolerances = Tolerances.Default;
            if (answer is null)
                continue;
            if (IsVerdict(answer) ? !answer.IsDoubtful : doubtful is null)
                return answer;
            doubtful ??= answer;
        }
        if (doubtful is not null)
            (basis, engine) = (doubtful.Basis, null);
        return doubtful ?? new Answer(SolveStatus.NumericalFailure) { Basis = Basis };
    }

    private SimplexEngine EngineFor(SolveMonitor monitor, Remedy? remedy = null)
    {
        if (engine is null)
        {
            // The textbook method does not scale, which may be just why its answer failed.
            SolverOptions wanted = remedy is { StartsAfresh: true } ? options with { Textbook = false } : options;
            engine = new SimplexEngine(Program, Attempt.SettingsFor(wanted) with { Scale = remedy?.Scales ?? true }, monitor);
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

    private void BeginEdit()
    {
        resume = null;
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
