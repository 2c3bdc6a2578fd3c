namespace LpEngine.Tests.Solving;

/// <summary>Unlike <see cref="Progress{T}"/>, it hears each report on the solver's thread.</summary>
internal sealed class Listener(Action<SolveProgress> hear) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => hear(value);
}
