namespace LpEngine.Modeling;

/// <summary>
/// Keeps the edits of a model apart from its solves, of which any number may run at once. An edit during a solve is refused. An edit is
/// short and runs none of the user's code, so whatever meets one simply waits for it.
/// </summary>
internal sealed class EditGate
{
    private const int Editing = -1;

    /// <summary>The number of running solves, or <see cref="Editing"/>.</summary>
    private int state;

    /// <summary>How many edits of any kind have begun. While it stays the same, so does the model.</summary>
    public long Version { get; private set; }

    public Pass BeginSolve()
    {
        for (var spinner = default(SpinWait); ; spinner.SpinOnce())
        {
            int solves = Volatile.Read(ref state);
            if (solves != Editing && Interlocked.CompareExchange(ref state, solves + 1, solves) == solves)
                return new Pass(this);
        }
    }

    /// <summary>Edits must not nest.</summary>
    public Pass BeginEdit()
    {
        for (var spinner = default(SpinWait); ; spinner.SpinOnce())
        {
            int solves = Interlocked.CompareExchange(ref state, Editing, 0);
            if (solves == 0)
            {
                Version++;
                return new Pass(this);
            }
            if (solves > 0)
                throw new InvalidOperationException(
                    "The model cannot be edited while it is being solved. Edit it after Solve has returned, or edit a Clone.");
        }
    }

    internal readonly ref struct Pass(EditGate gate)
    {
        public void Dispose()
        {
            if (gate.state == Editing)
                Volatile.Write(ref gate.state, 0);
            else
                Interlocked.Decrement(ref gate.state);
        }
    }
}
