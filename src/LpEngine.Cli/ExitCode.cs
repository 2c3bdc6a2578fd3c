namespace LpEngine.Cli;

internal enum ExitCode
{
    /// <summary>The command did its job. For a solve, that is a verified answer: optimal, infeasible or unbounded.</summary>
    Success = 0,

    /// <summary>A limit, Ctrl-C or a failure came first.</summary>
    NoAnswer = 1,

    /// <summary>Bad usage or bad input.</summary>
    BadInput = 2,
}
