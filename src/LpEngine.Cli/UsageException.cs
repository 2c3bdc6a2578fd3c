namespace LpEngine.Cli;

/// <summary>The user asked for something that cannot be done. The message gives the cause and, where it can, the fix.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>Makes a library call whose arguments came from the user, so that its refusal of them is one of usage.</summary>
    public static T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ArgumentException error)
        {
            throw new UsageException(error.Message);
        }
    }

    /// <inheritdoc cref="Guard{T}"/>
    public static void Guard(Action call) => Guard(() =>
    {
        call();
        return 0;
    });
}
