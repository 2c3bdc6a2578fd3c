using System.Runtime.InteropServices;

namespace LpEngine.Cli;

/// <summary>
/// Ctrl-C, and the polite kill that job schedulers send. Until a command listens there is nothing to save, so the process just ends.
/// After that, the first signal cancels the command's token and lets it report, and a second ends the process.
/// </summary>
internal sealed class Interrupts : IDisposable
{
    // One signal can arrive twice, when a wrapper such as timeout passes on what the whole process group was sent.
    private const int EchoMilliseconds = 500;

    private readonly CancellationTokenSource source = new();
    private volatile bool hasListener;
    private long firstSignalTime;

    /// <summary>The token that a signal cancels. Taking it is a promise to stop soon after.</summary>
    public CancellationToken Listen()
    {
        hasListener = true;
        return source.Token;
    }

    public void Cancel() => source.Cancel();

    /// <summary>Takes over the process's signals until the result is disposed.</summary>
    public IDisposable Connect() => new Registrations(
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal));

    public void Dispose() => source.Dispose();

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref firstSignalTime, now, 0);
        if (hasListener && now - firstSignalTime < EchoMilliseconds)
        {
            Cancel();
            return;
        }
        Console.Error.WriteLine("Cancelled.");
        Environment.Exit((int)ExitCode.NoAnswer);
    }

    private sealed class Registrations(params PosixSignalRegistration[] all) : IDisposable
    {
        public void Dispose() => Array.ForEach(all, registration => registration.Dispose());
    }
}
