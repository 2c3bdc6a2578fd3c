using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>A program between solves: it takes edits, and keeps as much of the last solve as they leave intact.</summary>
internal sealed class WarmState(LinearProgram program, SimplexSettings settings)
{
    private SimplexEngine? engine;

    /// <summary>The basis to start from when there is no engine yet.</summary>
    private ProgramBasis? basis;
    private bool ownsVectors;

    /// <summary>The program with all edits so far. Later edits may write to its vectors.</summary>
    public LinearProgram Program { get; private set; } = program;

    public SimplexSettings Settings => settings;

    /// <summary>The way to go on from a stop, until the next edit.</summary>
    public Func<SolveMonitor, Attempt>? Resume { get; private set; }

    public bool HasEngine => engine is not null;

    public bool HasBasis => engine is not null || basis is not null;

    /// <summary>The current basis, if there has been a solve or one was set.</summary>
    public ProgramBasis? Basis => engine?.GetBasis() ?? basis;

    /// <summary>The engine at the current basis. One that has to be made takes the given settings, if there are any.</summary>
    public SimplexEngine Engine(SolveMonitor monitor, SimplexSettings? unusual = null)
    {
        if (engine is null)
        {
            engine = new SimplexEngine(Program, unusual ?? settings, monitor);
            if (basis is not null)
                engine.SetBasis(basis);
        }
        return engine;
    }

    public void Keep(Attempt attempt) => (engine, basis, Resume) = (attempt.Engine, attempt.Answer.Basis, attempt.Resume);

    /// <summary>Drops the engine. The next one starts from this basis, or from nothing.</summary>
    public void KeepOnly(ProgramBasis? start) => (engine, basis) = (null, start);

    public void SetBasis(ProgramBasis start)
    {
        (basis, Resume) = (start, null);
        engine?.SetBasis(start);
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
        if (offset == Program.Offset)
            return;
        (Program, Resume) = (Program with { Offset = offset }, null);
        engine?.State.Program.Offset = offset;
    }

    /// <summary>Takes a program with another matrix, and keeps as much of the basis, factors and edge weights as still holds.</summary>
    public void Replace(LinearProgram edited, MatrixEdit edit, SolveMonitor monitor)
    {
        if (Basis is { } present && Eviction.Needed(present, edit) is { } isGoing && !Program.HasCrossedBounds)
            new Eviction(Engine(monitor).State, isGoing).Run(monitor);
        basis = Basis?.Carry(edit.OldColumnOfNew, edit.OldRowOfNew);
        engine = edited.HasCrossedBounds ? null : engine?.Follow(edited, edit, monitor);
        (Program, Resume, ownsVectors) = (edited, null, false);
    }

    /// <summary>An infinite bound on the wrong side would leave infinities in the engine's values.</summary>
    private void DropEngineIfCrossed(double lower, double upper)
    {
        if (double.IsPositiveInfinity(lower) || double.IsNegativeInfinity(upper))
            KeepOnly(Basis);
    }

    private void BeginEdit()
    {
        Resume = null;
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
