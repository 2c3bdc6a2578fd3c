namespace LpEngine.Cli;

/// <summary>The user asked for something that cannot be done. The message gives the cause and, where it can, the fix.</summary>
internal sealed class UsageException(string message) : Exception(message);
